// The desk, as a worker thread of the loopback host or a utility process of the shell.
import { flushCompileCache } from 'node:module';
import { parentPort } from 'node:worker_threads';
import { toErrorRecord } from '#core/errors.ts';
import { backUpToFile, restoreDatabase } from '#db/backup.ts';
import { RefusedFile } from '#db/failures.ts';
import { type Desk, type DeskOptions, openDesk } from '../desk/desk.ts';
import type { CallOptions } from '../workers/job.ts';
import type { Bytes, FromDesk, Tasks, ToDesk } from './desk-messages.ts';
import { answer } from './wire.ts';

let options: DeskOptions;
let opened: Desk | undefined;
/** Opened on first use, so that a database that will not open can still be restored. */
const desk = (): Desk => (opened ??= openDesk(options));
const running = new Map<number, AbortController>();

type Handlers = {
  [T in keyof Tasks]: (...args: Parameters<Tasks[T]>) => ReturnType<Tasks[T]> | Awaited<ReturnType<Tasks[T]>>;
};

const handlers = (call: CallOptions): Handlers => ({
  open() {
    try {
      desk();
      return null;
    } catch (error) {
      if (error instanceof RefusedFile) return error.message;
      throw error;
    }
  },
  answer: (channel, request) => answer(request, (input) => desk().dispatch(channel, input, call)),
  backUp: (path) => backUpToFile(options.databaseFile, path),
  restore: (path) => restoreDatabase(options.databaseFile, { path }, () => opened?.releaseDatabase()),
  close() {
    // The host kills this process next, so Node would never save what it has compiled.
    flushCompileCache();
    return opened?.close();
  },
});

async function run(id: number, task: keyof Tasks, args: unknown[]): Promise<void> {
  const controller = new AbortController();
  running.set(id, controller);
  try {
    const handler = handlers({ signal: controller.signal, onProgress: (progress) => send({ id, progress }) })[
      task
    ];
    const result = await (handler as (...args: unknown[]) => unknown)(...args);
    if (task === 'answer') sendBytes(id, result as Bytes);
    else send({ id, result });
  } catch (error) {
    send({ id, error: toErrorRecord(error) });
  }
  running.delete(id);
}

function receive(message: ToDesk): void {
  if ('options' in message) options = message.options;
  else if ('cancel' in message) running.get(message.cancel)?.abort();
  else void run(message.id, message.task, message.args);
}

function send(message: FromDesk): void {
  (parentPort ?? process.parentPort).postMessage(message);
}

/** A thread moves them. A process copies their whole buffer, which the encoder leaves with room to spare. */
function sendBytes(id: number, bytes: Bytes): void {
  if (parentPort) parentPort.postMessage({ id, result: bytes } satisfies FromDesk, [bytes.buffer]);
  else send({ id, result: bytes.slice() });
}

if (parentPort) parentPort.on('message', receive);
else process.parentPort.on('message', ({ data }) => receive(data as ToDesk));
