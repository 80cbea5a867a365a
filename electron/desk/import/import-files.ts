import { z } from 'zod';
import { cancelled, DeskError } from '#core/errors.ts';
import { incomingFileSchema } from '#core/files.ts';
import { formatCount } from '#core/format.ts';
import { isLarge, LIMITS, tooLarge, tooManyFiles } from '#core/import/1-table/limits.ts';
import { condensed } from '#core/import/condense.ts';
import type { Questions } from '#core/import/documents.ts';
import type { Chains } from '#core/import/read-chains.ts';
import { type ImportOptions, importOptionsSchema, mappingSchema } from '#core/import/settings/settings.ts';
import type { Market } from '#core/market/market.ts';
import type { PackedSnapshot } from '#core/market/packed-snapshot.ts';
import { sumOf } from '#core/math/arrays.ts';
import type { Price } from '#core/units.ts';
import { readRemembered } from '#db/import-settings.ts';
import { readSnapshotSummary, type SnapshotSummary } from '#db/snapshots.ts';
import type { CallOptions } from '../../workers/job.ts';
import { mapLimited } from '../context/concurrency.ts';
import type { Store } from '../context/writer.ts';
import { levelOf } from '../market/markets.ts';
import type { DeskContext } from '../context/use-case.ts';
import { fileKey, recordFiles } from './known-files.ts';
import { asItWillBeStored, storeChains, type Stored } from './store-chains.ts';
import { answered } from './unanswered.ts';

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
  /** What it did to other days, or found by comparing with them. These are among the `warnings`. */
  readonly notes: readonly string[];
  /** Those that differ only in their figures are given once, with a count. Each snapshot has its own in full. */
  readonly warnings: readonly string[];
}

/** For callers that cannot be asked: a question is an error. */
export async function importFiles(...asked: Parameters<typeof offerFiles>): Promise<Store<ImportReport>> {
  const store = await offerFiles(...asked);
  return () => answered(store());
}

/** Stores the files' snapshots, or nothing if there is a question to answer first. */
export async function offerFiles(
  desk: DeskContext,
  { files, mapping, mappings = [], ...options }: z.output<typeof importSchema>,
  call: CallOptions,
): Promise<Store<ImportReport | Questions>> {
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
  if ('questions' in chains) return () => chains;
  const levels = await levelsOf(desk, chains, settings, call);
  if (call.signal?.aborted) throw cancelled();

  return () => {
    const { skipped, skippedCounts, strays, unusedColumns } = chains;
    const { stored, notes } = storeChains(desk.db, chains, settings);
    const snapshots = stored.map((one, i) =>
      withSpot({ ...readSnapshotSummary(desk.db, one.id), ...one }, levels[i]),
    );
    recordFiles(desk.db, keys, chains, snapshots, options.underlying);
    const warnings = [
      ...strays.map((reason) => `Left out: ${reason}`),
      ...faultWarnings(chains),
      ...notes,
      ...condensed(snapshots),
      ...(snapshots.length === 1 ? (levels[0]?.warnings ?? []) : spotWarnings(snapshots)),
    ];
    return {
      snapshots,
      skipped,
      skippedCounts,
      strays,
      unusedColumns,
      notes,
      warnings: [...new Set(warnings)],
    };
  };
}

type Level = Pick<ImportedSnapshot, 'spot' | 'spotSource' | 'warnings'>;

/** Of each snapshot as it will be stored: of a lone one, for its warnings, and otherwise only where no spot is stated. */
function levelsOf(
  desk: DeskContext,
  { snapshots }: Chains,
  options: ImportOptions,
  { signal, onProgress }: CallOptions,
): Promise<(Level | null)[]> {
  const isWanted = ({ statedSpot }: PackedSnapshot): boolean => snapshots.length === 1 || statedSpot === null;
  const [count, label] = [snapshots.filter(isWanted).length, 'Checking spots against the quotes'];
  let done = 0;
  return mapLimited(snapshots, desk.jobs.size, async (read) => {
    if (!isWanted(read)) return null;
    const { snapshot, overrides } = asItWillBeStored(desk.db, read, options);
    if (snapshot.series.length === 0) return null;
    const level = await levelOf(desk, snapshot, overrides, { signal }).catch(noMarket);
    onProgress?.({ fraction: ++done / count, label });
    return level;
  });
}

function withSpot(summary: SnapshotSummary & Stored, level: Level | null): ImportedSnapshot {
  return summary.statedSpot === null
    ? { ...summary, spot: level?.spot ?? null, spotSource: level?.spotSource ?? null }
    : { ...summary, spot: summary.statedSpot, spotSource: 'stated' };
}

/** Quotes too poor for a market are still worth storing: a later file or a spot set by hand may complete them. */
function noMarket(error: unknown): Level {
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
