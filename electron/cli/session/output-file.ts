import { existsSync, statSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { badInput } from '#core/errors.ts';
import type { OutgoingFile } from '#core/files.ts';
import { isPartOfDatabase } from '#db/backup.ts';
import { filesOf } from '#db/copy.ts';
import { explainStorageFailure } from '#db/failures.ts';
import { writeFileAtomically } from '../../host/files.ts';
import { isFolder } from './input-file.ts';

/**
 * Checks `out` before any work is done, and returns what writes there and gives the path. A folder, or a path that ends
 * in a slash, gets the file under its own name.
 */
export function outputTo(out: string, databaseFile: string): (file: OutgoingFile) => Promise<string> {
  if (out.trim() === '') throw badInput('--out must name a file or a folder.');
  const intoFolder = /[/\\]$/.test(out) || isFolder(out);
  const checked = (path: string): string => {
    if (isPartOfDatabase(path, databaseFile) || filesOf(databaseFile).includes(path))
      throw badInput(`${path} is the database itself. Name another file.`);
    // Renaming over a device or a pipe would replace it rather than write to it.
    if (existsSync(path) && !statSync(path).isFile())
      throw badInput(`${path} is not an ordinary file. Name a file.`);
    return path;
  };
  if (!intoFolder) {
    const folder = dirname(checked(resolve(out)));
    if (!isFolder(folder))
      throw badInput(`There is no folder ${folder}. Create it, or choose another place.`);
  }
  return async ({ name, bytes }) => {
    const path = checked(resolve(intoFolder ? join(out, name) : out));
    await mkdir(dirname(path), { recursive: true }).catch((error: unknown) => {
      throw explainStorageFailure(error, path);
    });
    await writeFileAtomically(path, bytes);
    return path;
  };
}
