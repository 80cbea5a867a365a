import { expect, it } from 'vitest';
import { withWriteId } from '../../renderer/api/write-ids.ts';

/** The id that an action is sent with, where it ends in the error `code`, or else well. */
async function press(action: object, code?: string) {
  let sent = '';
  await withWriteId(action, async (writeId) => {
    sent = writeId;
    if (code) throw Object.assign(new Error(code), { code });
  }).catch(() => {});
  return sent;
}

it('keeps an id through lost replies, a dead desk and a question, until the write is answered', async () => {
  const first = await press({ quantity: 1, ask: false }, 'internal');
  expect(await press({ quantity: 2 }, 'bad-input')).not.toBe(first);
  expect(await press({ quantity: 1, ask: true }, 'worker')).toBe(first);
  expect(await press({ quantity: 1, ask: true }, 'question')).toBe(first);
  expect(await press({ quantity: 1, ask: false })).toBe(first);
  expect(await press({ quantity: 1, ask: false })).not.toBe(first);
});

it('takes the same action for a new one once the user has gone on to store something else', async () => {
  const first = await press({ file: 'a.csv' }, 'cancelled');
  await press({ remove: 1 });
  expect(await press({ file: 'a.csv' })).not.toBe(first);
});
