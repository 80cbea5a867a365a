import { decode, encode } from '@msgpack/msgpack';
import { badInput, type ErrorRecord, toErrorRecord } from '#core/errors.ts';
import { MAX_FILE_BYTES } from '#core/files.ts';
import type { Progress } from '#core/monitor.ts';
import type { Bytes } from './desk-messages.ts';

/** A call ends in one outcome, after any number of progress reports. */
export type Outcome = { readonly output: unknown } | { readonly error: ErrorRecord };
export type WireMessage = Outcome | { readonly progress: Progress };

export const MAX_REQUEST_BYTES = MAX_FILE_BYTES + (1 << 20);
export const TOO_LARGE = `The desk takes at most ${MAX_FILE_BYTES >> 20} MB at once. Send fewer files, or use the command line.`;

/** Both hosts of the desk speak MessagePack, so that a value means the same in the shell as in a browser. */
export function encodeMessage(message: WireMessage): Bytes {
  return encode(message, { ignoreUndefined: true });
}

export function encodeFailure(error: unknown): Bytes {
  return encodeMessage({ error: { ...toErrorRecord(error), stack: undefined } });
}

/** Runs an encoded request, which it uses up. Never rejects: a failure is an outcome too. */
export async function answer(request: Bytes, run: (input: unknown) => Promise<unknown>): Promise<Bytes> {
  try {
    if (request.length > MAX_REQUEST_BYTES) throw badInput(TOO_LARGE);
    const input = decodeInput(request);
    // Freed now, or a long history would be held twice for as long as its import runs.
    request.buffer.transfer(0);
    return encodeMessage({ output: (await run(input)) ?? null });
  } catch (error) {
    return encodeFailure(error);
  }
}

function decodeInput(request: Uint8Array): unknown {
  try {
    return withOwnBuffers(decode(request));
  } catch {
    throw badInput('The request is not valid MessagePack.');
  }
}

/** Decoded files are views of the whole request: sending one to a worker would copy, or take, them all. */
function withOwnBuffers(value: unknown): unknown {
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withOwnBuffers);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withOwnBuffers(item)]));
}
