import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultDatabaseFile } from '#electron/host/files.ts';
import { type Display, usualDisplay } from './display.ts';
import { builtApp } from './runtime.ts';
import { until } from './until.ts';
import { AS_USER, newHome } from './user.ts';

export interface Launch {
  /** A packaged app's program. By default, the built checkout. */
  readonly program?: string;
  /** Given again, it makes a launch by the same user. */
  readonly home?: string;
  /** By default, the usual one in that home. */
  readonly database?: string;
  readonly display?: Display;
  readonly flags?: string[];
  readonly env?: NodeJS.ProcessEnv;
}

let fontCaches: string | undefined;

/** A session with nothing of the tester's own: not its files, its screen or its message buses. */
const linuxSession = (home: string, display: Display) => ({
  PATH: process.env.PATH,
  LANG: 'C.UTF-8',
  HOME: home,
  DISPLAY: display.name,
  XDG_CACHE_HOME: (fontCaches ??= newHome()),
  DBUS_SESSION_BUS_ADDRESS: 'disabled:',
  DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
  GSETTINGS_BACKEND: 'memory',
});

/** Starts the app's process as an ordinary user, and waits for nothing. */
export async function startApp({ program, home = newHome(), flags = [], env, ...launch }: Launch = {}) {
  const display = process.platform === 'linux' ? (launch.display ?? (await usualDisplay())) : null;
  const database = launch.database ?? defaultDatabaseFile({}, process.platform, home);
  // Only Linux takes its folders from HOME.
  const session = display
    ? linuxSession(home, display)
    : { ...process.env, ELECTRON_RUN_AS_NODE: undefined, SPANDESK_DB: database };
  const [file, ...args] = [
    ...(program ? [program] : [...builtApp(), '--inspect=0']),
    ...(display ? [] : [`--user-data-dir=${join(home, 'profile')}`]),
    ...(launch.database ? ['--db', database] : []),
    '--remote-debugging-port=0',
    ...flags,
  ];
  const startedAt = Date.now();
  const child = spawn(file, args, {
    ...AS_USER,
    cwd: home,
    env: { ...session, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const exited = once(child, 'exit').then(([code, signal]) => code ?? signal);

  const whileRunning = <T>(what: string, look: () => T | Promise<T>) =>
    until(what, () => {
      if (child.exitCode !== null || child.signalCode) throw new Error(`The app ended early: ${stderr}`);
      return look();
    });
  const address = (who: string) =>
    whileRunning(`${who} to listen`, () => new RegExp(`${who} listening on (\\S+)\\s`).exec(stderr)?.[1]);

  return {
    pid: child.pid!,
    home,
    database,
    display: display!,
    startedAt,
    /** Resolves to the exit code, or the signal. */
    exited,
    stderr: () => stderr,
    log: () => (existsSync(`${database}.log`) ? readFileSync(`${database}.log`, 'utf8') : ''),
    /** A packaged app's fuses shut this one out. */
    mainAddress: () => address('Debugger'),
    /** Once the page has begun to load: Playwright never finds a window that was blank when it came. */
    async pageAddresses() {
      const browser = await address('DevTools');
      const page = await whileRunning('the page', async () => {
        const targets = await (await fetch(`http://${new URL(browser).host}/json/list`)).json();
        return targets.find(({ title }) => title === 'Spandesk')?.webSocketDebuggerUrl as string;
      });
      return { browser, page };
    },
    /** SIGTERM asks it to quit, as a logout does. */
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}

export type StartedApp = Awaited<ReturnType<typeof startApp>>;
