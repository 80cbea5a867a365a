import {
  type PackedSeries,
  type PackedSnapshot,
  packQuotes,
  unpackQuotes,
} from '../../market/packed-snapshot.ts';
import type { Quote } from '../../market/snapshot.ts';
import { bySettlement } from './contract-terms.ts';
import { qualityWarnings } from './quality.ts';

/** Quotes further apart than this no longer describe one market. */
const TOGETHER_MS = 15 * 60_000;
const APART =
  'Its files were quoted more than 15 minutes apart, so their prices may not agree with one another.';

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Two parts of one day's chain as one; null if they differ on any contract or term. `first` wins ties. */
export function mergeSnapshots(first: PackedSnapshot, second: PackedSnapshot): PackedSnapshot | null {
  const identity = ['underlying', 'date', 'synthetic', 'terms'] as const;
  if (identity.some((field) => !isSame(first[field], second[field]))) return null;
  const series = [...first.series];
  for (const added of second.series) {
    const at = series.findIndex(({ root, expiry }) => root === added.root && expiry === added.expiry);
    const joined = at < 0 ? added : mergeSeries(series[at], added);
    if (!joined) return null;
    series[at < 0 ? series.length : at] = joined;
  }
  const [later, earlier] = second.asOf > first.asOf ? [second, first] : [first, second];
  const merged: PackedSnapshot = {
    ...later,
    statedSpot: later.statedSpot ?? earlier.statedSpot,
    series: series.sort(bySettlement),
    sources: [
      ...first.sources,
      ...second.sources.filter((source) => !first.sources.some((had) => isSame(had, source))),
    ],
  };
  const lasting = [first, second].flatMap((part) => {
    const outdated = qualityWarnings(part);
    return part.warnings.filter((warning) => !outdated.includes(warning));
  });
  const apart = later.asOf - earlier.asOf > TOGETHER_MS ? [APART] : [];
  return { ...merged, warnings: [...new Set([...qualityWarnings(merged), ...lasting, ...apart])] };
}

function mergeSeries(first: PackedSeries, second: PackedSeries): PackedSeries | null {
  if (first.expiresAt !== second.expiresAt) return null;
  const contracts = new Map<string, Quote>();
  for (const quote of [first, second].flatMap(unpackQuotes)) {
    const key = `${quote.strike} ${quote.type}`;
    if (contracts.has(key) && !isSame(contracts.get(key), quote)) return null;
    contracts.set(key, quote);
  }
  const quotes = [...contracts.values()].sort((a, b) => a.strike - b.strike || (a.type === 'call' ? -1 : 1));
  return { ...first, statedForward: first.statedForward ?? second.statedForward, quotes: packQuotes(quotes) };
}

/** Joins what belongs together. Two downloads of the same contracts at different times stay apart. */
export function mergeAll(parts: readonly PackedSnapshot[]): PackedSnapshot[] {
  const days = Map.groupBy(parts, ({ underlying, date }) => `${underlying} ${date}`);
  return [...days.values()].flatMap((day) => day.reduce(withPart, [])).sort((a, b) => a.asOf - b.asOf);
}

function withPart(wholes: PackedSnapshot[], part: PackedSnapshot): PackedSnapshot[] {
  for (const [i, whole] of wholes.entries()) {
    const merged = mergeSnapshots(whole, part);
    if (merged) return wholes.with(i, merged);
  }
  return [...wholes, part];
}
