import { existsSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { installedRuntime } from '../../../bin/shell.js';
import manifest from '../../../package.json' with { type: 'json' };
import { withinReach } from './user.ts';

const checkout = join(import.meta.dirname, '../../..');
const DISPLAY_TOOLS = ['Xvfb', 'openbox', 'xdotool'];

const isOnPath = (tool: string) =>
  process.env.PATH!.split(delimiter).some((folder) => existsSync(join(folder, tool)));

/** Why the app cannot be tested here, or null if it can. */
export function electronObstacle() {
  if (!installedRuntime()) return "Electron's runtime is not installed: run `npx install-electron`";
  const missing = process.platform === 'linux' ? DISPLAY_TOOLS.filter((tool) => !isOnPath(tool)) : [];
  return missing.length > 0 ? `Their display needs ${missing.join(', ')}: install them` : null;
}

/** For `describe.skipIf`. Their native dialogs are answered through X11. */
export const withoutElectron = process.platform !== 'linux' || electronObstacle() !== null;

let command: string[] | undefined;

/** What runs the built checkout under Electron. */
export function builtApp() {
  const runtime = installedRuntime();
  if (!runtime) throw new Error(electronObstacle()!);
  const loaded = [
    'package.json',
    'out',
    ...Object.keys(manifest.dependencies).map((name) => `node_modules/${name}`),
  ];
  return (command ??= [
    join(withinReach(dirname(runtime)), basename(runtime)),
    withinReach(checkout, loaded),
  ]);
}
