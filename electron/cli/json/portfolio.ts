import { fields } from './fields.ts';
import { BUILT_HEDGE, CONTRACT, GREEKS, MARK, REQUEST, TICKET } from './hedge.ts';
import { IMPORTED_SNAPSHOT, TERMS } from './market.ts';

export const FUNDING = 'rate dividendYield';
export const FILL = fields('book quantity price fee', { contract: CONTRACT });
const BOOKED_FILL = fields('ref', FILL);
const TRADE = fields('kind date purpose spot spotFrom hedgeId', { fills: BOOKED_FILL, funding: FUNDING });
export const TRADED = fields('entry warnings', { trade: TRADE });

export const SETTLEMENT = 'kind date expiresAt price source';
export const CHANGE = fields('kind date ratio root expiry multiplier', {
  from: 'expiry expiresAt',
  to: 'expiry expiresAt',
});
export const NOTICE = fields('message', { change: CHANGE });

const ENTRY_FIELDS = 'number recordedAt snapshotId description detail amends amendedBy spread amount note';
export const ENTRY = fields(`${ENTRY_FIELDS} ${SETTLEMENT}`, { ...TRADE, ...CHANGE });
export const LEDGER = { ledger: ENTRY, cashFlows: 'date book kind description cents' } as const;

export const IMPORTED_FILLS = fields('layout entries warnings', {
  rows: fields('line label status note mark', { fill: fields('date', BOOKED_FILL) }),
  counts: 'new recorded skipped refused',
  tickets: fields('entry date', {
    lines: fields('book asked askedPrice filled filledPrice', { contract: CONTRACT }),
  }),
});

const EXPIRY = 'label name expiry expiresAt';
export const SUMMARY = fields(
  `id name underlying currency synthetic createdAt target openedOn premium status date spot pnl dayPnl
   targetPnl hedgePnl cash surfaceMarks staleMarks doubts lapsedFutures`,
  {
    terms: TERMS,
    greeks: GREEKS,
    notices: NOTICE,
    next: 'action date message',
    expiries: EXPIRY,
    horizons: EXPIRY,
    timeline: fields('date title state', { settlement: 'price source' }),
  },
);

const BAND = 'date p5 p95 wideP5 wideP95';
export const PORTFOLIO = fields('asOf underlyingUnits undoable', {
  ...SUMMARY,
  ...LEDGER,
  hedges: fields('id portfolioId snapshotId purpose', {
    request: REQUEST,
    hedge: { ...BUILT_HEDGE, terms: TERMS, ticket: TICKET },
    band: BAND,
  }),
  bands: BAND,
  marks: fields('date snapshotId spot spotSource source pnl dayPnl targetPnl hedgePnl deltaHedgePnl', {
    explained: 'spot time vol basis carry trading residual',
    greeks: GREEKS,
    sources: 'forward quote surface stale',
  }),
  positions: fields('book quantity tradedAt price value source estimate pricedOn fixedAt', {
    contract: CONTRACT,
    mark: MARK,
  }),
  units: 'target hedge',
  targetGreeks: GREEKS,
  hedgeGreeks: GREEKS,
});

export const BASKET = fields('file format bytes orderCount notes warnings', {
  ticket: 'entry kind date',
  leftOut: 'leg reason',
});

export const NIGHTLY = fields('file format leftOut warnings', {
  snapshots: IMPORTED_SNAPSHOT,
  portfolios: fields('due', { ...SUMMARY, risk: 'by error worstGap' }),
});
