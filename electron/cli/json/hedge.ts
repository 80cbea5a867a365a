import { fields } from './fields.ts';
import { CARRY, MODEL } from './market.ts';

export const CONTRACT = 'type strike expiry expiresAt root multiplier';
export const MARK = 'price source vol forward discount years doubt';
export const TARGET = fields(`${CONTRACT} quantity`, { mark: MARK });
export const RUNG = 'expiry root expiresAt minStrike maxStrike';
export const RUNG_ASKED = 'expiry root minStrike maxStrike';
export const WEIGHTED_OPTION = 'type strike maturity weight';
export const GREEKS = 'delta gamma vega theta rho';

export const TICKET = fields('cost optionPremium spreadCost fees', {
  legs: `${CONTRACT} settlesAt quantity price priceSource bid ask mark vol fee quotedSize openInterest`,
});

const RISK_MODEL = fields('family source weeks learntShare vol', {
  termStructure: 'years vol',
  shape: 'skew curvature',
  moves: `jumpRate jumpShare jumpLean storminess stormLift skewFollowing skewResponse level term skew
    markNoise carry carryNoise spotNoise`,
});

export const BUILT_HEDGE = fields(
  `underlying date asOf spot spotSource synthetic method modelSource modelError heldUnderlying unspanned
   rungNotes warnings`,
  {
    targets: TARGET,
    held: TARGET,
    rungs: RUNG,
    carry: CARRY,
    model: MODEL,
    riskModel: RISK_MODEL,
    surfaceMoves: 'vol volPerReturn',
    unrounded: fields('underlying', { options: WEIGHTED_OPTION }),
  },
);

const OPTION_REF = 'type strike expiry root';
const POSITION = `${CONTRACT} quantity`;
export const REQUEST = fields(
  `method deltaIn optionsOnly allowShorts maxLegs nodes rungCount rungDays rungRanges feePerContract minOpenInterest minSize
   heldUnderlying`,
  {
    targets: POSITION,
    rungs: RUNG_ASKED,
    model: MODEL,
    future: 'expiry root multiplier',
    pinned: `${OPTION_REF} quantity`,
    banned: OPTION_REF,
    held: POSITION,
    heldFutures: POSITION,
    order: fields('underlying', { options: POSITION, futures: POSITION }),
  },
);

const HORIZON = fields('label expiry error deltaError unhedgedError band');
const EXPOSURE = { greeks: { target: GREEKS, hedge: GREEKS, net: GREEKS }, unhedged: 'risk text' } as const;
const PROFILE = fields('spots owed hedge', { band: 'p5 median p95' });
const STRESS = fields('date spotMoves volShifts staticHedge deltaHedge', {
  gaps: 'move spot staticHedge deltaHedge unhedged',
});

export const HEDGE = fields('targetValue currency portfolioId', {
  ...TICKET,
  ...BUILT_HEDGE,
  ...EXPOSURE,
  risk: HORIZON,
  frontier: 'maxLegs legs tradingCost errors',
  stress: STRESS,
  suggestions: fields('error tradingCost minOpenInterest thinLegs', { rungs: RUNG_ASKED }),
});

export const NEXT_HEDGE = fields('date warnings', {
  ...TICKET,
  rungs: RUNG,
  risk: 'expiry error errorIfHeld',
  payoff: 'date amount',
});

export const WHAT_IF = fields('basis from spot notes', {
  analysis: fields('riskModel', {
    ...EXPOSURE,
    horizons: fields('name expiresAt', { ...HORIZON, profile: PROFILE }),
  }),
  profile: PROFILE,
  stress: STRESS,
});
