import { expect, test } from 'vitest';
import { effectScope, nextTick, ref } from 'vue';
import { badInput } from '#core/errors.ts';
import { follow, track } from '#renderer/calls/call-state.ts';

/** A query whose replies the test sends, in any order. */
function openQuery() {
  const sent: { input: number; signal?: AbortSignal; reply: PromiseWithResolvers<string> }[] = [];
  const state = track(
    (input: number, { signal }) => {
      const reply = Promise.withResolvers<string>();
      sent.push({ input, signal, reply });
      return reply.promise;
    },
    (error) => (error as Error).message,
  );
  const [input, revision, unreadable] = [ref<number | null>(1), ref(0), ref(false)];
  const mount = () => {
    const scope = effectScope();
    const around = { revision: () => revision.value, isUnreadable: () => unreadable.value };
    return { scope, query: scope.run(() => follow(state, () => input.value, around))! };
  };
  const settle = () => new Promise((resolve) => setImmediate(resolve));
  const answer = (index: number) => {
    sent[index].reply.resolve(`for ${sent[index].input}`);
    return settle();
  };
  return { sent, input, revision, unreadable, mount, answer, settle, ...mount() };
}

test('a result is stale from the very moment that its input, the store or a field changes', async () => {
  const { query, input, revision, unreadable, answer } = openQuery();
  expect(query.isStale).toBe(true);
  await answer(0);
  for (const [i, change] of [() => input.value++, () => revision.value++].entries()) {
    expect(query.isStale).toBe(false);
    change();
    expect(query.isStale).toBe(true);
    await nextTick();
    expect(query.isStale).toBe(true);
    await answer(i + 1);
  }
  unreadable.value = true;
  expect([query.data, query.isStale]).toEqual(['for 2', true]);
});

test('a late reply is dropped, and a failure keeps the last result with its own input', async () => {
  const { query, input, sent, answer, settle } = openQuery();
  input.value = 2;
  await nextTick();
  await answer(1);
  await answer(0);
  expect([sent[0].signal?.aborted, query.data]).toEqual([true, 'for 2']);
  input.value = 3;
  await nextTick();
  sent[2].reply.reject(badInput('No.'));
  await settle();
  expect(query).toMatchObject({
    data: null,
    error: 'No.',
    isStale: true,
    last: { input: 2, output: 'for 2' },
  });
});

test('a cancelled query stays stale until it is started again', async () => {
  const { query, input, answer } = openQuery();
  await answer(0);
  input.value = 2;
  await nextTick();
  query.cancel();
  await answer(1);
  expect(query).toMatchObject({ data: 'for 1', busy: false, isStale: true, isCancelled: true });
  query.refresh();
  await answer(2);
  expect(query).toMatchObject({ data: 'for 2', isStale: false, isCancelled: false });
});

test('a run that outlives its screen is not started twice', async () => {
  const { scope, mount, sent, answer } = openQuery();
  scope.stop();
  await answer(0);
  expect(mount().query).toMatchObject({ data: 'for 1', isStale: false });
  expect(sent).toHaveLength(1);
});
