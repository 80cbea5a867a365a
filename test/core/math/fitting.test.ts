import { describe, expect, it } from 'vitest';
import { linspace } from '#core/math/arrays.ts';
import { choleskySolver } from '#core/math/cholesky.ts';
import { smoothCurve } from '#core/math/gaussian-process.ts';
import { leastSquares } from '#core/math/least-squares.ts';
import { tabulatedCdf, tabulatedDensity } from '#core/math/normal-table.ts';
import { normalCdf, normalDensity } from '#core/math/normal.ts';
import { median, weightedMedian } from '#core/math/robust.ts';

describe('choleskySolver', () => {
  it('solves a positive definite system, and refuses another', () => {
    const solve = choleskySolver(Float64Array.of(4, 2, 0, 2, 5, 1, 0, 1, 3), 3);
    expect([...solve([8, 15, 11])]).toEqual([1, 2, 3].map((value) => expect.closeTo(value, 12)));
    expect(() => choleskySolver(Float64Array.of(1, 2, 2, 1), 2)).toThrow(/singular/);
  });
});

describe('leastSquares', () => {
  const rosenbrock = (upper) => ({
    lower: [-2, -2],
    upper,
    residuals([x, y], add) {
      add(10 * (y - x * x), [-20 * x, 10]);
      add(1 - x, [-1, 0]);
    },
  });

  it('follows Rosenbrock’s valley to its minimum', () => {
    expect(leastSquares(rosenbrock([2, 2]), [-1.2, 1], 1e-12).params).toEqual([
      expect.closeTo(1, 6),
      expect.closeTo(1, 6),
    ]);
  });

  it('stops on a bound, at the best point along it', () => {
    expect(leastSquares(rosenbrock([0.5, 2]), [-1.2, 1], 1e-12).params).toEqual([
      0.5,
      expect.closeTo(0.25, 6),
    ]);
  });
});

describe('smoothCurve', () => {
  const level = { mean: () => 0, covariance: () => 100 ** 2 };

  it('weighs observations of a constant by their precision', () => {
    const curve = smoothCurve(
      [
        { x: 0, y: 1, error: 1 },
        { x: 1, y: 3, error: 2 },
      ],
      level,
    );
    expect(curve.at(5)).toBeCloseTo(1.4, 3);
    expect(curve.errorAt(5)).toBeCloseTo(Math.sqrt(0.8), 3);
  });

  it('leaves out an observation that the others contradict', () => {
    const observations = [2, 2, 9, 2].map((y, x) => ({ x, y, error: 0.1 }));
    const curve = smoothCurve(observations, level);
    expect([...curve.outliers]).toEqual([observations[2]]);
    expect(curve.at(2)).toBeCloseTo(2, 4);
  });
});

it('the tabulated normal distribution keeps its stated relative error', () => {
  for (const x of linspace(-32, 12, 4001)) {
    const errors = [tabulatedCdf(x) / normalCdf(x), tabulatedDensity(x) / normalDensity(x)].map((ratio) =>
      Math.abs(ratio - 1),
    );
    expect(Math.max(...errors)).toBeLessThan(Math.abs(x) < 5 ? 1e-8 : 1e-4);
  }
});

it('medians sort by value, and weights move them', () => {
  expect([median([10, 9, 2]), median([10, 9, 2, 1])]).toEqual([9, 5.5]);
  expect(
    weightedMedian(
      [1, 2, 10],
      (value) => value,
      (value) => value,
    ),
  ).toBe(10);
});
