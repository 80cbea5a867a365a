// Estimates from recent days, in which each day counts for less than the next.
import { clamp } from '../../math/arrays.ts';

/** A day's say against the next day's. */
const DECAY = 0.94;
/** The latest days weigh much, so one bad chain is held to fewer deviations than among a year's weeks. */
const MOST_DEVIATIONS = 3;
/** The model's own figure counts as this many days before the first. It knows much of markets, and little of a vendor. */
const PRIOR_DAYS = { market: 16, data: 2 };
/** In squared deviations. Where the causes have been smaller than this in all, a slope leans on zero. */
const SLOPE_DOUBT = 5;

/** The standard deviation of the next of `changes`, where the model says `expected`. */
export function fadingSize(
  changes: readonly number[],
  expected: number,
  of: keyof typeof PRIOR_DAYS,
): number {
  let [variance, weight] = [expected ** 2, PRIOR_DAYS[of]];
  for (const change of changes) {
    const square = Math.min(change ** 2, MOST_DEVIATIONS ** 2 * Math.max(expected ** 2, variance));
    weight = DECAY * weight + 1;
    variance += (square - variance) / weight;
  }
  return Math.sqrt(variance);
}

/** The slope of effect on cause, where the model gives effects this `deviation`. */
export function fadingSlope(
  days: readonly (readonly [cause: number, effect: number])[],
  deviation: number,
): number {
  let [products, squares] = [0, 0];
  for (const [cause, effect] of days) {
    products =
      DECAY * products + (cause / deviation) * clamp(effect / deviation, -MOST_DEVIATIONS, MOST_DEVIATIONS);
    squares = DECAY * squares + (cause / deviation) ** 2;
  }
  return products / (squares + SLOPE_DOUBT);
}
