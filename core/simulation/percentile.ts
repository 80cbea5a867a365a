import type { ErrorStatistics } from './result.ts';

/** The share of a run's paths that ended below `error`, read between the points that the run kept. */
export function percentileOf({ histogram, min, max, p5, p95 }: ErrorStatistics, error: number): number {
  if (error < min) return 0;
  if (error > max) return 1;
  if (min === max) return 0.5;
  const { from, binWidth, shares, below } = histogram;
  let passed = below;
  const edges = [
    { error: from, share: below },
    ...shares.map((share, i) => ({ error: from + binWidth * (i + 1), share: (passed += share) })),
  ];
  const points = [
    { error: min, share: 0 },
    { error: p5, share: 0.05 },
    { error: p95, share: 0.95 },
    ...edges.filter((edge) => edge.error > min && edge.error < max),
    { error: max, share: 1 },
  ].sort((a, b) => a.error - b.error);
  const low = points.findLast((point) => point.error <= error)!;
  const high = points.find((point) => point.error > error);
  if (!high) return 1;
  return low.share + ((high.share - low.share) * (error - low.error)) / (high.error - low.error);
}
