import type { ErrorStatistics } from './result.ts';

/** Power sums about a `centre` near the mean, which keeps them from cancelling. */
export interface Moments {
  readonly centre: number;
  readonly count: number;
  readonly powers: readonly [number, number, number, number];
  readonly absolute: number;
  readonly min: number;
  readonly max: number;
}

export function momentsOf(values: Float64Array, centre: number): Moments {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let absolute = 0;
  let min = values[0];
  let max = values[0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const offset = value - centre;
    const square = offset * offset;
    first += offset;
    second += square;
    third += square * offset;
    fourth += square * square;
    absolute += Math.abs(value);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { centre, count: values.length, powers: [first, second, third, fourth], absolute, min, max };
}

/** Both must share their centre. */
export function mergeMoments(a: Moments, b: Moments): Moments {
  const sum = (i: number): number => a.powers[i] + b.powers[i];
  return {
    centre: a.centre,
    count: a.count + b.count,
    powers: [sum(0), sum(1), sum(2), sum(3)],
    absolute: a.absolute + b.absolute,
    min: Math.min(a.min, b.min),
    max: Math.max(a.max, b.max),
  };
}

/** Of the values multiplied by `scale`. Values closer than `resolution` differ only by rounding. */
export function statisticsOf(
  { centre, count, powers, absolute, min, max }: Moments,
  scale: number,
  resolution: number,
): Omit<ErrorStatistics, 'time' | 'p5' | 'p95' | 'histogram'> {
  const [shift, second, third, fourth] = powers.map((sum) => sum / count);
  const mean = centre + shift;
  const variance = Math.max(0, second - shift ** 2);
  const central3 = third - 3 * shift * second + 2 * shift ** 3;
  const central4 = fourth - 4 * shift * third + 6 * shift ** 2 * second - 3 * shift ** 4;
  const rmse = Math.sqrt(variance + mean ** 2);
  const varianceOfSquare = Math.max(
    0,
    central4 - variance ** 2 + 4 * mean * central3 + 4 * mean ** 2 * variance,
  );
  const varies = variance > 0 && max - min > resolution;
  return {
    rmse: scale * rmse,
    rmseStandardError: varies ? (scale * Math.sqrt(varianceOfSquare / count)) / (2 * rmse) : 0,
    mean: scale * mean,
    mae: (scale * absolute) / count,
    min: scale * min,
    max: scale * max,
    skewness: varies ? central3 / variance ** 1.5 : null,
    kurtosis: varies ? central4 / variance ** 2 - 3 : null,
  };
}
