import { fields } from './fields.ts';

export const TERMS = 'currency exercise zone closeTime';
export const MODEL = 'kind sigma jumpIntensity jumpMean jumpStdev';
export const CARRY = 'time discount growth';

const DAY = fields('underlying date asOf statedSpot synthetic warnings', {
  terms: TERMS,
  sources: 'name sha256 layout',
});
export const SNAPSHOT = fields('id quoteCount seriesCount replacedBy', DAY);
export const IMPORTED_SNAPSHOT = fields('spot spotSource isNew replaces', SNAPSHOT);

export const IMPORT = fields('strays unusedColumns warnings', {
  snapshots: IMPORTED_SNAPSHOT,
  skipped: 'file line reason cause',
  skippedCounts: 'cause description count',
});

export const OVERRIDES = fields('spot rate', { series: 'expiry root forward discount' });

const REACH = 'count low high';
const EXPIRY = fields(
  `expiry expiresAt root multiplier settlesAt years forward forwardSource statedForward discount
   discountSource rate atmVol quoteCount usableCount usableStrikes`,
  {
    modelAtmVols: '*',
    reach: REACH,
    quotes: `type strike bid ask last settlement markVol bidSize askSize volume openInterest mark markSource
      impliedVol usable fault`,
  },
);

export const CHAIN = fields('snapshotId spot spotSource basis', {
  ...DAY,
  expiries: EXPIRY,
  flags: 'kind root expiry type strike message',
  carry: CARRY,
  reaches: REACH,
  smiles: 'years level bends quoted skew curvature',
  calibrations: { '*': fields('rmsVolError quoteCount', { params: MODEL }) },
  overrides: OVERRIDES,
});
