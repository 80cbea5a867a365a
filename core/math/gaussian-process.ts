import { minBy, sumOf } from './arrays.ts';
import { choleskySolver } from './cholesky.ts';

export interface Observation {
  readonly x: number;
  readonly y: number;
  /** The standard deviation of `y`'s error. Positive. */
  readonly error: number;
}

export interface Prior {
  mean(x: number): number;
  covariance(a: number, b: number): number;
}

export interface SmoothCurve {
  at(x: number): number;
  /** The standard deviation of `at`. */
  errorAt(x: number): number;
  /** The observations that the others contradict. They were left out. */
  readonly outliers: ReadonlySet<Observation>;
}

const OUTLIER_DEVIATIONS = 4;

/** Gaussian-process regression: the curve follows precise observations and bridges vague or missing ones. */
export function smoothCurve(observations: readonly Observation[], prior: Prior): SmoothCurve {
  const outliers = new Set<Observation>();
  for (;;) {
    const kept = observations.filter((observation) => !outliers.has(observation));
    const matrix = new Float64Array(kept.length ** 2);
    kept.forEach((row, i) => {
      for (let j = 0; j <= i; j++) matrix[i * kept.length + j] = prior.covariance(row.x, kept[j].x);
      matrix[i * kept.length + i] += row.error ** 2;
    });
    const solve = choleskySolver(matrix, kept.length);
    const weights = solve(kept.map(({ x, y }) => y - prior.mean(x)));

    // How many deviations each observation lies from what the others predict.
    const surprises = kept.map((observation, i) => {
      const unit = new Float64Array(kept.length).fill(1, i, i + 1);
      return { observation, size: Math.abs(weights[i]) / Math.sqrt(solve(unit)[i]) };
    });
    // Of two that contradict each other about equally, the vaguer one goes.
    const largest = Math.max(...surprises.map(({ size }) => size));
    const suspects = surprises.filter(({ size }) => size > Math.max(OUTLIER_DEVIATIONS, 0.9 * largest));
    const worst = minBy(suspects, ({ observation }) => -observation.error);
    if (worst && kept.length > 1) {
      outliers.add(worst.observation);
      continue;
    }
    return {
      outliers,
      at: (x) => prior.mean(x) + sumOf(kept, (other, i) => weights[i] * prior.covariance(x, other.x)),
      errorAt(x) {
        const links = kept.map((other) => prior.covariance(x, other.x));
        const explained = solve(links);
        return Math.sqrt(
          Math.max(0, prior.covariance(x, x) - sumOf(links, (link, i) => link * explained[i])),
        );
      },
    };
  }
}
