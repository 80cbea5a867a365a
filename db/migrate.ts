import type { Database } from 'better-sqlite3';
import { DeskError } from '#core/errors.ts';
import { copyDatabase, keepsakePath } from './copy.ts';
import { newerFile } from './failures.ts';
import { APPLICATION_ID, formatOf } from './inspect.ts';
import { initial } from './migrations/001-initial/index.ts';
import { tradedBook } from './migrations/002-traded-book/index.ts';
import { trustedDesk } from './migrations/003-trusted-desk/index.ts';

/** Entry n − 1 takes a database to format n. A released entry never changes. */
export const MIGRATIONS: readonly string[] = [initial, tradedBook, trustedDesk];

/** Brings `db` to the latest format. `keepCopy` first saves an existing database in its backup folder. */
export function migrate(db: Database, migrations: readonly string[], keepCopy: boolean): void {
  let copyDue = keepCopy;
  const step = db.transaction(() => {
    // Read again under the write lock: another process may have got here first.
    const format = formatOf(db);
    if (format >= migrations.length) return;
    if (copyDue && format > 0) copyDatabase(db.name, keepsakePath(db.name, `format-${format}`));
    copyDue = false;
    db.exec(migrations[format]);
    if ((db.pragma('foreign_key_check') as unknown[]).length > 0) {
      const message = `The upgrade of ${db.name} to format ${format + 1} would break links between its records, so it was undone. Keep using the earlier release.`;
      throw new DeskError('storage', message);
    }
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${format + 1}`);
  });
  withoutForeignKeys(db, () => {
    while (formatOf(db) < migrations.length) step.immediate();
  });
  if (formatOf(db) > migrations.length) throw newerFile(db.name, formatOf(db), migrations.length);
}

/** For rebuilding tables: with foreign keys on, dropping a table would delete the rows that refer to it. */
export function withoutForeignKeys<T>(db: Database, work: () => T): T {
  db.pragma('foreign_keys = OFF');
  try {
    return work();
  } finally {
    db.pragma('foreign_keys = ON');
  }
}
