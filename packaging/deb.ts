// electron-builder's own .deb downloads its tools, and leaves the sandbox's helper without its rights where Ubuntu
// needs them. This one takes only dpkg-deb, and has no script to run on the user's machine.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** No space may be in it: Chromium's sandbox helper cannot start a program from such a path. */
const APP = 'usr/lib/spandesk';
const FILES = {
  'usr/share/applications/spandesk.desktop': 'debian/spandesk.desktop',
  'usr/share/doc/spandesk/copyright': 'debian/copyright',
  'usr/share/icons/hicolor/scalable/apps/spandesk.svg': '../renderer/icon.svg',
};

const run = (file: string, ...args: string[]): string =>
  execFileSync(file, args, { encoding: 'utf8' }).trim();

export interface DebOptions {
  readonly version: string;
  readonly output: string;
  readonly compression: 'xz' | 'none';
}

/** Wraps a packaged app's folder, and returns the path of the .deb. */
export function writeDeb(appFolder: string, { version, output, compression }: DebOptions): string {
  const root = mkdtempSync(join(tmpdir(), 'spandesk-deb-'));
  try {
    layOut(root, appFolder);
    const architecture = run('dpkg', '--print-architecture');
    writeControl(root, { Version: version, Architecture: architecture });
    setModes(root);
    const file = join(output, `spandesk_${version}_${architecture}.deb`);
    run('dpkg-deb', '--root-owner-group', `-Z${compression}`, '--build', root, file);
    return file;
  } finally {
    rmSync(root, { recursive: true });
  }
}

function layOut(root: string, appFolder: string): void {
  cpSync(appFolder, join(root, APP), { recursive: true });
  for (const [path, source] of Object.entries(FILES))
    cpSync(join(import.meta.dirname, source), join(root, path));
  mkdirSync(join(root, 'usr/bin'));
  // Not `spandesk`, which is the command that npm installs, and that a nightly job may be calling.
  symlinkSync('../lib/spandesk/spandesk', join(root, 'usr/bin/spandesk-desktop'));
}

function writeControl(root: string, fields: Record<string, string>): void {
  const size = parseInt(run('du', '-sk', '--apparent-size', root));
  const added = Object.entries({ ...fields, 'Installed-Size': size }).map(
    ([name, value]) => `${name}: ${value}\n`,
  );
  mkdirSync(join(root, 'DEBIAN'));
  const fixed = readFileSync(join(import.meta.dirname, 'debian/control'), 'utf8');
  writeFileSync(join(root, 'DEBIAN/control'), fixed + added.join(''));
}

function setModes(root: string): void {
  run('chmod', '-R', 'u=rwX,go=rX', root);
  run(
    'find',
    root,
    '-type',
    'f',
    '(',
    '-name',
    '*.so*',
    '-o',
    '-name',
    '*.node',
    ')',
    '-exec',
    'chmod',
    '644',
    '{}',
    '+',
  );
  // Where user namespaces are withheld, as on Ubuntu 24.04, Chromium sets up its sandbox through this.
  chmodSync(join(root, APP, 'chrome-sandbox'), 0o4755);
}
