import { readdir } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { badInput } from '#core/errors.ts';
import { filesOf } from '#db/copy.ts';
import { onFile } from '#db/failures.ts';
import { keyOfDigest } from '../../desk/import/known-files.ts';
import { digestsOf, type ListedFile, listPaths, readListed } from '../../host/read-paths.ts';
import type { ChainFile } from '../../workers/import/unpack.ts';
import type { Session } from '../session/command.ts';
import { isFolder } from '../session/input-file.ts';

/** Files imported before come as their keys, so that they stay out of memory and count towards no limit of size. */
export async function readNightlyFolder(
  { call, databaseFile }: Session,
  folder: string,
  { out, underlying }: { out: string; underlying?: string },
): Promise<{ files: ChainFile[]; knownFiles: string[] }> {
  const listed = await listFolder(folder, out, databaseFile);
  const keys = (await digestsOf(listed)).map((sha256, i) => keyOfDigest(listed[i].name, sha256));
  const isKnown = await call('import/known', { keys, underlying });
  return {
    files: await readListed(listed.filter((_, i) => !isKnown[i])),
    knownFiles: keys.filter((_, i) => isKnown[i]),
  };
}

/** The files in a folder that may be empty, without the reports and the database that earlier runs left there. */
async function listFolder(folder: string, out: string, databaseFile: string): Promise<ListedFile[]> {
  if (!isFolder(folder)) throw badInput(`There is no folder ${folder}. Check the path.`);
  const root = resolve(folder);
  const entries = await onFile(root, () => readdir(root, { recursive: true, withFileTypes: true }));
  const isHidden = (path: string): boolean =>
    relative(root, path)
      .split(sep)
      .some((part) => part.startsWith('.'));
  if (entries.every((entry) => entry.isDirectory() || isHidden(join(entry.parentPath, entry.name))))
    return [];
  const own = [resolve(out), ...filesOf(databaseFile)];
  return (await listPaths([root])).filter(
    ({ name }) => !own.includes(join(dirname(root), name)) && !basename(name).startsWith('spandesk-daily-'),
  );
}
