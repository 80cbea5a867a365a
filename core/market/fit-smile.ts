import { linspace, sumOf } from '../math/arrays.ts';
import { choleskySolver } from '../math/cholesky.ts';
import { biweight, median } from '../math/robust.ts';
import type { Volatility, Years } from '../units.ts';
import { BEND_COUNT, bendBasis, densityRatio, shapeFactor, type Smile, type SmileShape } from './smile.ts';

export interface VolPoint {
  /** log(strike / forward). */
  readonly moneyness: number;
  readonly logVol: number;
  /** How far the fair log vol may lie from `logVol`. */
  readonly error: number;
}

interface Row {
  readonly first: number;
  readonly basis: Float64Array;
  /** log(vol / SSVI vol). */
  readonly excess: number;
  readonly error: number;
}

/** The usual size of the bends, of their steps from knot to knot, and of the changes in those steps. */
const PENALTIES = [
  { stencil: [1], size: 0.5 },
  { stencil: [-1, 1], size: 0.07 },
  { stencil: [1, -2, 1], size: 0.06 },
];
/** Tried in turn until the smile is free of butterfly arbitrage. */
const STIFFNESSES = [3, 10, 30, 100, 300, 1000];
/** How much further from the quotes that may take it, as a mean square in units of their errors. */
const MISFIT_ALLOWED = 4;
const CHECKED_DEVIATIONS = linspace(-2.6, 2.2, 49).map(Math.sinh);

/** Bends the SSVI curve onto one expiry's points, which are in order of strike, ignoring those far from the rest. `anchor` is a point that is no quote. */
export function fitSmile(
  points: readonly VolPoint[],
  years: Years,
  level: Volatility,
  shape: SmileShape,
  anchor?: VolPoint,
): Smile {
  const variance = level ** 2 * years;
  const all = anchor ? [...points, anchor].sort((a, b) => a.moneyness - b.moneyness) : points;
  const bases = new Float64Array(4 * all.length);
  const rows = all.map(({ moneyness, logVol, error }, i): Row => {
    const basis = bases.subarray(4 * i, 4 * i + 4);
    const first = bendBasis(moneyness / Math.sqrt(variance), basis);
    return {
      first,
      basis,
      excess: logVol - Math.log(level * shapeFactor(shape, variance, moneyness)),
      error,
    };
  });
  const weights = robustWeights(rows);
  const quoted = [points[0].moneyness, points[points.length - 1].moneyness] as const;
  const withStiffness = (stiffness: number): Smile => ({
    ...shape,
    years,
    level,
    quoted,
    bends: [...solveBends(rows, weights, stiffness)],
  });
  const misfit = ({ bends }: Smile): number =>
    sumOf(rows, (row, i) => weights[i] * (row.excess - bendAt(row, bends)) ** 2) / rows.length;
  const closest = withStiffness(1);
  if (negativeDensityAt(closest) === undefined) return closest;
  for (const stiffness of STIFFNESSES) {
    const smile = withStiffness(stiffness);
    if (misfit(smile) > misfit(closest) + MISFIT_ALLOWED) break;
    if (negativeDensityAt(smile) === undefined) return smile;
  }
  // The arbitrage is in the quotes themselves: follow them, and leave it to be flagged.
  return closest;
}

function bendAt({ first, basis }: Row, bends: ArrayLike<number>): number {
  return (
    basis[0] * bends[first] +
    basis[1] * bends[first + 1] +
    basis[2] * bends[first + 2] +
    basis[3] * bends[first + 3]
  );
}

/** A log(strike / forward) at which butterflies on the smile have a negative price, if there is one. */
export function negativeDensityAt(smile: Smile): number | undefined {
  const deviation = smile.level * Math.sqrt(smile.years);
  return CHECKED_DEVIATIONS.map((count) => count * deviation).find(
    (moneyness) => densityRatio(smile, moneyness) < 0,
  );
}

/** Starts from running medians, which a stale quote cannot pull however tight its spread. */
function robustWeights(rows: readonly Row[]): number[] {
  let fitted = rows.map((_, i) => median(rows.slice(Math.max(0, i - 2), i + 3).map(({ excess }) => excess)));
  let weights: number[] = [];
  for (const floor of [0.03, 0.01, 0.005]) {
    if (weights.length > 0) {
      const bends = solveBends(rows, weights, 1);
      fitted = rows.map((row) => bendAt(row, bends));
    }
    const misses = rows.map(({ excess, error }, i) => Math.abs(excess - fitted[i]) / (error + floor));
    const cutoff = Math.max(4, 7 * median(misses));
    // Quotes that scatter by more than their spreads are trusted the less for it.
    const scatter = 1.5 * median(rows.map(({ excess }, i) => Math.abs(excess - fitted[i])));
    weights = rows.map(({ error }, i) => biweight(misses[i], cutoff) / (error ** 2 + scatter ** 2));
  }
  return weights;
}

function solveBends(rows: readonly Row[], weights: readonly number[], stiffness: number): Float64Array {
  const matrix = new Float64Array(BEND_COUNT ** 2);
  const right = new Float64Array(BEND_COUNT);
  const add = (first: number, values: ArrayLike<number>, weight: number, target: number): void => {
    for (let i = 0; i < values.length; i++) {
      right[first + i] += weight * values[i] * target;
      for (let j = 0; j <= i; j++)
        matrix[(first + i) * BEND_COUNT + first + j] += weight * values[i] * values[j];
    }
  };
  rows.forEach(({ first, basis, excess }, i) => add(first, basis, weights[i], excess));
  for (const { stencil, size } of PENALTIES) {
    const values = Float64Array.from(stencil);
    const weight = (stencil.length === 3 ? stiffness : 1) / size ** 2;
    for (let first = 0; first + stencil.length <= BEND_COUNT; first++) add(first, values, weight, 0);
  }
  return choleskySolver(matrix, BEND_COUNT)(right);
}
