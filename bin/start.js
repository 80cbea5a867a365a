// `npm start`: the Electron shell where it can run, and otherwise the same desk on loopback.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { endLike, runCommand, runProgram, underSuitableNode } from './runtime.js';

const SLOW_DOWNLOAD_MS = 3000;
const DOWNLOAD_LIMIT_MS = 300_000;
/** A shell that fails sooner than this never opened. */
const LAUNCH_MS = 10_000;

const root = fileURLToPath(new URL('..', import.meta.url));
const electron = dirname(createRequire(import.meta.url).resolve('electron/package.json'));

/** Not `require('electron')`, which would download in the foreground and print a stack on failure. */
function installedRuntime() {
  const pathFile = join(electron, 'path.txt');
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  const file = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(electron, 'dist'), name);
  return existsSync(file) ? file : null;
}

async function downloadRuntime() {
  const message = "Downloading Electron's runtime, once only. For a browser instead: npm run serve";
  const notice = setTimeout(() => console.error(message), SLOW_DOWNLOAD_MS);
  const options = { stdio: 'ignore', signal: AbortSignal.timeout(DOWNLOAD_LIMIT_MS) };
  const outcome = await runProgram(process.execPath, [join(electron, 'install.js')], options);
  clearTimeout(notice);
  return outcome;
}

/** Resolves to why the shell could not run, or to null once it has run or the user has stopped it. */
async function runShell() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return 'there is no display';
  }
  if (!installedRuntime()) {
    const download = await downloadRuntime();
    if (download.stopped && !download.error) return (endLike(download), null);
  }
  const runtime = installedRuntime();
  if (!runtime) return 'its runtime could not be downloaded';
  const started = Date.now();
  // Editors built on Electron leave this set in their terminals, and it would turn ours into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const outcome = await runProgram(runtime, [root, ...process.argv.slice(2)], { stdio: 'inherit', env });
  if (outcome.code !== 0 && !outcome.stopped && Date.now() - started < LAUNCH_MS) return 'it failed to start';
  endLike(outcome);
  return null;
}

await underSuitableNode(async () => {
  const obstacle = await runShell();
  if (obstacle === null) return;
  console.error(`Electron cannot run here (${obstacle}), so the same desk is served on loopback.`);
  process.argv.splice(2, 0, 'serve');
  await runCommand();
});
