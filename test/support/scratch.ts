import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folders: string[] = [];
process.once('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** An empty folder that is removed when the process ends. */
export function scratchFolder() {
  folders.push(mkdtempSync(join(process.env.SPANDESK_SCRATCH ?? tmpdir(), 'spandesk-')));
  return folders.at(-1)!;
}

export function scratchDatabase() {
  return join(scratchFolder(), 'desk.db');
}
