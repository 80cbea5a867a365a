// Chromium's sandbox refuses root, so under root the app runs as `nobody`, from copies that it can read.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { scratchFolder } from '../scratch.ts';

const NOBODY = 65534;
const isRoot = process.getuid?.() === 0;

/** For `spawn`. */
export const AS_USER = isRoot ? { uid: NOBODY, gid: NOBODY } : {};

export function giveToUser(path: string) {
  if (isRoot) execFileSync('chown', ['-R', `${NOBODY}:${NOBODY}`, path]);
  return path;
}

export function newHome() {
  const home = scratchFolder();
  for (const name of ['Downloads', '.config']) mkdirSync(join(home, name));
  writeFileSync(join(home, '.config/user-dirs.dirs'), 'XDG_DOWNLOAD_DIR="$HOME/Downloads"\n');
  return giveToUser(home);
}

/** The user's own copy of a file, in a folder of its own. */
export function usersCopy(file: string) {
  const folder = scratchFolder();
  cpSync(file, join(folder, basename(file)), { preserveTimestamps: true });
  return join(giveToUser(folder), basename(file));
}

/** `folder` itself if the user can read it, and otherwise a copy of its `parts`. */
export function withinReach(folder: string, parts = ['.']) {
  if (!isRoot || canRead(parts.map((part) => join(folder, part)))) return folder;
  const copy = scratchFolder();
  for (const part of parts) cpSync(join(folder, part), join(copy, part), { recursive: true });
  return giveToUser(copy);
}

function canRead(paths: string[]) {
  try {
    return (
      execFileSync('find', [...paths, '!', '-readable'], { ...AS_USER, cwd: '/', stdio: 'pipe' }).length === 0
    );
  } catch {
    return false;
  }
}
