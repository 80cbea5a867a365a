import { readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'electron-builder';
import { installedRuntime } from '../bin/shell.js';

export interface PackagedApp {
  readonly folder: string;
  readonly electronVersion: string;
}

/** Joins the build in out/ to Electron's runtime for this Linux machine, as electron-builder.yml says. */
export async function packageApp(output: string): Promise<PackagedApp> {
  const runtime = installedRuntime();
  if (!runtime) throw new Error("Electron's runtime is not installed. Run `npx install-electron`.");
  const electronDist = dirname(runtime);
  const electronVersion = readFileSync(join(electronDist, 'version'), 'utf8').trim();
  await build({
    projectDir: join(import.meta.dirname, '..'),
    linux: ['dir'],
    publish: 'never',
    config: { electronDist, electronVersion, directories: { output } },
  });
  const name = process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`;
  // electron-builder removes Electron's demonstration app only from a runtime that it has downloaded itself.
  rmSync(join(output, name, 'resources/default_app.asar'), { force: true });
  return { folder: join(output, name), electronVersion };
}
