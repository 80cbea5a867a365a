// A screen, a keyboard and a mouse of the tests' own, for what lies outside the page.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import { promisify } from 'node:util';
import { scratchFolder } from '../scratch.ts';

/** Resolves to the first thing that it prints. It ends with this process, however that ends. */
async function startService(command: string[], env: NodeJS.ProcessEnv) {
  const child = spawn('setpriv', ['--pdeathsig', 'TERM', ...command], {
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const said = await Promise.race([once(child.stdout, 'data'), once(child, 'exit').then(() => null)]);
  if (!said) throw new Error(`${command.join(' ')} ended at once. Run it by hand to see why.`);
  child.unref();
  (child.stdout as Socket).unref();
  return String(said).trim();
}

export async function openDisplay(size = '1600x1000') {
  const bare = { PATH: process.env.PATH, HOME: scratchFolder(), LANG: 'C.UTF-8' };
  const server = ['Xvfb', '-displayfd', '1', '-screen', '0', `${size}x24`, '-nolisten', 'tcp', '-noreset'];
  const env = { ...bare, DISPLAY: `:${await startService(server, bare)}` };
  await startService(['openbox', '--sm-disable', '--startup', 'echo ready'], env);

  const xdotool = async (...args: (string | number)[]) =>
    (await promisify(execFile)('xdotool', args.map(String), { env })).stdout.trim();
  /** xdotool fails where it finds nothing, or where a window goes while it looks. */
  const look = (...args: (string | number)[]) => xdotool(...args).catch(() => '');

  async function describe(id: string) {
    const [name, geometry] = await Promise.all([look('getwindowname', id), look('getwindowgeometry', id)]);
    const [width, height] = /Geometry: (\d+)x(\d+)/.exec(geometry)?.slice(1).map(Number) ?? [];
    return width ? { id, name, width, height } : null;
  }

  return {
    name: env.DISPLAY,
    xdotool,
    /** The window that has the keyboard, if any has. */
    async focused() {
      const [active, focus] = await Promise.all([look('getactivewindow'), look('getwindowfocus')]);
      return active && active === focus ? describe(active) : null;
    },
    exists: async (id: string) => (await look('getwindowgeometry', id)) !== '',
    /** `x` and `y` count from the window's top left corner. Does nothing if it has gone. */
    click: (id: string, x: number, y: number) =>
      look('mousemove', '--window', id, Math.round(x), Math.round(y), 'click', 1),
  };
}

export type Display = Awaited<ReturnType<typeof openDisplay>>;

let shared: Promise<Display> | undefined;

/** One for each test file, whose tests take turns. */
export const usualDisplay = () => (shared ??= openDisplay());
