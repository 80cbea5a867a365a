import { cancelled, DeskError, fromErrorRecord, isUsersToMend } from '#core/errors.ts';
import type { IncomingFile } from '#core/files.ts';
import type { Call, Channel, Input, Output } from '#electron/desk/api.ts';
import type { CallOptions } from '#electron/workers/job.ts';
import { changed, isNewVersion, isWrite } from './changes.ts';
import { failureText } from './failure.ts';
import { host } from './host.ts';
import { withWriteId } from './write-ids.ts';

const send: Call = async (channel, input, options = {}) => {
  const outcome = await host.send(channel, plain(input), options).catch(() => {
    throw options.signal?.aborted
      ? cancelled()
      : new DeskError(
          'internal',
          'Spandesk is not answering. Try again, or start it again: nothing is lost or recorded twice.',
        );
  });
  if ('error' in outcome) throw fromErrorRecord(outcome.error);
  return outcome.output as never;
};

/** The calls of one form or button. Its write is stored once, however often it is pressed for want of an answer. */
export function newCaller(): Call {
  const form = crypto.randomUUID();
  return async <C extends Channel>(
    channel: C,
    input: Input<C>,
    options?: CallOptions,
  ): Promise<Output<C>> => {
    if (!isWrite(channel)) return send(channel, input, options);
    const output = await withWriteId({ form, channel, ...(input as object) }, (writeId) =>
      send(channel, { ...input, writeId }, options),
    ).catch((error: DeskError) => {
      // A write whose reply was lost, or that was cancelled too late, is stored all the same.
      if (!isUsersToMend(error.code)) changed(channel);
      throw error;
    });
    // Noted first, or the next poll would have every screen read afresh a second time.
    await send('system/status', {}).then(
      ({ externalVersion }) => isNewVersion(externalVersion),
      () => {},
    );
    changed(channel);
    return output;
  };
}

export const call: Call = newCaller();

export function messageOf(error: unknown): string | null {
  if (error instanceof DeskError) return error.code === 'cancelled' ? null : failureText(error);
  return error instanceof Error ? error.message : String(error);
}

export async function readFile(file: File): Promise<IncomingFile> {
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Vue's proxies cannot be cloned across a process boundary. It reads through them, so that a watcher sees every part. */
export function plain<T>(value: T): T {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return Array.from(value, plain) as T;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)])) as T;
}
