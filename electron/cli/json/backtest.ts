import { fields } from './fields.ts';
import { RUNG, TARGET } from './hedge.ts';
import { MODEL } from './market.ts';
import { FILL, FUNDING } from './portfolio.ts';

const RULE = `underlying type targetDays rungDays rungRanges nodes moneyness until roll from to contracts maxLegs allowShorts costs
  feePerContract underlyingCost assumedSpread`;

const GROUP = fields('count', { rmse: '*', rmseBp: '*', bandHeld: '*' });
export const LISTED_BACKTEST = fields('id createdAt currency synthetic deltaIn count skippedCount notes', {
  rule: fields(RULE, { model: MODEL }),
  skipped: 'reason count',
  methods: fields(
    `method name meanLegs rmse mean worst rmseWithCosts rmseWithoutCosts meanCost
     rmseBp meanBp worstBp rmseBpWithCosts rmseBpWithoutCosts meanCostBp`,
    { ratios: { '*': 'ratio interval' }, band: 'held below above' },
  ),
  bootstrap: 'blockDays blocks',
  byYear: fields('year', GROUP),
  byMoneyness: fields('moneyness', GROUP),
});

export const BACKTEST = {
  ...LISTED_BACKTEST,
  hedges: fields('date until type strike expiry premium notional spotReturn', { errors: '*', bands: '*' }),
};

const OPENING = fields('date', { rungs: RUNG, funding: FUNDING, tickets: { '*': FILL } });
export const CARRIED_HEDGE = fields('until spot moneyness premium deltaIn targetFromSurface dates spots', {
  ...OPENING,
  target: TARGET,
  rehedges: OPENING,
  paths: { '*': 'withCosts withoutCosts' },
  bands: '*',
});
