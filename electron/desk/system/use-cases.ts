import { z } from 'zod';
import { badInput } from '#core/errors.ts';
import { incomingFileSchema, MAX_FILE_BYTES, type OutgoingFile } from '#core/files.ts';
import { backupName, backUpToBytes, restoreDatabase } from '#db/backup.ts';
import { sizeInBytes, storageVersion } from '#db/database.ts';
import { backupFolderOf } from '#db/failures.ts';
import { logFileOf, writeLog } from '../context/log.ts';
import { noInput, useCase } from '../context/use-case.ts';

export const systemUseCases = {
  /** Each window asks for this in turn, and reads afresh once `externalVersion` has changed. */
  'system/status': useCase(noInput, ({ db, version }) => ({ version, externalVersion: storageVersion(db) })),

  'system/about': useCase(noInput, ({ db, version }) => ({
    version,
    database: db.name,
    bytes: sizeInBytes(db),
    backups: backupFolderOf(db.name),
    log: logFileOf(db.name),
  })),

  'system/backup': useCase(noInput, ({ db, now }): OutgoingFile => {
    if (sizeInBytes(db) > MAX_FILE_BYTES) {
      throw badInput('The database is too large to pass through the desk. Back it up from the command line.');
    }
    return { name: backupName(now()), mediaType: 'application/vnd.sqlite3', bytes: backUpToBytes(db.name) };
  }),

  'system/restore': useCase(z.object({ file: incomingFileSchema }), ({ db }, { file }) => {
    const restored = restoreDatabase(db.name, file, () => db.close());
    writeLog(db.name, `Restored ${file.name}; what it replaced is in ${restored.previous}`);
    return restored;
  }),
};
