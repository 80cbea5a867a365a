import { z } from 'zod';
import { cancelled, DeskError } from '#core/errors.ts';
import { incomingFileSchema } from '#core/files.ts';
import { formatCount } from '#core/format.ts';
import { isLarge, LIMITS, tooLarge, tooManyFiles } from '#core/import/1-table/limits.ts';
import { condensed } from '#core/import/condense.ts';
import type { Questions } from '#core/import/documents.ts';
import type { Chains } from '#core/import/read-chains.ts';
import { importOptionsSchema, mappingSchema } from '#core/import/settings/settings.ts';
import type { Market } from '#core/market/market.ts';
import { sumOf } from '#core/math/arrays.ts';
import type { Price } from '#core/units.ts';
import { readRemembered } from '#db/import-settings.ts';
import { readSnapshotSummary, type SnapshotSummary } from '#db/snapshots.ts';
import type { CallOptions } from '../../workers/job.ts';
import { mapLimited } from '../context/concurrency.ts';
import { loadLevel } from '../market/markets.ts';
import type { DeskContext } from '../context/use-case.ts';
import { fileKey, recordFiles } from './known-files.ts';
import { type Stored, storeChains, takeBack } from './store-chains.ts';

export const importSchema = importOptionsSchema.extend({
  files: z.array(incomingFileSchema.extend({ savedAt: z.number().min(0).max(4e12).optional() })),
  mapping: mappingSchema.optional(),
});

export interface ImportedSnapshot extends SnapshotSummary, Stored {
  /** As stated, or else as parity implies it. Null where it can be had neither way. */
  readonly spot: Price | null;
  readonly spotSource: Market['spotSource'] | null;
}

export interface ImportReport extends Pick<Chains, 'skipped' | 'skippedCounts' | 'strays' | 'unusedColumns'> {
  readonly snapshots: readonly ImportedSnapshot[];
  /** Those that differ only in their figures are given once, with a count. Each snapshot has its own in full. */
  readonly warnings: readonly string[];
}

/** Stores the files' snapshots, or nothing if there is a question to answer first. */
export async function offerFiles(
  desk: DeskContext,
  { files, mapping, mappings = [], ...options }: z.output<typeof importSchema>,
  call: CallOptions,
): Promise<ImportReport | Questions> {
  if (files.length > LIMITS.files) throw tooManyFiles();
  if (sumOf(files, ({ bytes }) => bytes.length) > LIMITS.bytes) throw tooLarge('This import', LIMITS.bytes);
  // Before a large file's bytes are handed over.
  const keys = new Map(files.map((file) => [file.name, fileKey(file)]));
  const transfer = [...new Set(files.flatMap(({ bytes }) => (isLarge(bytes) ? [bytes.buffer] : [])))];
  const settings = {
    ...options,
    mappings: mapping ? [...mappings, mapping] : mappings,
    remembered: readRemembered(desk.db),
  };
  const chains = await desk.jobs.run('import/read', [files, settings], { ...call, transfer });
  if ('questions' in chains) return chains;
  if (call.signal?.aborted) throw cancelled();

  const { skipped, skippedCounts, strays, unusedColumns } = chains;
  const stored = storeChains(desk.db, chains, settings);
  try {
    const { snapshots, notes } = await withSpots(desk, stored, call);
    recordFiles(desk.db, keys, chains, snapshots, options.underlying);
    const warnings = [
      ...strays.map((reason) => `Left out: ${reason}`),
      ...faultWarnings(chains),
      ...condensed(snapshots),
      ...notes,
    ];
    return { snapshots, skipped, skippedCounts, strays, unusedColumns, warnings: [...new Set(warnings)] };
  } catch (error) {
    takeBack(desk.db, stored);
    throw error;
  }
}

/** Forwards are worked out for a lone snapshot, for its warnings, and otherwise only where no spot is stated. */
async function withSpots(
  desk: DeskContext,
  stored: readonly Stored[],
  { signal, onProgress }: CallOptions,
): Promise<{ snapshots: ImportedSnapshot[]; notes: readonly string[] }> {
  const summaries = stored.map((one) => ({ ...readSnapshotSummary(desk.db, one.id), ...one }));
  const isLone = summaries.length === 1;
  const wanted = summaries.filter(
    ({ statedSpot, seriesCount }) => seriesCount > 0 && (isLone || statedSpot === null),
  );
  const fits = await mapLimited(
    wanted,
    desk.jobs.size,
    ({ id }) => loadLevel(desk, id, { signal }).catch(noMarket),
    (done) => onProgress?.({ fraction: done / wanted.length, label: 'Checking spots against the quotes' }),
  );
  const snapshots = summaries.map((summary): ImportedSnapshot => {
    if (summary.statedSpot !== null) return { ...summary, spot: summary.statedSpot, spotSource: 'stated' };
    const { spot, spotSource } = fits[wanted.indexOf(summary)];
    return { ...summary, spot, spotSource };
  });
  return { snapshots, notes: isLone ? (fits[0]?.warnings ?? []) : spotWarnings(snapshots) };
}

/** Quotes too poor for a market are still worth storing: a later file or a spot set by hand may complete them. */
function noMarket(error: unknown): { spot: null; spotSource: null; warnings: string[] } {
  if (!(error instanceof DeskError) || !['bad-input', 'numerical'].includes(error.code)) throw error;
  return { spot: null, spotSource: null, warnings: [error.message] };
}

function faultWarnings({ skipped, skippedCounts }: Chains): string[] {
  return skippedCounts
    .filter(({ cause }) => cause === 'unreadable' || cause === 'conflicting')
    .flatMap(({ cause, count, description }) => {
      const first = skipped.find((row) => row.cause === cause);
      return first
        ? `Left out: ${formatCount(count, 'row')} ${description}, first at ${first.file}, line ${first.line}: ${first.reason}.`
        : [];
    });
}

function spotWarnings(snapshots: readonly ImportedSnapshot[]): string[] {
  const outcomes = [
    ['parity', 'so it is inferred from put-call parity'],
    [null, 'and none was inferred from the quotes'],
  ];
  return outcomes.flatMap(([source, outcome]) => {
    const { length } = snapshots.filter(({ spotSource }) => spotSource === source);
    return length > 0 ? `The files give no spot for ${formatCount(length, 'snapshot')}, ${outcome}.` : [];
  });
}
