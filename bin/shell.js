// Starts the Electron shell from a checkout, or says why it cannot run.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { runProgram } from './runtime.js';

const SLOW_DOWNLOAD_MS = 3000;
const DOWNLOAD_LIMIT_MS = 300_000;
/** A shell that fails sooner than this never opened. */
const LAUNCH_MS = 10_000;
const LAST_WORDS_MS = 500;

const root = fileURLToPath(new URL('..', import.meta.url));
const electron = dirname(createRequire(import.meta.url).resolve('electron/package.json'));

/** Not `require('electron')`, which would download in the foreground and print a stack on failure. */
export function installedRuntime() {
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

const obstacle = (reason, cure = '') => ({
  obstacle: `Electron cannot run here (${reason}), so the same desk is served on loopback.${cure}`,
});

const quoted = (path) => `'${path.replaceAll("'", `'\\''`)}'`;

/** Chromium aborts rather than run without its sandbox, and says why on standard error. */
function explainFailure(said, runtime) {
  if (/Running as root/.test(said)) {
    return obstacle('its sandbox does not run as root', '\nFor the app, start it as an ordinary user.');
  }
  if (!/SUID sandbox helper|No usable sandbox/.test(said)) return obstacle('it failed to start');
  const helper = quoted(join(dirname(runtime), 'chrome-sandbox'));
  return obstacle(
    'this system, like Ubuntu 24.04, lets only root set up its sandbox',
    `\nFor the app, run this once and start again:\n  sudo chown root:root ${helper} && sudo chmod 4755 ${helper}`,
  );
}

/** Resolves to how the shell ended, or to `{ obstacle }`: a message that says why it could not run. */
export async function runShell(args, { env, onSpawn } = {}) {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return obstacle('there is no display');
  }
  if (!installedRuntime()) {
    const download = await downloadRuntime();
    if (download.stopped && !download.error) return download;
  }
  const runtime = installedRuntime();
  if (!runtime) return obstacle('its runtime could not be downloaded');
  const started = Date.now();
  const isLaunching = () => Date.now() - started < LAUNCH_MS;
  let said = '';
  let allSaid;
  const outcome = await runProgram(runtime, [root, ...args], {
    stdio: ['inherit', 'inherit', 'pipe'],
    // Editors built on Electron leave this set in their terminals, and it would turn ours into plain Node.
    env: { ...process.env, ...env, ELECTRON_RUN_AS_NODE: undefined },
    onSpawn(child) {
      allSaid = once(child.stderr, 'close');
      // Chromium's crash handler can hold the pipe open after the shell has gone.
      child.stderr.unref().on('data', (chunk) => {
        process.stderr.write(chunk);
        if (isLaunching()) said += chunk;
      });
      onSpawn?.(child);
    },
  });
  if (outcome.code === 0 || outcome.stopped || !isLaunching()) return outcome;
  await Promise.race([allSaid, delay(LAST_WORDS_MS)]);
  return explainFailure(said, runtime);
}
