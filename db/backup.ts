import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { badInput, DeskError, toSet } from '#core/errors.ts';
import { copyDatabase, draftBeside, filesOf, keepsakePath, removeDatabase } from './copy.ts';
import { type Database, openDatabase } from './database.ts';
import { onFile, RefusedFile } from './failures.ts';
import { inspectFile } from './inspect.ts';
import { MIGRATIONS, withoutForeignKeys } from './migrate.ts';

/** A backup on disk, or one that a page uploaded. */
export type Backup = { readonly path: string } | { readonly name: string; readonly bytes: Uint8Array };

export interface Restored {
  /** Where the replaced database now is. Null if there was none. */
  readonly previous: string | null;
}

export function backupName(now: number): string {
  return `spandesk-backup-${new Date(now).toISOString().slice(0, 19).replaceAll(':', '-')}Z.db`;
}

/** Whether `path` is the database `file`, or one of its side files, under any name. */
export function isPartOfDatabase(path: string, file: string): boolean {
  const identity = (each: string): string | null => {
    const stats = existsSync(each) ? statSync(each, { bigint: true }) : null;
    return stats && `${stats.dev}/${stats.ino}`;
  };
  const wanted = identity(path);
  return wanted !== null && filesOf(file).some((each) => identity(each) === wanted);
}

/** Safe while others read and write `file`. */
export function backUpToFile(file: string, target: string): void {
  if (isPartOfDatabase(target, file)) throw badInput(`${target} is the database itself. Name another file.`);
  if (existsSync(`${target}-wal`)) throw badInput(`${target} is a database in use. Name another file.`);
  if (inspectFile(file, MIGRATIONS.length) === 0) {
    throw new DeskError('not-found', `There is no database at ${file} to back up. Check the path.`, {
      cures: [toSet('db')],
    });
  }
  onFile(target, () => mkdirSync(dirname(target), { recursive: true }));
  copyDatabase(file, target);
}

export function backUpToBytes(file: string): Uint8Array {
  const draft = draftBeside(file);
  try {
    backUpToFile(file, draft);
    return readFileSync(draft);
  } finally {
    removeDatabase(draft);
  }
}

/**
 * Makes `file` hold what `backup` holds, and keeps what it held before. `release` is called if the file
 * itself has to be moved, which Windows allows only once its connections are closed.
 */
export function restoreDatabase(file: string, backup: Backup, release: () => void = () => {}): Restored {
  const draft = draftBeside(file);
  try {
    return onFile(file, () => {
      mkdirSync(dirname(file), { recursive: true });
      stage(backup, draft, file);
      if (isSound(file)) return { previous: replaceContents(file, draft) };
      release();
      return { previous: replaceFile(file, draft) };
    });
  } finally {
    removeDatabase(draft);
  }
}

/** Leaves a checked copy of `backup`, in the latest format, at `draft`. */
function stage(backup: Backup, draft: string, file: string): void {
  const name = 'path' in backup ? backup.path : backup.name;
  const refuse = (reason: string): DeskError =>
    badInput(`The file ${name} ${reason}, so nothing was restored. Choose another backup.`);
  if ('bytes' in backup) writeFileSync(draft, backup.bytes);
  else if (!existsSync(backup.path)) throw refuse('does not exist');
  else if (isPartOfDatabase(backup.path, file)) throw refuse('is the database itself');
  try {
    if (inspectFile('path' in backup ? backup.path : draft, MIGRATIONS.length) === 0)
      throw refuse('is empty');
    if ('path' in backup) copyDatabase(backup.path, draft);
    openDatabase(draft, { keepCopy: false }).close();
  } catch (error) {
    throw error instanceof RefusedFile ? refuse(error.reason) : error;
  }
}

function isSound(file: string): boolean {
  try {
    return inspectFile(file, MIGRATIONS.length) > 0;
  } catch (error) {
    if (error instanceof RefusedFile) return false;
    throw error;
  }
}

/** One ordinary transaction, so that it is atomic for other processes and across a crash. */
function replaceContents(file: string, draft: string): string {
  const db = openDatabase(file);
  try {
    db.prepare('ATTACH ? AS backup').run(draft);
    const replace = db.transaction(() => {
      // Under the write lock, so that no write falls between the copy and the replacement.
      const previous = keepsakePath(file, 'before-restore');
      copyDatabase(file, previous);
      copyAttached(db);
      return previous;
    });
    return withoutForeignKeys(db, () => replace.immediate());
  } finally {
    db.close();
  }
}

function copyAttached(db: Database): void {
  const objects = (schema: string): { type: string; name: string; sql: string }[] =>
    db
      .prepare<[], { type: string; name: string; sql: string }>(
        `SELECT type, '"' || replace(name, '"', '""') || '"' AS name, sql FROM ${schema}.sqlite_schema
         WHERE name NOT GLOB 'sqlite_*' ORDER BY type <> 'table', rowid`,
      )
      .all();
  for (const { type, name } of objects('main')) db.exec(`DROP ${type} IF EXISTS main.${name}`);
  for (const { type, name, sql } of objects('backup')) {
    db.prepare(sql).run();
    if (type === 'table') db.exec(`INSERT INTO main.${name} SELECT * FROM backup.${name}`);
  }
  db.exec('DELETE FROM main.sqlite_sequence');
  db.exec('INSERT INTO main.sqlite_sequence SELECT * FROM backup.sqlite_sequence');
}

/** For a file that cannot be opened: it moves to the backup folder byte for byte, with its log. */
function replaceFile(file: string, draft: string): string | null {
  const previous = existsSync(file) && statSync(file).size > 0 ? keepsakePath(file, 'set-aside') : null;
  if (previous === null) removeDatabase(file);
  else {
    const targets = filesOf(previous);
    filesOf(file).forEach((each, i) => existsSync(each) && renameSync(each, targets[i]));
  }
  renameSync(draft, file);
  return previous;
}
