import { expect, test } from 'vitest';
import { normalCdf } from '#core/math/normal.ts';
import { percentileOf } from '#core/simulation/percentile.ts';

test('a percentile is read off a stored run to within a thousandth, and further out to within its tail', () => {
  const [from, binWidth] = [-2.56, 0.08];
  const edge = (i: number) => normalCdf(from + i * binWidth);
  const shares = Array.from({ length: 64 }, (_, i) => edge(i + 1) - edge(i));
  const histogram = { from, binWidth, shares, below: edge(0), above: edge(0) };
  const errors = { histogram, min: -4.5, max: 4.5, p5: -1.644854, p95: 1.644854 };
  for (const error of [-2.5, -1.7, -0.33, 0, 0.91, 2.2])
    expect(Math.abs(percentileOf(errors, error) - normalCdf(error))).toBeLessThan(1e-3);
  expect(Math.abs(percentileOf(errors, -3.2) - normalCdf(-3.2))).toBeLessThan(edge(0));
  expect([-5, errors.p5, 4.5, 5].map((error) => percentileOf(errors, error))).toEqual([0, 0.05, 1, 1]);
});
