import { fields } from './fields.ts';
import { WEIGHTED_OPTION } from './hedge.ts';
import { MODEL } from './market.ts';

const WORLD = `${MODEL} variance longVariance reversion volOfVol correlation`;
const SETTINGS = 'paths seed stepsPerYear rebalanceEvery drift marks';
const STATISTICS = 'time rmse mean mae p5 p95 min max skewness kurtosis';
const OUTCOME = fields('method label', {
  errors: fields(`${STATISTICS} rmseStandardError`, { histogram: 'from binWidth shares below above' }),
  exposure: 'times p5 p95',
});

const HELD = 'type strike expiry units';
export const SIMULATION = fields(
  'id portfolioId hedgeId createdAt underlying currency synthetic date spot premium description',
  {
    model: MODEL,
    settings: fields(`${SETTINGS} costs underlyingCost rollTo`, { world: WORLD }),
    position: fields('underlying', { targets: HELD, options: HELD }),
    horizons: 'time date',
    strategies: OUTCOME,
  },
);

const JUDGED = fields('asSimulated percentile', { forecast: 'rmse p5 p95' });
export const REVALUATION = fields('simulationId hedgeId date currency synthetic description notes', {
  horizons: fields('date asTraded', {
    ...JUDGED,
    delta: JUDGED,
    reasons: 'spotMove volMove spot time vol basis carry trading residual firstDay tradedSince',
  }),
  choices: fields('date chosen rollTo notes', { results: 'date hold roll' }),
});

const LAB_RUNG = 'maturity minStrike maxStrike nodes strikeStep';
const VARIATION = `nodes u1 u2 u2Share minStrike1 maxStrike1 minStrike2 maxStrike2 innerRule
  sigma jumpIntensity jumpMean jumpStdev volOfVol correlation reversion`;
export const LAB_SPEC = fields('spot methods innerRule optionsOnly maxLegs bestU2', {
  model: `${MODEL} rate dividendYield`,
  target: 'type strike maturity',
  rungs: LAB_RUNG,
  simulation: fields(SETTINGS, {
    costs: 'options underlying',
    world: `${WORLD} rate dividendYield`,
    roll: LAB_RUNG,
  }),
  sweep: fields('totalVol', { rows: VARIATION, along: 'parameter from to points' }),
});

const LAB_CASE = fields('targetValue worldValue', {
  hedges: fields('legCount underlying cash edl pdl', {
    ...OUTCOME,
    legs: WEIGHTED_OPTION,
    printed: fields('pdl', { edl: 'value decimals agrees', errors: STATISTICS }),
  }),
});

export const LAB_RUN = fields('id title createdAt description axis warnings', {
  ...LAB_CASE,
  spec: LAB_SPEC,
  bestU2: 'label u1 u2 edl atEdge',
  cases: fields('label row x', { ...LAB_CASE, variation: VARIATION }),
});
