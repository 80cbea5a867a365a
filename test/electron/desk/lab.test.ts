import { afterAll, describe, expect, it } from 'vitest';
import { openTestDesk } from '#test/support/desk.ts';
import { mainCase, runLab } from '#test/support/lab.ts';
import { BLACK_SCHOLES, MERTON } from '#test/support/paper.ts';
import { scratchDatabase } from '#test/support/scratch.ts';

const database = scratchDatabase();
const desk = openTestDesk(database, 3);
afterAll(() => desk.close());

const roll = { maturity: 0.12, minStrike: 60, maxStrike: 120 };
const simulated = (simulation) => ({
  title: 'Simulated',
  spec: mainCase(MERTON, ['delta', 'gq2'], { simulation }),
});

describe('Lab runs', () => {
  it('give the very same result for a seed on one thread and on three workers, and another for another seed', async () => {
    const request = simulated({ paths: 130_001, seed: 9, roll });
    const fractions: number[] = [];
    const { cases } = await desk.call('lab/run', request, {
      onProgress: ({ fraction }) => fractions.push(fraction),
    });
    expect(JSON.stringify(cases)).toBe(JSON.stringify(runLab(request.spec).cases));
    expect(fractions.filter((fraction) => fraction > 0.1 && fraction < 0.9).length).toBeGreaterThan(0);
    expect(fractions.at(-1)).toBe(1);
    const [one, two] = [1, 2].map(
      (seed) => runLab(simulated({ paths: 100, seed }).spec).cases[0].hedges[0].errors[0],
    );
    expect(one.rmse).not.toBe(two.rmse);
  });

  it('let other work through while they run, and store nothing when cancelled', async () => {
    const before = await desk.call('lab/list', {});
    const controller = new AbortController();
    const started = Promise.withResolvers<void>();
    const onProgress = ({ label }) => label.startsWith('Simulating') && started.resolve();
    const long = desk.call('lab/run', simulated({ paths: 100_000_000 }), {
      signal: controller.signal,
      onProgress,
    });
    await started.promise;
    const quick = await desk.call('lab/run', { title: 'Quick', spec: mainCase(BLACK_SCHOLES, ['gq1']) });
    controller.abort();
    await expect(long).rejects.toMatchObject({ code: 'cancelled' });
    expect((await desk.call('lab/list', {})).map(({ id }) => id)).toEqual([
      quick.id,
      ...before.map(({ id }) => id),
    ]);
  });

  it('are stored once, reopen after a restart with their inputs, and can be deleted', async () => {
    const request = { ...simulated({ paths: 200, seed: 77 }), title: "Robert'); DROP TABLE lab_runs;--" };
    const run = await desk.call('lab/run', request);
    expect((await desk.call('lab/run', request)).id).toBe(run.id);
    const restarted = openTestDesk(database);
    const reopened = await restarted.call('lab/read', { id: run.id });
    await restarted.close();
    expect(reopened).toEqual(run);
    expect(reopened).toMatchObject({ title: request.title, spec: request.spec });
    await desk.call('lab/delete', { id: run.id });
    await expect(desk.call('lab/read', { id: run.id })).rejects.toMatchObject({ code: 'not-found' });
    await expect(desk.call('lab/delete', { id: run.id })).rejects.toMatchObject({ code: 'not-found' });
  });
});
