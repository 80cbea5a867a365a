import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { WorkerPool } from '#electron/workers/pool.ts';
import { scratchFolder } from '#test/support/scratch.ts';

let pool;
beforeEach(() => void (pool = new WorkerPool(join(import.meta.dirname, 'faulty-worker.ts'), 1)));
afterEach(() => pool.close());

const expectStillWorking = async () => expect(await pool.run('echo', ['next'])).toBe('next');

test('progress is not taken for a result, so each job gets its own answer', async () => {
  const answers = await Promise.all([1, 2, 3].map((n) => pool.run('report', [n])));
  expect(answers).toEqual([1, 2, 3]);
});

test('a coded error is rebuilt on this side', async () => {
  await expect(pool.run('refuse', [])).rejects.toMatchObject({ code: 'bad-input', message: 'No.' });
});

test.each([true, false])('a running job is cancelled (it heeds its flag: %s)', async (heeds) => {
  const abort = new AbortController();
  const job = pool.run('spin', [heeds], { signal: abort.signal, onProgress: () => abort.abort() });
  await expect(job).rejects.toMatchObject({ code: 'cancelled' });
  await expectStillWorking();
});

test.each([0, 1])('a worker that exits with %i fails its job and is replaced', async (code) => {
  await expect(pool.run('exit', [code])).rejects.toMatchObject({ code: 'worker' });
  await expectStillWorking();
});

test('an uncloneable argument or result fails only its own job', async () => {
  await expect(pool.run('echo', [new Proxy({}, {})])).rejects.toThrow(/could not be cloned/);
  await expect(pool.run('uncloneable', [])).rejects.toThrow(/could not be cloned/);
  await expectStillWorking();
});

test('closing settles running and waiting jobs', async () => {
  const jobs = Promise.allSettled([pool.run('spin', [false]), pool.run('echo', [1])]);
  await pool.close();
  expect((await jobs).map((job) => job.reason.code)).toEqual(['cancelled', 'cancelled']);
});

test('background jobs wait behind others', async () => {
  const order = [];
  const run = (name, background) => pool.run('echo', [name], { background }).then((done) => order.push(done));
  await Promise.all([run('first', true), run('second', true), run('urgent', false)]);
  expect(order).toEqual(['first', 'urgent', 'second']);
});

test('a missing or broken worker script is an error, not an endless respawn', async () => {
  const script = join(scratchFolder(), 'worker.mjs');
  expect(() => new WorkerPool(script, 1)).toThrow(/is missing/);
  writeFileSync(script, 'throw new Error("broken build")');
  const broken = new WorkerPool(script, 1);
  await expect(broken.run('echo', 1)).rejects.toThrow(/broken build/);
  await broken.close();
});

test('a job waits for a worker that is already starting, and does not start another', async () => {
  const wide = new WorkerPool(join(import.meta.dirname, 'faulty-worker.ts'), 4);
  onTestFinished(() => wide.close());
  // Threads are numbered in the order in which they start.
  const { threadId: before } = new Worker('', { eval: true });
  wide.warm(1);
  expect(await wide.run('thread', [])).toBe(before + 1);
});
