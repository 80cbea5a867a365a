import Sqlite from 'better-sqlite3';
import { migrate } from './migrate.ts';

export type Database = Sqlite.Database;

export function openDatabase(file: string): Database {
  const db = new Sqlite(file, { timeout: 30_000 });
  db.pragma('journal_mode = WAL');
  db.pragma('synchronous = FULL');
  db.pragma('foreign_keys = ON');
  migrate(db);
  return db;
}

/** Takes the write lock first, so that what `work` reads cannot change under it from another process. */
export function inTransaction<T>(db: Database, work: () => T): T {
  return db.transaction(work).immediate();
}

/** Changes whenever another process commits. */
export function externalVersion(db: Database): number {
  return db.pragma('data_version', { simple: true }) as number;
}
