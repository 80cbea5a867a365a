import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { restoreDatabase } from '#db/backup.ts';
import { BUSY_TIMEOUT_MS } from '#db/inspect.ts';
import { databaseWith, holdWriteLock, portfolioNames } from '#test/db/files.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { newDesk, textFile } from '#test/support/portfolio-desk.ts';
import { scratchDatabase } from '#test/support/scratch.ts';

/** A desk whose database another connection is writing to. */
function lockedDesk() {
  const database = databaseWith('mine');
  const desk = openTestDesk(database);
  onTestFinished(() => desk.close());
  const remove = (options = {}) => desk.call('portfolio/delete', { portfolio: 'mine' }, options);
  return { database, desk, remove, release: holdWriteLock(database) };
}

it('a write waits for the lock and says so, while reads go on', async () => {
  const { database, desk, remove, release } = lockedDesk();
  const onProgress = vi.fn();
  const removing = remove({ onProgress });
  expect(await desk.call('snapshot/list', {})).toEqual([]);
  expect(onProgress.mock.calls[0][0].label).toMatch(/^Waiting for another program/);
  release();
  await removing;
  expect(portfolioNames(database)).toEqual([]);
});

it('a waiting write can be cancelled, and gives up in the end', async () => {
  const { database, remove, release } = lockedDesk();
  await expect(remove({ signal: AbortSignal.timeout(50) })).rejects.toMatchObject({ code: 'cancelled' });
  const removing = remove();
  const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 2 * BUSY_TIMEOUT_MS);
  onTestFinished(() => clock.mockRestore());
  await expect(removing).rejects.toThrow(/another program is keeping it locked/);
  release();
  expect(portfolioNames(database)).toEqual(['mine']);
});

it('a write that waited out a restore does not touch what was restored', async () => {
  const { database, remove, release } = lockedDesk();
  const removing = remove();
  release();
  restoreDatabase(database, { path: databaseWith('mine') });
  await expect(removing).rejects.toThrow(/was restored/);
  expect(portfolioNames(database)).toEqual(['mine']);
});

describe('a write sent twice', () => {
  const positions = [{ type: 'call', strike: 5000, expiry: '2026-09-18', quantity: -10 }];
  const trade = {
    portfolio: 'p',
    date: '2025-09-26',
    fills: [{ type: 'underlying', quantity: 5, price: 5010 }],
  };

  it('is recorded once and answered alike: at once, later, and by a desk that has started again', async () => {
    const database = scratchDatabase();
    const desk = openTestDesk(database, 1);
    await desk.call('sample/load', {});
    const start = () =>
      desk.call('portfolio/start', { name: 'p', underlying: 'DEMO', positions, writeId: 'a' });
    const [first, twin] = await Promise.all([start(), start()]);
    expect(twin).toEqual(first);
    const traded = await desk.call('portfolio/trade', { ...trade, writeId: 'b' });
    await desk.close();

    const { call, close } = openTestDesk(database, 1);
    onTestFinished(close);
    const entries = async () => (await call('portfolio/read', { portfolio: 'p' })).ledger.length;
    expect(await call('portfolio/trade', { ...trade, writeId: 'b' })).toEqual(traded);
    expect(await entries()).toBe(2);
    for (const writeId of ['c', undefined, undefined]) await call('portfolio/trade', { ...trade, writeId });
    expect(await entries()).toBe(5);
    for (let sent = 0; sent < 2; sent++)
      expect(await call('portfolio/undo', { portfolio: 'p', writeId: 'd' })).toEqual({ undone: 5, entry: 6 });
    for (let sent = 0; sent < 2; sent++)
      expect(await call('portfolio/delete', { portfolio: 'p', writeId: 'e' })).toMatchObject({ name: 'p' });
  });
});

describe('an import', () => {
  const chain = (name: string, date = '') =>
    textFile(
      name,
      [
        'underlying,date,spot,expiry,strike,type,bid,ask',
        ...[
          [95, 7, 2],
          [100, 4, 4],
          [105, 2, 7],
        ].flatMap(([strike, ...prices]) =>
          prices.map(
            (bid, i) => `XYZ,${date},100,2025-06-20,${strike},${i ? 'put' : 'call'},${bid},${bid + 0.1}`,
          ),
        ),
      ].join('\n'),
    );
  const datesIn = async (call) => (await call('snapshot/list', {})).map(({ date }) => date);
  const startOn = (call, date: string) =>
    call('portfolio/start', {
      name: 'p',
      underlying: 'XYZ',
      date,
      positions: [{ type: 'call', strike: 100, expiry: '2025-06-20', quantity: -1 }],
    });

  it('is undone whole, or not at all', async () => {
    const { call, load, act } = newDesk();
    const dates = ['2025-03-03', '2025-03-04', '2025-03-05'];
    const snapshots = await load(dates.map((date) => chain(`${date}.csv`, date)));
    await startOn(call, dates[1]);
    await expect(call('snapshot/undo-import', { snapshots })).rejects.toThrow(
      /all of it stays: its chain of 2025-03-04 is used by the portfolio "p"/,
    );
    expect(await datesIn(call)).toEqual(dates);
    await act('delete');
    await call('snapshot/undo-import', { snapshots });
    expect(await datesIn(call)).toEqual([]);
  });

  it('with a corrected date takes the place of the wrong day, unless a portfolio rests on that', async () => {
    const { call } = newDesk();
    const importOn = (date?: string) =>
      call('snapshot/import', { files: [chain('x.csv', '2025-03-03')], date });
    await importOn();
    const { snapshots, warnings } = await importOn('2025-03-04');
    expect(warnings).toContain(
      'The same file was stored before as the chain of 2025-03-03. It is now that of 2025-03-04 instead.',
    );
    await importOn();
    expect(await datesIn(call)).toEqual(['2025-03-04']);
    await call('snapshot/undo-import', { snapshots });
    expect(await datesIn(call)).toEqual(['2025-03-03']);
    await importOn('2025-03-04');
    await importOn('2025-03-03');
    expect(await datesIn(call)).toEqual(['2025-03-03']);
    await startOn(call, '2025-03-03');
    expect((await importOn('2025-03-05')).notes[0]).toMatch(/stays because it is used by the portfolio "p"/);
    expect(await datesIn(call)).toEqual(['2025-03-03', '2025-03-05']);
  });
});
