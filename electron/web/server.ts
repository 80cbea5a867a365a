import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { badInput, toSet } from '#core/errors.ts';
import { errorCodeOf } from '#db/failures.ts';
import type { RemoteDesk } from '../host/remote-desk.ts';
import { encodeMessage, MAX_REQUEST_BYTES, TOO_LARGE } from '../host/wire.ts';
import { Gate, type Refusal } from './gate.ts';
import { pageFiles, SECURITY_HEADERS } from '../host/pages.ts';

export interface LoopbackHost {
  /** Holds the token. */
  readonly url: string;
  close(): void;
}

/** Tried first, because a browser keeps the desk's preferences by port. */
const USUAL_PORT = 7726;
const API = '/api/';
/** A reply is written in pieces of this size, so that a large one leaves room for other requests. */
const PIECE_BYTES = 4 << 20;

/** Serves the desk to a browser on this machine. Without a `port`, takes the usual one or else any. */
export async function serveDesk(
  desk: RemoteDesk,
  rendererFolder: string,
  port?: number,
): Promise<LoopbackHost> {
  const gate = new Gate();
  const findFile = pageFiles(rendererFolder);

  async function servePage(
    request: IncomingMessage,
    response: ServerResponse,
    url: URL,
  ): Promise<Refusal | null> {
    if (request.method !== 'GET' && request.method !== 'HEAD') return { status: 405, message: 'Use GET.' };
    const file = await findFile(url.pathname);
    if (!file) return { status: 404, message: 'There is no such page.' };
    response.setHeader('set-cookie', `${gate.cookie(request)}; HttpOnly; SameSite=Strict; Path=/`);
    response.writeHead(200, { 'content-type': file.mediaType }).end(file.bytes);
    return null;
  }

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<Refusal | null> {
    const url = URL.parse(request.url ?? '', 'http://127.0.0.1');
    if (!url) return { status: 400, message: 'The address is not valid.' };
    return (
      gate.checkSource(request) ??
      (url.pathname.startsWith(API)
        ? (gate.checkApi(request) ?? serveCall(desk, url.pathname.slice(API.length), request, response))
        : (gate.checkPage(request, url) ?? servePage(request, response, url)))
    );
  }

  const server = createServer((request, response) => {
    response.setHeaders(new Map(Object.entries(SECURITY_HEADERS)));
    void serve(request, response)
      .catch((): Refusal => ({ status: 500, message: 'Spandesk could not answer. Start it again.' }))
      .then((refusal) => refusal && refuse(response, refusal));
  });
  await listen(server, port);
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${gate.token}`,
    close: () => server.close().closeAllConnections(),
  };
}

async function serveCall(
  desk: RemoteDesk,
  channel: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<Refusal | null> {
  if (request.method !== 'POST') return { status: 405, message: 'Use POST.' };
  // A declared length lets an oversized request be refused unread, and Node reads no further than it.
  const length = Number(request.headers['content-length']);
  if (Number.isNaN(length)) return { status: 411, message: 'The request must state its length.' };
  if (length > MAX_REQUEST_BYTES) return { status: 413, message: TOO_LARGE };

  const gone = new AbortController();
  response.once('close', () => gone.abort());
  response.setHeader('content-type', 'application/vnd.msgpack');
  let outcome = await desk.answer(channel, await readBody(request, length), {
    signal: gone.signal,
    onProgress: (progress) => response.write(encodeMessage({ progress })),
  });
  // A reply that is the outcome alone states its length, and the page can then decode it in one go.
  if (!response.headersSent) response.setHeader('content-length', outcome.length);
  for (; outcome.length > PIECE_BYTES; outcome = outcome.subarray(PIECE_BYTES)) {
    if (!response.write(outcome.subarray(0, PIECE_BYTES)))
      await once(response, 'drain', { signal: gone.signal });
    await nextTurn();
  }
  response.end(outcome);
  return null;
}

async function readBody(request: IncomingMessage, length: number): Promise<Uint8Array<ArrayBuffer>> {
  const body = new Uint8Array(length);
  let filled = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    body.set(chunk, filled);
    filled += chunk.length;
  }
  return body;
}

function refuse(response: ServerResponse, { status, message }: Refusal): void {
  if (response.headersSent) return void response.destroy();
  response
    .writeHead(status, { 'content-type': 'text/plain; charset=utf-8', connection: 'close' })
    .end(message);
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, '127.0.0.1'), 'listening');
  } catch (error) {
    if (!/^(EADDRINUSE|EACCES)$/.test(errorCodeOf(error))) throw error;
    if (port === undefined) return listen(server, 0);
    throw badInput(
      `Port ${port} is in use or not allowed. Choose another, or 0 for any free one.`,
      toSet('port'),
    );
  }
}
