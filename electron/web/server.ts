import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decode, encode } from '@msgpack/msgpack';
import { toErrorRecord } from '#core/errors.ts';
import type { Desk } from '../desk/desk.ts';
import type { WireMessage } from '../desk/wire.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

export async function serveDesk(
  desk: Desk,
  rendererFolder: string,
  port: number,
): Promise<{ url: string; close(): void }> {
  const token = randomBytes(24).toString('hex');
  const handle = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const { pathname } = new URL(request.url ?? '/', 'http://127.0.0.1');
    if (!pathname.startsWith('/api/')) {
      const file = pathname === '/' ? 'index.html' : pathname;
      const body = await readFile(join(rendererFolder, file));
      response.writeHead(200, { 'content-type': TYPES[extname(file)] }).end(body);
      return;
    }
    if (request.headers.authorization !== `Bearer ${token}`) return void response.writeHead(403).end();
    const abort = new AbortController();
    response.on('close', () => abort.abort());
    const send = (message: WireMessage): void =>
      void response.write(encode(message, { ignoreUndefined: true }));
    try {
      const input = decode(await buffer(request));
      send({
        output:
          (await desk.dispatch(pathname.slice(5), input, {
            signal: abort.signal,
            onProgress: (progress) => send({ progress }),
          })) ?? null,
      });
    } catch (error) {
      send({ error: toErrorRecord(error) });
    }
    response.end();
  };
  const server = createServer(
    (request, response) => void handle(request, response).catch(() => response.writeHead(404).end()),
  );
  await new Promise<void>((resolve) => server.listen(port, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    close: () => server.close().closeAllConnections(),
  };
}
