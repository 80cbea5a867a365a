import { basename } from 'node:path';
import { z } from 'zod';
import { DeskError, type ErrorRecord, isUsersToMend } from '#core/errors.ts';
import { sumOf } from '#core/math/arrays.ts';
import { inTransaction } from '#db/database.ts';
import type { Destination } from '#db/imported-files.ts';
import { readSnapshotSummary } from '#db/snapshots.ts';
import type { DailyPortfolio, FolderImport } from '../../reports/subjects/daily.ts';
import type { Written } from '../../reports/write.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import {
  type ImportedSnapshot,
  importFiles,
  type ImportReport,
  importSchema,
} from '../import/import-files.ts';
import { destinationsOf, fileKey } from '../import/known-files.ts';
import { dailyContent } from './contents.ts';
import { formatSchema, writeContent } from './export-report.ts';

export const nightlySchema = importSchema
  .pick({
    files: true,
    underlying: true,
    dateOrder: true,
    decimalMark: true,
    datesFrom: true,
    encoding: true,
  })
  .extend({
    format: formatSchema,
    /** The keys of further files, which `import/known` has recognised. */
    knownFiles: z.array(z.string()).default([]),
  });

export interface Nightly extends Written {
  readonly imported: FolderImport<ImportedSnapshot>;
  /** Why each file that failed did so. Their messages head `imported.leftOut`. */
  readonly refusals: readonly ErrorRecord[];
  readonly portfolios: readonly DailyPortfolio[];
}

/** Imports what can be imported, marks every open portfolio and writes the daily report, which names the files that failed. */
export async function runNightly(
  desk: DeskContext,
  { format, knownFiles, ...input }: z.output<typeof nightlySchema>,
  call: CallOptions,
): Promise<Nightly> {
  const known = destinationsOf(desk.db, [...input.files.map(fileKey), ...knownFiles], input.underlying);
  const files = input.files.filter((_, i) => known[i].length === 0);
  const earlier = known.flat().map((destination) => storedBefore(desk, destination));
  const outcomes = await importWhatWill(desk, { ...input, files }, call);
  const reports = outcomes.filter((outcome) => 'snapshots' in outcome);
  const refusals = outcomes.filter((outcome) => 'code' in outcome);
  const strays = reports.flatMap((report) => report.strays);
  const snapshots = [...reports.flatMap((report) => report.snapshots), ...earlier].sort(
    (a, b) => a.asOf - b.asOf,
  );
  const seen = new Set<number>();
  const replaced = new Set(snapshots.map((snapshot) => snapshot.replaces));
  const imported: Nightly['imported'] = {
    fileCount: known.length,
    snapshots: snapshots.filter(({ id }) => !replaced.has(id) && !seen.has(id) && seen.add(id)),
    leftOut: [...refusals.map(({ message }) => message), ...strays],
    skippedRows: sumOf(
      reports.flatMap((report) => report.skippedCounts),
      ({ count }) => count,
    ),
    warnings: [...new Set(reports.flatMap((report) => report.warnings))].filter(
      (warning) => !strays.some((stray) => warning.endsWith(stray)),
    ),
  };
  const content = await dailyContent(desk, imported, call);
  return {
    ...(await writeContent(desk, { kind: 'daily', ...content }, { format }, call)),
    imported,
    refusals,
    portfolios: content.portfolios,
  };
}

function storedBefore({ db }: DeskContext, { id, spot }: Destination): ImportedSnapshot {
  const summary = readSnapshotSummary(db, id);
  const spotSource = summary.statedSpot !== null ? 'stated' : spot === null ? null : 'parity';
  return { ...summary, isNew: false, replaces: null, spot: summary.statedSpot ?? spot, spotSource };
}

/** An import is all or nothing, so a batch that is refused is halved until the file at fault stands alone. */
async function importWhatWill(
  desk: DeskContext,
  input: z.output<typeof importSchema>,
  call: CallOptions,
): Promise<(ImportReport | ErrorRecord)[]> {
  const { files } = input;
  if (files.length === 0) return [];
  try {
    // Copied, because an import takes a large file's bytes away, and they may be needed again.
    const copies =
      files.length === 1 ? files : files.map((file) => ({ ...file, bytes: new Uint8Array(file.bytes) }));
    return [inTransaction(desk.db, await importFiles(desk, { ...input, files: copies }, call))];
  } catch (error) {
    if (!(error instanceof DeskError && isUsersToMend(error.code))) throw error;
    if (files.length === 1) return [refusalOf(files[0].name, error)];
    const half = Math.ceil(files.length / 2);
    const first = await importWhatWill(desk, { ...input, files: files.slice(0, half) }, call);
    return [...first, ...(await importWhatWill(desk, { ...input, files: files.slice(half) }, call))];
  }
}

function refusalOf(name: string, { code, message, cures }: DeskError): ErrorRecord {
  return { code, cures, message: message.includes(basename(name)) ? message : `${name}: ${message}` };
}
