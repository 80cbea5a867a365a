import { randomBytes } from 'node:crypto';
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { backupFolderOf, explainStorageFailure, isDamage, onFile } from './failures.ts';
import { readFrom } from './inspect.ts';

const SIDE_FILES = ['-wal', '-shm', '-journal'];

/** A database's file, and those that SQLite may keep beside it. */
export function filesOf(file: string): string[] {
  return [file, ...SIDE_FILES.map((suffix) => file + suffix)];
}

/** A hidden, unused name on the same disk as `file`, so that a rename to `file` is atomic. */
export function draftBeside(file: string): string {
  return join(dirname(file), `.spandesk-${randomBytes(6).toString('hex')}.tmp`);
}

export function removeDatabase(file: string): void {
  for (const each of filesOf(file)) {
    try {
      rmSync(each, { force: true });
    } catch {
      // A draft that cannot be removed must not hide the failure that came before.
    }
  }
}

/** Writes what is committed in `source` to one self-contained file, whole or not at all. */
export function copyDatabase(source: string, target: string): void {
  const draft = draftBeside(target);
  try {
    readFrom(source, (db) => db.prepare('VACUUM INTO ?').run(draft));
    renameSync(draft, target);
  } catch (error) {
    removeDatabase(draft);
    throw explainStorageFailure(error, isDamage(error) ? source : target);
  }
}

/** A new path in the backup folder of `file`, named by the time and `occasion`. */
export function keepsakePath(file: string, occasion: string): string {
  const folder = backupFolderOf(file);
  onFile(folder, () => mkdirSync(folder, { recursive: true }));
  return join(folder, `${new Date().toISOString().replace(/[:.]/g, '-')}-${occasion}.db`);
}
