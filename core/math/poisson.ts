import { countBelow } from './search.ts';

export interface PoissonWeights {
  /** The count that `probabilities[0]` belongs to. */
  readonly first: number;
  readonly probabilities: readonly number[];
}

const NEGLIGIBLE = 1e-16;

/** Every probability that matters, built outward from the mode because exp(−mean) underflows. */
export function poissonWeights(mean: number): PoissonWeights {
  const mode = Math.floor(mean);
  const weights: number[] = [];
  for (let count = mode, weight = 1; count >= 0 && weight > NEGLIGIBLE; weight *= count-- / mean)
    weights.push(weight);
  const first = mode - weights.length + 1;
  weights.reverse();
  for (let count = mode + 1, weight = mean / count; weight > NEGLIGIBLE; weight *= mean / ++count)
    weights.push(weight);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return { first, probabilities: weights.map((weight) => weight / total) };
}

/** Turns a uniform draw into a Poisson count, given that the count is at least 1. */
export function positivePoissonQuantile(mean: number): (uniform: number) => number {
  const { first, probabilities } = poissonWeights(mean);
  let total = 0;
  const cumulative = Float64Array.from(
    probabilities.slice(first === 0 ? 1 : 0),
    (probability) => (total += probability),
  );
  return (uniform) => Math.max(1, first) + countBelow(cumulative, uniform * total);
}
