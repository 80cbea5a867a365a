import { sumOf } from '../../math/arrays.ts';
import type { Position } from '../../models/position.ts';
import { errorMoments } from '../../risk/error-moments.ts';
import type { Years } from '../../units.ts';
import type { HedgeProblem } from '../hedge.ts';
import type { Quadratic } from './quadratic.ts';

/**
 * Each option's price is taken to stray by this share of spot on its own. Without it, an option that the model
 * thinks all but worthless could be bought in any size.
 */
const OWN_NOISE = 1e-5;
/** A horizon nearer than the last by more than this ratio counts no more for it. */
const MOST_NEARNESS = 3;

/** The mean squared error if the problem's own model is true, over the candidates and then the underlying. */
export function modelForm(
  problem: HedgeProblem,
  candidates: readonly Position[],
  horizons: readonly Years[] = problem.rungs.map((rung) => rung.maturity),
): Quadratic {
  const baskets = [
    ...candidates.map((candidate) => ({ options: [candidate], underlying: 0 })),
    ...(problem.optionsOnly ? [] : [{ options: [], underlying: 1 }]),
    { options: problem.targets, underlying: 0 },
  ];
  const importance = horizonWeights(horizons, Math.max(...horizons), 2);
  const size = baskets.length - 1;
  const mixed = new Float64Array((size + 1) ** 2);
  errorMoments(problem, baskets, horizons).forEach((matrix, h) =>
    matrix.forEach((value, i) => (mixed[i] += value * importance[h])),
  );

  const gram = new Float64Array(size * size);
  for (let j = 0; j < size; j++) gram.set(mixed.subarray(j * (size + 1), j * (size + 1) + size), j * size);
  candidates.forEach(({ weight }, j) => (gram[j * size + j] += (weight * problem.spot * OWN_NOISE) ** 2));
  return { size, gram, gain: mixed.slice(size * (size + 1), -1), base: mixed[mixed.length - 1] };
}

/**
 * Squared error grows with time, so each horizon's is first put on one time scale. Nearer ones then count more, by
 * `power` of their nearness: only while the longer legs are alive can they offset the target's vega, and the trader
 * decides afresh after that.
 */
export function horizonWeights(horizons: readonly Years[], last: Years, power: number): number[] {
  const scale = Math.max(Math.min(...horizons), last / MOST_NEARNESS);
  const shares = horizons.map((horizon) => Math.min(last / horizon, MOST_NEARNESS) ** power);
  const total = sumOf(shares, (share) => share);
  return horizons.map((horizon, h) => ((shares[h] / total) * scale) / horizon);
}
