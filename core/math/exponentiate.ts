export const MAX_EXPONENT = 128;
const AT_32NDS = Float64Array.from({ length: 64 * MAX_EXPONENT + 1 }, (_, i) =>
  Math.exp(i / 32 - MAX_EXPONENT),
);

/**
 * Fills `results` with the exponentials of `powers`, several times faster than `Math.exp`, which is a call that
 * cannot be inlined. A power further than `MAX_EXPONENT` from the log of `centre` gives NaN.
 */
export function exponentiate(powers: Float64Array, centre: number, results: Float64Array): void {
  const table = AT_32NDS;
  const lowest = Math.log(centre) - MAX_EXPONENT;
  for (let i = 0, count = powers.length; i < count; i++) {
    const above = powers[i] - lowest;
    const step = (above * 32 + 0.5) | 0;
    const r = above - step * (1 / 32);
    const r2 = r * r;
    const series = 1 + r + r2 * (1 / 2 + r * (1 / 6) + r2 * (1 / 24 + r * (1 / 120)));
    results[i] = centre * table[step] * series;
  }
}
