import { randomUUID } from 'node:crypto';
import { mkdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { DeskError } from '#core/errors.ts';
import { errorCodeOf, onFile } from './failures.ts';
import { BUSY_TIMEOUT_MS, inspectFile } from './inspect.ts';
import { migrate, MIGRATIONS } from './migrate.ts';

export type Database = Sqlite.Database;

export interface OpenOptions {
  readonly migrations?: readonly string[];
  /** Whether to keep a copy before an upgrade. */
  readonly keepCopy?: boolean;
}

/** A long import would otherwise leave a log of its own size behind for as long as the desk is open. */
const LOG_LIMIT_BYTES = 64 << 20;
const RETRY_MS = 10;

const editionAtOpening = new WeakMap<Database, string>();
/** New for each connection, and after each of its transactions. */
const ownVersion = new WeakMap<Database, string>();

/** Creates or upgrades the database as needed. A foreign, newer or damaged file is refused untouched. */
export function openDatabase(path: string, options: OpenOptions = {}): Database {
  const { migrations = MIGRATIONS, keepCopy = true } = options;
  const file = resolve(path);
  return onFile(file, () => {
    mkdirSync(dirname(file), { recursive: true });
    inspectFile(file, migrations.length);
    const db = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS });
    try {
      db.pragma('synchronous = FULL');
      // On macOS a plain fsync stops at the drive's cache.
      db.pragma('fullfsync = ON');
      db.pragma(`journal_size_limit = ${LOG_LIMIT_BYTES}`);
      useWriteAheadLog(db);
      migrate(db, migrations, keepCopy);
      editionAtOpening.set(db, editionOf(db));
      ownVersion.set(db, randomUUID());
      return db;
    } catch (error) {
      db.close();
      throw error;
    }
  });
}

/** An empty one that leaves no trace, to try a write in. */
export function openInMemory(): Database {
  const db = new Sqlite(':memory:');
  migrate(db, MIGRATIONS, false);
  editionAtOpening.set(db, editionOf(db));
  return db;
}

/** When two processes switch a new file at once, SQLite fails one of them without waiting. */
function useWriteAheadLog(db: Database): void {
  for (const deadline = Date.now() + BUSY_TIMEOUT_MS; ;) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!errorCodeOf(error).startsWith('SQLITE_BUSY') || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** Changes when the database is restored or upgraded, or when another file takes its place. */
function editionOf(db: Database): string {
  const inode = statSync(db.name, { throwIfNoEntry: false })?.ino;
  return `${inode}/${db.pragma('schema_version', { simple: true }) as number}`;
}

/** Whether ids read through `db` may no longer mean what they did, so that it must be opened afresh. */
export function isSuperseded(db: Database): boolean {
  return !db.open || editionAtOpening.get(db) !== editionOf(db);
}

export function superseded(): DeskError {
  const message =
    'The database was restored, upgraded or moved while this was running, so nothing of it was stored. Try again.';
  return new DeskError('storage', message);
}

/** Takes the write lock first, so that what `work` reads cannot change under it from another process. */
export function inTransaction<T>(db: Database, work: () => T): T {
  return db
    .transaction(() => {
      if (isSuperseded(db)) throw superseded();
      const result = work();
      ownVersion.set(db, randomUUID());
      return result;
    })
    .immediate();
}

/** Whether another connection is writing just now. */
export function isWriteLocked(db: Database): boolean {
  const patience = db.pragma('busy_timeout', { simple: true }) as number;
  db.pragma('busy_timeout = 0');
  try {
    db.exec('BEGIN IMMEDIATE; ROLLBACK');
    return false;
  } catch (error) {
    // Any other failure is for the write itself to meet and explain.
    return errorCodeOf(error).startsWith('SQLITE_BUSY');
  } finally {
    db.pragma(`busy_timeout = ${patience}`);
  }
}

/** Changes with every write, by this connection or by another. This one's caching of fits does not count. */
export function storageVersion(db: Database): string {
  return `${ownVersion.get(db)}/${db.pragma('data_version', { simple: true }) as number}`;
}

export function sizeInBytes(db: Database): number {
  const size = db.prepare('SELECT page_count * page_size FROM pragma_page_count, pragma_page_size');
  return size.pluck().get() as number;
}
