import { toRaw } from 'vue';
import { cancelled, DeskError, fromErrorRecord, isUsersToMend } from '#core/errors.ts';
import type { IncomingFile } from '#core/files.ts';
import type { Call } from '#electron/desk/api.ts';
import { changed, isWrite } from './changes.ts';
import { failureText } from './failure.ts';
import { host } from './host.ts';

export const call: Call = async (channel, input, options = {}) => {
  const outcome = await host.send(channel, plain(input), options).catch(() => {
    // A write whose reply was lost, or that was cancelled too late, is stored all the same.
    if (isWrite(channel)) changed();
    throw options.signal?.aborted
      ? cancelled()
      : new DeskError('internal', 'Spandesk is not answering. Start it again; what was saved is safe.');
  });
  const wasRefused = 'error' in outcome && isUsersToMend(outcome.error.code);
  if (isWrite(channel) && !wasRefused) changed();
  if ('error' in outcome) throw fromErrorRecord(outcome.error);
  return outcome.output as never;
};

export function messageOf(error: unknown): string | null {
  if (error instanceof DeskError) return error.code === 'cancelled' ? null : failureText(error);
  return error instanceof Error ? error.message : String(error);
}

export async function readFile(file: File): Promise<IncomingFile> {
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Vue's proxies cannot be cloned across a process boundary. */
export function plain<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  const raw = toRaw(value);
  if (ArrayBuffer.isView(raw)) return raw;
  if (Array.isArray(raw)) return raw.map(plain) as T;
  return Object.fromEntries(Object.entries(raw).map(([key, item]) => [key, plain(item)])) as T;
}
