import { type ErrorRecord, isUsersToMend } from '#core/errors.ts';

/** Writes that may or may not be stored, by their action. */
const unanswered = new Map<string, { readonly writeId: string; hasFailed: boolean }>();

/** A question and its confirmation are one action. */
function keyOf(action: object): string {
  return JSON.stringify({ ...action, ask: undefined }, (_, value: unknown) =>
    value instanceof Uint8Array ? value.length : value,
  );
}

/** An action keeps its id until it has a sure answer, or until the user has gone on and stored something else. */
export async function withWriteId<Output>(
  action: object,
  send: (writeId: string) => Promise<Output>,
): Promise<Output> {
  const key = keyOf(action);
  const earlier = unanswered.get(key);
  const attempt = { writeId: earlier?.writeId ?? crypto.randomUUID(), hasFailed: false };
  unanswered.set(key, attempt);
  const leftBehind = [...unanswered].filter(([, { hasFailed }]) => hasFailed);
  try {
    const output = await send(attempt.writeId);
    for (const [ended, one] of [...leftBehind, [key, attempt] as const])
      if (unanswered.get(ended) === one) unanswered.delete(ended);
    return output;
  } catch (error) {
    attempt.hasFailed = true;
    // The refusal of a repeat says nothing of the first attempt.
    if (!earlier && isUsersToMend((error as ErrorRecord).code)) unanswered.delete(key);
    throw error;
  }
}
