// Estimates that a minority of bad values cannot move. Each needs at least one value.
import { sumOf } from './arrays.ts';

export function median(values: ArrayLike<number>): number {
  const sorted = new Float64Array(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function weightedMedian<T>(
  items: readonly T[],
  value: (item: T) => number,
  weight: (item: T) => number,
): number {
  const values = items.map(value);
  const order = values.map((_, i) => i).sort((a, b) => values[a] - values[b]);
  let remaining = sumOf(items, weight) / 2;
  return values[order.find((i) => (remaining -= weight(items[i])) <= 0) ?? order[order.length - 1]];
}

/** Tukey's biweight: 1 for a perfect fit, falling to 0 at `cutoff`. */
export function biweight(residual: number, cutoff: number): number {
  return Math.max(0, 1 - (residual / cutoff) ** 2) ** 2;
}

/** `count` items spread evenly through `items`, or all of them if there are no more. */
export function evenSample<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  const sample: T[] = [];
  for (let i = 0; i < count; i++) sample.push(items[Math.floor(((i + 0.5) * items.length) / count)]);
  return sample;
}
