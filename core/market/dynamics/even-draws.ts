// Points that fill space more evenly than random ones, and are the same on every call.
import { normalCdf, normalDensity } from '../../math/normal.ts';
import { Random } from '../../math/random.ts';
import { cached } from '../../memo.ts';

/** A prime for each dimension, with the multiplier that scrambles its digits. */
const BASES = [
  [2, 1],
  [3, 1],
  [5, 3],
  [7, 3],
  [11, 4],
  [13, 9],
  [17, 7],
  [19, 5],
  [23, 9],
];

const uniformColumns = new Map<string, Float64Array>();
const normalColumns = new Map<string, Float64Array>();

/** One dimension of a scrambled Halton sequence, moved onto the middles of `count` equal slices of (0, 1). */
export function evenUniforms(dimension: number, count: number): Float64Array {
  return cached(uniformColumns, `${dimension} ${count}`, () => {
    const [base, multiplier] = BASES[dimension];
    const points = Float64Array.from({ length: count }, (_, index) => {
      let point = 0;
      for (let rest = index, unit = 1 / base; rest > 0; rest = Math.floor(rest / base), unit /= base)
        point += ((rest * multiplier) % base) * unit;
      return point;
    });
    const order = Uint32Array.from(points.keys()).sort((a, b) => points[a] - points[b]);
    order.forEach((index, rank) => (points[index] = (rank + 0.5) / count));
    return points;
  });
}

/** The same points as normal draws, with a variance of exactly 1. */
export function evenNormals(dimension: number, count: number): Float64Array {
  return cached(normalColumns, `${dimension} ${count}`, () => {
    const quantiles = cached(normalColumns, `${count}`, () => {
      const draws = Float64Array.from({ length: count }, (_, rank) => normalQuantile((rank + 0.5) / count));
      const deviation = Math.sqrt(draws.reduce((sum, draw) => sum + draw * draw, 0) / count);
      return draws.map((draw) => draw / deviation);
    });
    return evenUniforms(dimension, count).map((uniform) => quantiles[Math.floor(uniform * count)]);
  });
}

/** Newton's steps from the middle close in from one side, as the distribution is concave or convex there. */
function normalQuantile(probability: number): number {
  for (let x = 0; ;) {
    const step = (probability - normalCdf(x)) / normalDensity(x);
    x += step;
    if (Math.abs(step) < 1e-7) return x;
  }
}

const POOL_STARTS = 32_749;
let pool = new Float64Array(0);

/** `count` standard normals from one fixed pool. At any index, those of two keys are independent. */
export function pooledNormals(key: number, count: number): Float64Array {
  if (pool.length < POOL_STARTS + count) {
    const random = new Random(1);
    pool = new Float64Array(POOL_STARTS + Math.max(count, 8192)).map(() => random.normal());
  }
  const start = ((key % POOL_STARTS) * 20_219) % POOL_STARTS;
  return pool.subarray(start, start + count);
}
