import { fields } from './fields.ts';
import { CONTRACT, GREEKS } from './hedge.ts';

const LEG = fields('name book quantity price vol source cashDelta', { contract: CONTRACT, greeks: GREEKS });
const LOSSES = fields('cashDelta var99 es975', { greeks: GREEKS });
const TOTALS = { ...LOSSES, margin: 'estimate range worstLoss worstMove minimum' } as const;
const SHIFTED = fields('date', {
  point: 'spot pnl delta',
  curve: 'spots pnl',
  grid: 'spotMoves volShifts pnl',
});
const REPLAYED = fields('count', { worst: 'from to spotMove volMove pnl' });

export const RISK = fields('date', {
  underlyings: fields('underlying currency synthetic date spot model surfaceMarks strikeBand', {
    ...TOTALS,
    portfolios: fields('id name esShare', { ...LOSSES, legs: LEG }),
    vegaByExpiry: 'expiry vega',
    vegaByStrike: 'strike vega',
    vegaByStrikeBand: 'strike vega',
    whatIf: SHIFTED,
    breaches: fields('tested count expected isTooMany verdict', { days: 'date spotMove var99 pnl isBreach' }),
    replay: fields('splits', { days: REPLAYED, weeks: REPLAYED }),
    trial: fields('outlay edge', { legs: LEG, before: TOTALS, after: TOTALS, whatIf: SHIFTED }),
  }),
  currencies: fields('currency synthetic underlyings cashDelta var99 es975', { greeks: 'vega theta rho' }),
  caveats: 'kind underlying portfolio message',
});
