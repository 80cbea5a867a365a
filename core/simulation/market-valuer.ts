import { type MovingOption, ownRatio, priceToday } from '../market/dynamics/loadings.ts';
import type { MovingMarket } from '../market/dynamics/risk-model.ts';
import { sumOf } from '../math/arrays.ts';
import { growthFactor } from '../models/carry.ts';
import { type Basket, EMPTY_BASKET, negated } from '../models/position.ts';
import { type LaneOption, laneOptions, type MarketLanes } from './market-lanes.ts';
import { paymentFor, type PlannedOption, type SimulationPlan } from './plan.ts';
import type { Valuer } from './valuer.ts';

interface Book {
  readonly options: readonly LaneOption[];
  readonly underlying: number;
}

/**
 * For each strategy. They reprice every option on every path. A delta hedge is held in each target's own forward, so
 * neither it nor its targets feel the basis.
 */
export function marketValuers(market: MovingMarket, plan: SimulationPlan): Valuer[] {
  const marked = (options: readonly PlannedOption[]) =>
    options.map((option) => ({ ...option, mark: option.mark ?? onSmile(market, option) }));
  const bookOf = (...parts: readonly Basket<PlannedOption>[]): Book => ({
    options: laneOptions(market, marked(parts.flatMap((part) => part.options))),
    underlying: sumOf(parts, (part) => part.underlying),
  });
  const worthToday = (options: readonly PlannedOption[]): number =>
    sumOf(marked(options), (option) => option.weight * priceToday(market, option));
  const valueOf = (
    { options, underlying }: Book,
    shared: Book['options'],
    lanes: MarketLanes,
  ): Float64Array => {
    const values = lanes.values(options, shared);
    if (underlying === 0) return values;
    const perSpot = underlying / growthFactor(market.carry, 0, lanes.time);
    const spots = lanes.spots();
    for (let i = 0; i < values.length; i++) values[i] += perSpot * spots[i];
    return values;
  };
  const targets = laneOptions(market, marked(negated(plan.targets)));
  return plan.strategies.map(({ holdings, roll, rebalanceEvery }): Valuer => {
    const purchase = roll?.purchase ?? EMPTY_BASKET;
    const [held, rolled, paid] = [
      bookOf(holdings),
      bookOf(holdings, purchase),
      bookOf(paymentFor(purchase, plan.costs)),
    ];
    return {
      opening: worthToday(holdings.options) + holdings.underlying * market.spot - worthToday(plan.targets),
      settlement: (paths) => paths.market!.spots(),
      value: (_stop, { market: lanes }) =>
        rebalanceEvery === undefined
          ? valueOf(roll && roll.time <= lanes!.time ? rolled : held, targets, lanes!)
          : lanes!.valuesWithoutBasis(targets),
      payment: (_stop, paths) => valueOf(paid, [], paths.market!),
      slopes: (_stop, paths) => paths.market!.cashDeltas(targets),
    };
  });
}

function onSmile(market: MovingMarket, option: PlannedOption): MovingOption['mark'] {
  return { vol: 1 / ownRatio(market, { ...option, mark: { vol: 1 } }) };
}
