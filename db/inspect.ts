import { existsSync, statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { DeskError } from '#core/errors.ts';
import { damagedFile, errorCodeOf, foreignFile, newerFile, onFile } from './failures.ts';

/** "SPAN", in the header of every Spandesk database. */
export const APPLICATION_ID = 0x5350414e;

/** How long to wait for another process's write, such as a nightly import of a long history. */
export const BUSY_TIMEOUT_MS = 30_000;

const CHECK_MAP_BYTES = 2 ** 30;
const SMALLEST_PAGE_BYTES = 512;

export function formatOf(db: Sqlite.Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

/** Runs `read` on a connection of its own that leaves the file, and its folder, as they were. */
export function readFrom<T>(file: string, read: (db: Sqlite.Database) => T): T {
  // A writable connection would fold an existing log into the file on closing; a read-only one would leave
  // an empty log behind where there was none.
  const readonly = existsSync(`${file}-wal`);
  const db = new Sqlite(file, { readonly, fileMustExist: true, timeout: BUSY_TIMEOUT_MS });
  try {
    return read(db);
  } finally {
    db.close();
  }
}

/** The format of a sound Spandesk database, or 0 for a missing or empty one. Throws `RefusedFile` for any other. */
export function inspectFile(file: string, latestFormat: number): number {
  return onFile(file, () => {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw new DeskError('bad-input', `${file} is not a file. Name a file.`);
    if (!stats?.size) return 0;
    // SQLite takes a file of one byte for an empty one, and would overwrite it.
    if (stats.size < SMALLEST_PAGE_BYTES) throw foreignFile(file);
    try {
      return readFrom(file, (db) => db.transaction(() => checkedFormat(db, latestFormat))());
    } catch (error) {
      throw errorCodeOf(error) === 'SQLITE_NOTADB' ? foreignFile(file) : error;
    }
  });
}

function checkedFormat(db: Sqlite.Database, latestFormat: number): number {
  const format = formatOf(db);
  const owner = db.pragma('application_id', { simple: true });
  if (owner !== APPLICATION_ID) {
    if (owner === 0 && format === 0 && !db.prepare('SELECT 1 FROM sqlite_schema').get()) return 0;
    throw foreignFile(db.name);
  }
  if (format > latestFormat) throw newerFile(db.name, format, latestFormat);
  // The check visits every page, which is several times quicker through a memory map.
  db.pragma(`mmap_size = ${CHECK_MAP_BYTES}`);
  if (format < 1 || db.pragma('quick_check(1)', { simple: true }) !== 'ok') throw damagedFile(db.name);
  return format;
}
