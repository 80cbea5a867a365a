// A function of log spot as cubic pieces on an even grid. A table checks itself as it is built, and answers NaN
// wherever it cannot keep its tolerance (at a kink, or beyond its ends), so that the caller values directly.
import { clamp } from '../math/arrays.ts';

export interface Point {
  readonly value: number;
  readonly slope: number;
}

export type Curve = (x: number) => Point;

export interface Range {
  readonly low: number;
  readonly high: number;
}

export interface Table {
  readonly low: number;
  readonly cellsPerUnit: number;
  /** Four for each cell, by rising power of the position within it. */
  readonly coefficients: Float64Array;
}

export interface Accuracy {
  readonly toleranceAt: (x: number) => number;
  /** The width of the curve's sharpest feature, which the first grid must not step over. */
  readonly narrowest: number;
  readonly maxCells: number;
}

const MIN_CELLS = 4;

/** Halves the cells until each pair of them could be one; those kept are then about 16 times better than asked. */
export function tabulate(curve: Curve, { low, high }: Range, accuracy: Accuracy): Table {
  const { toleranceAt, narrowest, maxCells } = accuracy;
  let cells = Math.ceil(clamp((high - low) / (2 * narrowest), MIN_CELLS, maxCells / 2));
  let points = Array.from({ length: cells + 1 }, (_, i) => curve(low + ((high - low) * i) / cells));
  for (;;) {
    const width = (high - low) / cells;
    const finer = [points[0]];
    const sound: boolean[] = [];
    for (let i = 0; i < cells; i++) {
      const x = low + (i + 0.5) * width;
      const middle = curve(x);
      finer.push(middle, points[i + 1]);
      sound.push(misfit(points[i], middle, points[i + 1], width) <= toleranceAt(x));
    }
    points = finer;
    cells *= 2;
    if (cells * 2 > maxCells || !sound.includes(false)) {
      return { low, cellsPerUnit: 2 / width, coefficients: cubics(points, width / 2, sound) };
    }
  }
}

/** A kink can leave the value at the middle right by chance, but not the slope too. */
function misfit(left: Point, middle: Point, right: Point, width: number): number {
  const value = (left.value + right.value) / 2 + (width * (left.slope - right.slope)) / 8;
  const rise = 1.5 * (right.value - left.value) - (width * (left.slope + right.slope)) / 4;
  return Math.max(Math.abs(value - middle.value), Math.abs(rise - width * middle.slope) / 2);
}

function cubics(points: readonly Point[], width: number, soundPairs: readonly boolean[]): Float64Array {
  const coefficients = new Float64Array(4 * (points.length - 1)).fill(NaN);
  for (let i = 0; i < points.length - 1; i++) {
    if (!soundPairs[i >> 1]) continue;
    const rise = points[i + 1].value - points[i].value;
    const leftRise = width * points[i].slope;
    const rightRise = width * points[i + 1].slope;
    coefficients[4 * i] = points[i].value;
    coefficients[4 * i + 1] = leftRise;
    coefficients[4 * i + 2] = 3 * rise - 2 * leftRise - rightRise;
    coefficients[4 * i + 3] = leftRise + rightRise - 2 * rise;
  }
  return coefficients;
}

export function valueAt({ low, cellsPerUnit, coefficients: c }: Table, x: number): number {
  const position = (x - low) * cellsPerUnit;
  if (!(position >= 0 && position * 4 < c.length)) return NaN;
  const cell = position | 0;
  const t = position - cell;
  const i = cell << 2;
  return c[i] + t * (c[i + 1] + t * (c[i + 2] + t * c[i + 3]));
}

export function slopeAt({ low, cellsPerUnit, coefficients: c }: Table, x: number): number {
  const position = (x - low) * cellsPerUnit;
  if (!(position >= 0 && position * 4 < c.length)) return NaN;
  const cell = position | 0;
  const t = position - cell;
  const i = cell << 2;
  return (c[i + 1] + t * (2 * c[i + 2] + 3 * t * c[i + 3])) * cellsPerUnit;
}
