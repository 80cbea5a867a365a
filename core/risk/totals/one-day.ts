import { formatCount } from '../../format.ts';
import { describeRiskModel } from '../../market/dynamics/describe.ts';
import { riskModelOf } from '../../market/dynamics/from-market.ts';
import { nextDay, ONE_DAY } from '../../market/dynamics/next-day.ts';
import type { Past } from '../../market/dynamics/readings.ts';
import type { RiskModel } from '../../market/dynamics/risk-model.ts';
import { Scenarios } from '../../market/dynamics/scenarios.ts';
import type { Market } from '../../market/market.ts';
import type { Money } from '../../units.ts';
import type { Outcomes } from '../outcomes.ts';
import { Outlook } from '../outlook.ts';
import { SCENARIOS } from '../per-horizon.ts';

/** Over one trading day, as positive amounts. */
export interface Losses {
  /** The loss that is passed on one day in a hundred. */
  readonly var99: Money;
  /** The mean loss on the worst 2.5% of days. */
  readonly es975: Money;
}

export const VAR_TAIL = 0.01;
const SHORTFALL_TAIL = 0.025;

interface OneDay {
  readonly outlook: Outlook;
  /** The risk model, in one line without a full stop. */
  readonly description: string;
}

const known = new WeakMap<Market, OneDay>();

/** One for each market, so that all positions in it meet the same scenarios and their outcomes add. */
export function oneDayIn(market: Market & Past): OneDay {
  let oneDay = known.get(market);
  if (oneDay) return oneDay;
  const { spot, carry, recent = [] } = market;
  const model = riskModelOf(market);
  const { moves, spotScale, days } = nextDay(model.moves, recent);
  const riskModel = { ...model, moves };
  // Spot is drawn at the scaled vols, and options are still priced at the market's.
  const scenarios = new Scenarios(withWilderSpot(riskModel, spotScale), ONE_DAY, SCENARIOS.fine);
  oneDay = {
    outlook: new Outlook({ spot, carry, riskModel }, scenarios),
    description:
      describeRiskModel(model) + (days > 0 ? `, sized to the last ${formatCount(days, 'day')}` : ''),
  };
  known.set(market, oneDay);
  return oneDay;
}

/** The basis moves in proportion to the vol, and is left as it was. */
function withWilderSpot({ vol, termStructure, moves, ...rest }: RiskModel, scale: number): RiskModel {
  return {
    ...rest,
    vol: scale * vol,
    termStructure: termStructure.map((point) => ({ ...point, vol: scale * point.vol })),
    moves: { ...moves, carry: moves.carry / scale },
  };
}

export function lossesOf(outcomes: Outcomes): Losses {
  return {
    var99: Math.max(0, -outcomes.quantile(VAR_TAIL)),
    es975: Math.max(0, -outcomes.tailMean(SHORTFALL_TAIL)),
  };
}

/** Each part's mean loss in the scenarios behind the whole's expected shortfall. The shares add up to it. */
export function shortfallShares(whole: Outcomes, parts: readonly Outcomes[]): Money[] {
  const { values, weights } = whole;
  if (lossesOf(whole).es975 === 0) return parts.map(() => 0);
  const edge = whole.quantile(SHORTFALL_TAIL);
  let [below, at] = [0, 0];
  values.forEach((value, i) => {
    if (value < edge) below += weights[i];
    else if (value === edge) at += weights[i];
  });
  const tail = weights.map((weight, i) =>
    values[i] < edge ? weight : values[i] === edge ? (weight * (SHORTFALL_TAIL - below)) / at : 0,
  );
  return parts.map(
    (part) => tail.reduce((sum, weight, i) => sum - weight * part.values[i], 0) / SHORTFALL_TAIL,
  );
}
