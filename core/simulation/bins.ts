// Streaming percentiles. Counts in equal bins merge exactly and in any order, and place a percentile to within
// one bin: 1/2048 of the span that holds the middle 99% of a pilot sample.
import { DeskError } from '../errors.ts';
import type { Histogram } from './result.ts';

const BINS = 2048;
/** With one more at each end, for all that falls outside. */
export const SLOTS: number = BINS + 2;
const SHOWN_BINS = 64;
const PILOT_TAIL = 0.005;

export interface Bins {
  readonly low: number;
  readonly width: number;
}

/** `resolution` is the least span worth telling apart; it keeps a constant sample inside its bins. */
export function binsAround(pilot: Float64Array, resolution: number): Bins {
  const rank = Math.ceil(pilot.length * PILOT_TAIL);
  const low = nthLargest(pilot, rank, -1) - resolution;
  const high = nthLargest(pilot, rank, 1) + resolution;
  return { low, width: (high - low) / BINS };
}

function nthLargest(values: Float64Array, rank: number, sign: 1 | -1): number {
  const largest = new Float64Array(rank).fill(-Infinity);
  for (let i = 0; i < values.length; i++) {
    const value = sign * values[i];
    if (value <= largest[0]) continue;
    let place = 0;
    for (; place + 1 < rank && largest[place + 1] < value; place++) largest[place] = largest[place + 1];
    largest[place] = value;
  }
  return sign * largest[0];
}

export function countInto(counts: Uint32Array, { low, width }: Bins, values: Float64Array): void {
  const perUnit = 1 / width;
  const origin = low - width;
  for (let i = 0; i < values.length; i++) {
    const position = (values[i] - origin) * perUnit;
    counts[position > 0 ? (position < SLOTS ? position | 0 : SLOTS - 1) : 0]++;
  }
}

/** Between the two nearest ranks, as NumPy and spreadsheets take it. */
export function percentile(counts: Uint32Array, bins: Bins, total: number, share: number): number {
  const rank = share * (total - 1);
  const lower = valueOfRank(counts, bins, Math.floor(rank));
  return lower + (rank % 1) * (valueOfRank(counts, bins, Math.ceil(rank)) - lower);
}

function valueOfRank(counts: Uint32Array, { low, width }: Bins, rank: number): number {
  let slot = 0;
  let before = 0;
  while (slot < SLOTS - 1 && before + counts[slot] <= rank) before += counts[slot++];
  if (slot === 0 || slot === SLOTS - 1) {
    throw new DeskError(
      'numerical',
      'A percentile fell outside the range of the first paths. Try another seed.',
    );
  }
  return low + width * (slot - 1 + (rank - before + 0.5) / counts[slot]);
}

/** Coarse enough to draw, with values multiplied by `scale`. */
export function histogramOf(
  counts: Uint32Array,
  { low, width }: Bins,
  total: number,
  scale: number,
): Histogram {
  const merged = BINS / SHOWN_BINS;
  const shares = Array.from({ length: SHOWN_BINS }, (_, i) => {
    return counts.subarray(1 + i * merged, 1 + (i + 1) * merged).reduce((sum, count) => sum + count) / total;
  });
  return {
    from: low * scale,
    binWidth: width * merged * scale,
    shares,
    below: counts[0] / total,
    above: counts[SLOTS - 1] / total,
  };
}
