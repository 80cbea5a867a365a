import { clamp, sumOf } from './arrays.ts';
import { choleskySolver } from './cholesky.ts';

/** Takes one residual with its derivative by each parameter. */
export type AddResidual = (residual: number, gradient: ArrayLike<number>) => void;

export interface LeastSquaresProblem {
  residuals(params: readonly number[], add: AddResidual): void;
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** The furthest that each parameter may move in one step, where a leap could land on a plateau. */
  readonly stride?: readonly number[];
}

export interface LeastSquaresFit {
  readonly params: readonly number[];
  readonly sumOfSquares: number;
}

interface Linearised extends LeastSquaresFit {
  readonly slope: Float64Array;
  readonly curvature: Float64Array;
}

const MAX_STEPS = 200;

/**
 * Levenberg-Marquardt within a box. Residuals and exact derivatives come from one pass, which is what
 * makes calibration quick. Stops once a step promises to cut the sum of squares by less than the share `tolerance`.
 */
export function leastSquares(
  problem: LeastSquaresProblem,
  start: readonly number[],
  tolerance: number,
): LeastSquaresFit {
  const inBox = (params: readonly number[]): number[] =>
    params.map((value, i) => clamp(value, problem.lower[i], problem.upper[i]));
  let best = linearise(problem, inBox(start));
  let damping = 1e-4;
  for (let count = 0; count < MAX_STEPS; count++) {
    const { params, slope, sumOfSquares } = best;
    let step = dampedStep(problem, best, damping);
    const promised = step.reduce((sum, value, i) => sum + value * slope[i], 0);
    if (promised <= tolerance * sumOfSquares) break;
    for (
      let extra = 4 * damping;
      step.some((value, i) => Math.abs(value) > (problem.stride?.[i] ?? Infinity));
      extra = 4 * extra + 1e-6
    )
      step = dampedStep(problem, best, extra);
    const trial = linearise(problem, inBox(params.map((value, i) => value - step[i])));
    if (trial.sumOfSquares < sumOfSquares) [best, damping] = [withSecant(best, trial), damping / 4];
    else damping = Math.max(damping * 8, 1e-5);
  }
  return { params: best.params, sumOfSquares: best.sumOfSquares };
}

function linearise(problem: LeastSquaresProblem, params: readonly number[]): Linearised {
  const size = params.length;
  const slope = new Float64Array(size);
  const curvature = new Float64Array(size * size);
  let sumOfSquares = 0;
  problem.residuals(params, (residual, gradient) => {
    sumOfSquares += residual * residual;
    for (let i = 0; i < size; i++) {
      slope[i] += residual * gradient[i];
      for (let j = 0; j <= i; j++) curvature[i * size + j] += gradient[i] * gradient[j];
    }
  });
  return { params, sumOfSquares, slope, curvature };
}

/**
 * Where residuals stay large, as when a model cannot fit a market, Gauss-Newton misjudges the curvature and
 * crawls. One BFGS update puts in the curvature that the last step actually met.
 */
function withSecant(from: Linearised, to: Linearised): Linearised {
  if (to.sumOfSquares < 0.8 * from.sumOfSquares) return to;
  const size = to.params.length;
  const step = to.params.map((value, i) => value - from.params[i]);
  const met = to.slope.map((value, i) => value - from.slope[i]);
  const expected = step.map((_, i) =>
    sumOf(step, (value, j) => value * to.curvature[Math.max(i, j) * size + Math.min(i, j)]),
  );
  const [metAlong, expectedAlong] = [met, expected].map((change) =>
    sumOf(step, (value, i) => value * change[i]),
  );
  if (!(expectedAlong > 0 && metAlong > 0.1 * expectedAlong)) return to;
  const curvature = to.curvature.map((value, index) => {
    const [i, j] = [Math.floor(index / size), index % size];
    return value + (met[i] * met[j]) / metAlong - (expected[i] * expected[j]) / expectedAlong;
  });
  return { ...to, curvature };
}

function dampedStep({ lower, upper }: LeastSquaresProblem, at: Linearised, damping: number): Float64Array {
  const size = at.params.length;
  // A parameter that is pressed against its bound stays there.
  const held = at.params.map((value, i) => (at.slope[i] > 0 ? value <= lower[i] : value >= upper[i]));
  const matrix = at.curvature.map((value, index) => {
    const [i, j] = [Math.floor(index / size), index % size];
    if (i === j) return value * (1 + damping + 1e-10) + 1e-18;
    return held[i] || held[j] ? 0 : value;
  });
  return choleskySolver(matrix, size)(at.slope.map((value, i) => (held[i] ? 0 : value)));
}
