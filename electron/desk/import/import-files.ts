import { badInput, cancelled, DeskError } from '#core/errors.ts';
import { formatCount } from '#core/format.ts';
import { LIMITS, MEGABYTE, tooLarge, tooManyFiles } from '#core/import/limits.ts';
import type { Question } from '#core/import/options.ts';
import type { Chains, Questions } from '#core/import/read-chains.ts';

import type { Market } from '#core/market/market.ts';
import { sumOf } from '#core/math/arrays.ts';
import type { Price } from '#core/units.ts';
import { readRemembered } from '#db/import-settings.ts';
import { readSnapshotSummary, type SnapshotSummary } from '#db/snapshots.ts';
import type { CallOptions } from '../../workers/job.ts';
import { loadMarket } from '../market/markets.ts';
import type { DeskContext } from '../use-case.ts';
import type { ImportInput } from './schemas.ts';
import { type Stored, storeChains } from './store-chains.ts';

export interface ImportedSnapshot extends SnapshotSummary, Stored {
  /** As stated, or else as parity implies it. Null where it can be had neither way. */
  readonly spot: Price | null;
  readonly spotSource: Market['spotSource'] | null;
}

export interface ImportReport extends Pick<Chains, 'skipped' | 'skippedCounts' | 'strays'> {
  readonly snapshots: readonly ImportedSnapshot[];
  readonly warnings: readonly string[];
}

/** A file this large is moved to the worker rather than copied, and its caller loses it. */
const MOVED_BYTES = 32 * MEGABYTE;

const FLAGS: Record<Question['topic'], [flag: string, example: string]> = {
  underlying: ['--underlying', 'SYMBOL'],
  date: ['--date', 'YYYY-MM-DD'],
  expiry: ['--expiry', 'YYYY-MM-DD'],
  dateOrder: ['--date-order', 'day-first'],
  decimalMark: ['--decimal-mark', 'point'],
  multiplier: ['--multiplier', 'N'],
  mapping: ['--map', 'field=column'],
};

/** For callers that cannot be asked: an open question is an error that names the flag which answers it. */
export async function importFiles(
  desk: DeskContext,
  input: ImportInput,
  call: CallOptions = {},
): Promise<ImportReport> {
  const outcome = await offerFiles(desk, input, call);
  if ('questions' in outcome) throw badInput(outcome.questions.map(withFlag).join('\n'));
  return outcome;
}

function withFlag(question: Question): string {
  const [flag, example] = FLAGS[question.topic];
  return question.topic === 'mapping'
    ? `${question.message} Its columns are: ${question.columns.slice(0, 60).join(', ')}. If it is a chain, name them with ${flag} ${example}.`
    : `${question.message} Add ${flag} ${question.likely ?? example}${question.likely ? ' if that is right' : ''}.`;
}

/** Stores the files' snapshots, or nothing if there is a question to answer first. */
export async function offerFiles(
  desk: DeskContext,
  { files, mapping, mappings = [], ...options }: ImportInput,
  call: CallOptions,
): Promise<ImportReport | Questions> {
  if (files.length > LIMITS.files) throw tooManyFiles();
  if (sumOf(files, ({ bytes }) => bytes.length) > LIMITS.bytes) throw tooLarge('This import', LIMITS.bytes);
  const large = files
    .map(({ bytes }) => bytes)
    .filter((bytes) => bytes.length > MOVED_BYTES && bytes.length === bytes.buffer.byteLength);
  const transfer = [...new Set(large.map(({ buffer }) => buffer as ArrayBuffer))];
  const settings = {
    ...options,
    mappings: mapping ? [...mappings, mapping] : mappings,
    remembered: readRemembered(desk.db),
  };
  const chains = await desk.jobs.run('import/read', { files, settings }, { ...call, transfer });
  if ('questions' in chains) return chains;
  if (call.signal?.aborted) throw cancelled();

  const { skipped, skippedCounts, strays } = chains;
  const stored = storeChains(desk.db, chains, options);
  const described = await Promise.all(stored.map((one) => describe(desk, one, stored.length === 1, call)));
  const snapshots = described.map(({ snapshot }) => snapshot);
  const warnings = [
    ...strays.map((reason) => `Left out: ${reason}`),
    ...snapshots.flatMap((snapshot) => snapshot.warnings),
    ...(stored.length === 1 ? described[0].warnings : spotWarnings(snapshots)),
  ];
  return {
    snapshots,
    skipped,
    skippedCounts,
    strays,
    warnings: [...new Set(warnings)],
  };
}

/** The snapshot is stored by now, so a market that cannot be built, or is cancelled, only leaves its spot unknown. */
async function describe(
  desk: DeskContext,
  stored: Stored,
  isAlone: boolean,
  { signal }: CallOptions,
): Promise<{ snapshot: ImportedSnapshot; warnings: readonly string[] }> {
  const summary = readSnapshotSummary(desk.db, stored.id);
  const { statedSpot } = summary;
  const snapshot = {
    ...summary,
    ...stored,
    spot: statedSpot,
    spotSource: statedSpot === null ? null : ('stated' as const),
  };
  if (statedSpot !== null && (!isAlone || summary.seriesCount === 0)) return { snapshot, warnings: [] };
  try {
    const { spot, spotSource, warnings } = (await loadMarket(desk, stored.id, { signal })).fit;
    return { snapshot: statedSpot === null ? { ...snapshot, spot, spotSource } : snapshot, warnings };
  } catch (error) {
    if (!(error instanceof DeskError)) throw error;
    return { snapshot, warnings: error.code === 'cancelled' ? [] : [error.message] };
  }
}

function spotWarnings(snapshots: readonly ImportedSnapshot[]): string[] {
  const count = (source: ImportedSnapshot['spotSource']): number =>
    snapshots.filter(({ spotSource }) => spotSource === source).length;
  const [inferred, unknown] = [count('parity'), count(null)];
  return [
    inferred > 0
      ? `The files give no spot for ${formatCount(inferred, 'snapshot')}, so it is inferred from put-call parity.`
      : [],
    unknown > 0
      ? `The files give no spot for ${formatCount(unknown, 'snapshot')}, and none was inferred from the quotes.`
      : [],
  ].flat();
}
