import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { decodeMulti, encode } from '@msgpack/msgpack';
import { BIN } from './cli.ts';

/** Starts a program that serves the desk, and waits for the address it prints. */
export async function launchServer(file: string, args: string[], options: SpawnOptions = {}) {
  const child = spawn(file, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const closed = once(child, 'close');
  let url: string | undefined;
  for await (const line of createInterface(child.stdout)) {
    url = /http:\/\/127\.0\.0\.1:\d+\/\?token=\w+/.exec(line)?.[0];
    if (url) break;
  }
  if (!url) throw new Error(`The server ended with ${await closed} before it printed an address: ${stderr}`);
  child.stdout.resume();
  const { origin, searchParams } = new URL(url);
  const token = searchParams.get('token')!;
  return {
    url,
    origin,
    token,
    stderr: () => stderr,
    /** Calls the API as the page does. Resolves to `{ output }` or `{ error }`. */
    async send(channel: string, input: unknown = {}) {
      const headers = { authorization: `Bearer ${token}` };
      const response = await fetch(`${origin}/api/${channel}`, {
        method: 'POST',
        headers,
        body: encode(input),
      });
      return JSON.parse(JSON.stringify([...decodeMulti(await response.arrayBuffer())].at(-1)));
    },
    /** Resolves to the exit code and signal, once every process that shares its output has ended. */
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return closed;
    },
  };
}

export function serveArguments(database: string) {
  return [BIN, 'serve', '--json', '--port', '0', '--db', database];
}

export function startServer(database: string) {
  return launchServer(process.execPath, serveArguments(database));
}

export type Server = Awaited<ReturnType<typeof launchServer>>;
