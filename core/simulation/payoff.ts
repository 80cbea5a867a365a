import { sumOf } from '../math/arrays.ts';
import { countBelow } from '../math/search.ts';
import { discountFactor } from '../models/carry.ts';
import type { Position } from '../models/position.ts';
import { netBasket, type SimulationPlan, type Strategy } from './plan.ts';
import type { Stop } from './schedule.ts';

/** What expiring options pay: exactly linear between strikes, so that it needs no table. */
export interface Payoff {
  readonly strikes: Float64Array;
  /** The line in force once spot is above that many strikes. */
  readonly intercepts: Float64Array;
  readonly slopes: Float64Array;
}

/** For each stop; null where none of the strategy's options, and no target, expires. */
export function payoffsAt(
  plan: SimulationPlan,
  strategy: Strategy,
  stops: readonly Stop[],
): (Payoff | null)[] {
  return stops.map(({ time, expiry }) => {
    const expiring = expiry
      ? netBasket(plan, strategy, time).options.filter((option) => option.maturity === time)
      : [];
    return expiring.length > 0 ? payoffOf(expiring, discountFactor(plan.carry, 0, time)) : null;
  });
}

export function payoffOf(options: readonly Position[], discount: number): Payoff {
  const sorted = options.toSorted((a, b) => a.strike - b.strike);
  const puts = options.filter((option) => option.type === 'put');
  const intercepts = [discount * sumOf(puts, (put) => put.weight * put.strike)];
  const slopes = [-discount * sumOf(puts, (put) => put.weight)];
  sorted.forEach(({ strike, weight }, i) => {
    intercepts.push(intercepts[i] - discount * weight * strike);
    slopes.push(slopes[i] + discount * weight);
  });
  return {
    strikes: Float64Array.from(sorted, (option) => option.strike),
    intercepts: Float64Array.from(intercepts),
    slopes: Float64Array.from(slopes),
  };
}

export function addPayoff(
  { strikes, intercepts, slopes }: Payoff,
  spots: Float64Array,
  bank: Float64Array,
): void {
  for (let i = 0; i < spots.length; i++) {
    const piece = countBelow(strikes, spots[i]);
    bank[i] += intercepts[piece] + slopes[piece] * spots[i];
  }
}
