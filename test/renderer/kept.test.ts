import { afterEach, expect, test, vi } from 'vitest';
import { nextTick } from 'vue';
import { z } from 'zod';
import type * as module from '#renderer/stores/kept.ts';

function storage(entries: Record<string, string> = {}) {
  return {
    getItem: (key: string) => entries[key] ?? null,
    setItem: (key: string, text: string) => void (entries[key] = text),
  };
}

let pages = 0;
/** The draft as a newly loaded page finds it. */
async function load(machine: object, window: object) {
  vi.stubGlobal('localStorage', machine);
  vi.stubGlobal('sessionStorage', window);
  const url = `${import.meta.resolve('#renderer/stores/kept.ts')}?page=${pages++}`;
  const { kept } = (await import(url)) as typeof module;
  return kept('draft', z.object({ strike: z.number() }), { strike: 100 });
}
afterEach(() => void vi.unstubAllGlobals());

test('a new window starts from the latest edit, and cannot wipe an older window’s draft', async () => {
  const [machine, first] = [storage(), storage()];
  (await load(machine, first)).value.strike = 1;
  await nextTick();
  const second = await load(machine, storage());
  expect(second.value).toEqual({ strike: 1 });
  second.value.strike = 2;
  await nextTick();
  expect((await load(machine, first)).value).toEqual({ strike: 1 });
  expect((await load(machine, storage())).value).toEqual({ strike: 2 });
});

test.each(['{"strike":', '{"strike":"1"}', 'null'])('%s gives way to the default', async (draft) => {
  expect((await load(storage({ draft }), storage())).value).toEqual({ strike: 100 });
});
