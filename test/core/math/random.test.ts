import { describe, expect, it } from 'vitest';
import { linspace, sumOf } from '#core/math/arrays.ts';
import { normalCdf } from '#core/math/normal.ts';
import { poissonWeights, positivePoissonQuantile } from '#core/math/poisson.ts';
import { Random } from '#core/math/random.ts';
import { countBelow } from '#core/math/search.ts';

function normals(count, seed, stream = 0) {
  const values = new Float64Array(count);
  new Random(seed, stream).addNormals(values, 0, 1);
  return values;
}

const meanProduct = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0) / a.length;

describe('random numbers', () => {
  it('repeat for a seed and stream', () => {
    expect(normals(100, 7, 3)).toEqual(normals(100, 7, 3));
  });

  it('are uncorrelated across neighbouring streams, seeds and draws', () => {
    const count = 100_000;
    const base = normals(count + 1, 1);
    for (const other of [
      normals(count, 1, 1),
      normals(count, 2),
      normals(count, 1 + 2 ** 32),
      base.subarray(1),
    ]) {
      expect(Math.abs(meanProduct(other, base)) * Math.sqrt(count)).toBeLessThan(4);
    }
  });

  it('start independently in each stream', () => {
    const firsts = Float64Array.from({ length: 20_000 }, (_, stream) => new Random(1, stream).normal());
    expect(meanProduct(firsts, firsts)).toBeCloseTo(1, 1);
    expect(Math.abs(meanProduct(firsts.subarray(1), firsts)) * Math.sqrt(firsts.length)).toBeLessThan(4);
  });

  it('are normal in the body, the wedges and the far tails', () => {
    const sample = normals(4_000_000, 11);
    const edges = Float64Array.from(linspace(-4.4, 4.4, 89));
    const counts = new Array(edges.length + 1).fill(0);
    for (const value of sample) counts[countBelow(edges, value)]++;
    const chiSquare = sumOf(counts, (count, i) => {
      const expected =
        sample.length * (normalCdf(edges[i] ?? Infinity) - normalCdf(edges[i - 1] ?? -Infinity));
      return (count - expected) ** 2 / expected;
    });
    // The 99.9th percentile for 89 degrees of freedom.
    expect(chiSquare).toBeLessThan(136);
  });
});

describe('Poisson counts', () => {
  it.each([0, 1e-9, 0.3, 2, 745.5, 20_000])('have mean and variance %f', (mean) => {
    const { first, probabilities } = poissonWeights(mean);
    const tolerance = 1e-12 * Math.max(1, mean);
    expect(Math.abs(sumOf(probabilities, (p, i) => p * (first + i)) - mean)).toBeLessThan(tolerance);
    expect(Math.abs(sumOf(probabilities, (p, i) => p * (first + i - mean) ** 2) - mean)).toBeLessThan(
      tolerance,
    );
  });

  it.each([1e-20, 0.01, 3, 900])('given at least one, with mean %f, have the conditional mean', (mean) => {
    const quantile = positivePoissonQuantile(mean);
    const uniforms = linspace(0.000025, 0.999975, 20_000);
    expect(sumOf(uniforms, quantile) / uniforms.length).toBeCloseTo(mean / -Math.expm1(-mean), 2);
  });
});
