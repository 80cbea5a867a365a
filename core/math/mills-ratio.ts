import { normalCdf, normalDensity } from './normal.ts';

const STEPS_PER_UNIT = 64;
const REACH = 16;

/** The ratio and its slope per step, at each step from 0 to `REACH`. */
const table = new Float64Array(2 * (REACH * STEPS_PER_UNIT + 1));
for (let i = 0; i <= REACH * STEPS_PER_UNIT; i++) {
  const x = i / STEPS_PER_UNIT;
  table[2 * i] = normalCdf(-x) / normalDensity(x);
  table[2 * i + 1] = (x * table[2 * i] - 1) / STEPS_PER_UNIT;
}

/**
 * The normal tail beyond `x` ≥ 0 over the density at `x`, to a relative 1e-9. Where the density is already
 * known, it gives the distribution function for the price of a cubic.
 */
export function millsRatio(x: number): number {
  if (!(x < REACH)) return 1 / (x + 1 / (x + 2 / (x + 3 / (x + 4 / x))));
  const step = (x * STEPS_PER_UNIT) | 0;
  const t = x * STEPS_PER_UNIT - step;
  const left = table[2 * step];
  const leftSlope = table[2 * step + 1];
  const rise = table[2 * step + 2] - left;
  const cubic = leftSlope + table[2 * step + 3] - 2 * rise;
  return left + t * (leftSlope + t * (rise - leftSlope - cubic + t * cubic));
}
