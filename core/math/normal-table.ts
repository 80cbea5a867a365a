// The normal distribution without an exponential, for loops that can spare a few digits: the relative
// error is under 1e-8 out to 5 deviations, and under 1e-4 out to 30.
import { normalCdf, normalDensity } from './normal.ts';

const STEPS_PER_UNIT = 128;
const [LOW, HIGH] = [-30, 9];
const STEPS = (HIGH - LOW) * STEPS_PER_UNIT;

/** A value and its slope per step, at each step. */
function tabulate(value: (x: number) => number, slope: (x: number) => number): Float64Array {
  const table = new Float64Array(2 * (STEPS + 1));
  for (let i = 0; i <= STEPS; i++) {
    const x = LOW + i / STEPS_PER_UNIT;
    table[2 * i] = value(x);
    table[2 * i + 1] = slope(x) / STEPS_PER_UNIT;
  }
  return table;
}

const cdfTable = tabulate(normalCdf, normalDensity);
const densityTable = tabulate(normalDensity, (x) => -x * normalDensity(x));

export function tabulatedCdf(x: number): number {
  return x > LOW && x < HIGH ? hermiteCubic(cdfTable, x) : normalCdf(x);
}

export function tabulatedDensity(x: number): number {
  return x > LOW && x < HIGH ? hermiteCubic(densityTable, x) : normalDensity(x);
}

function hermiteCubic(table: Float64Array, x: number): number {
  const position = (x - LOW) * STEPS_PER_UNIT;
  const step = Math.min(position | 0, STEPS - 1);
  const t = position - step;
  const left = table[2 * step];
  const leftSlope = table[2 * step + 1];
  const rise = table[2 * step + 2] - left;
  const cubic = leftSlope + table[2 * step + 3] - 2 * rise;
  return left + t * (leftSlope + t * (rise - leftSlope - cubic + t * cubic));
}
