import { afterEach, expect, test } from 'vitest';
import { sampleDates, sampleSnapshot } from '#core/market/sample/history.ts';
import { chainFolder, withoutChains } from '#test/support/chains.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { changeQuotes, shifted } from '#test/support/market.ts';
import { cboeCsv } from '../../../samples/cboe-csv.ts';

const desks = [];
afterEach(() => Promise.all(desks.splice(0).map((desk) => desk.close())));

async function deskWith(files) {
  desks.push(openTestDesk());
  const { call } = desks.at(-1);
  await call('snapshot/import', { files });
  return call;
}

const dates = sampleDates().filter((date) => date <= '2025-10-24');
const sampleFiles = (change = (snapshot) => snapshot) =>
  dates.map((date) => ({
    name: `${date}.csv`,
    bytes: new TextEncoder().encode(cboeCsv(change(sampleSnapshot(date)))),
  }));
const rule = { underlying: 'demo', targetDays: [330], rungDays: [80, 20], moneyness: [1] };

test('changing later prices cannot change an earlier ticket', async () => {
  const dearer = (snapshot) =>
    snapshot.date > dates[0] ? changeQuotes(snapshot, (quote) => shifted(quote, 9)) : snapshot;
  const [first, second] = await Promise.all(
    [sampleFiles(), sampleFiles(dearer)].map(async (files) => {
      const call = await deskWith(files);
      return call('backtest/hedge', { id: (await call('backtest/run', rule)).id, index: 0 });
    }),
  );
  expect([first.date, first.tickets.fit.length > 1]).toEqual([dates[0], true]);
  expect(second.tickets).toEqual(first.tickets);
  expect(second.paths.fit.withCosts.at(-1)).not.toBe(first.paths.fit.withCosts.at(-1));
});

test("a backtest's hedge makes what the same portfolio makes, and its results persist", async () => {
  const call = await deskWith(sampleFiles());
  const result = await call('backtest/run', { ...rule, underlyingCost: 0 });
  expect(result.count + result.skippedCount).toBe(dates.length);
  expect(result.skipped.map(({ reason }) => reason)).toContain('The history ends before the hedge does');
  expect(result.notes[0]).toMatch(/not independent/);
  expect(await call('backtest/read', { id: result.id })).toEqual(result);

  const { target, rungs, until, premium } = await call('backtest/hedge', { id: result.id, index: 0 });
  await call('portfolio/open', { name: 'p', snapshotId: 1, request: { targets: [target], rungs } });
  const mark = (await call('portfolio/read', { portfolio: 'p' })).marks.find(({ date }) => date === until);
  expect((100 * mark.pnl) / premium).toBeCloseTo(result.hedges[0].errors.listed, 3);
  expect((100 * mark.deltaHedgePnl) / premium).toBeCloseTo(result.hedges[0].errors.delta, 3);
});

test('a backtest that is cancelled, or can carry nothing, stores nothing', async () => {
  const call = await deskWith(sampleFiles());
  const abort = new AbortController();
  await expect(
    call('backtest/run', rule, { signal: abort.signal, onProgress: () => abort.abort() }),
  ).rejects.toMatchObject({ code: 'cancelled' });
  await expect(call('backtest/run', { ...rule, until: 'last-expiry' })).rejects.toThrow(
    /The history ends before the hedge does/,
  );
  await expect(call('backtest/run', { ...rule, underlying: 'SPX' })).rejects.toThrow(
    /No chain of SPX is stored \(there are DEMO\)/,
  );
  expect(await call('backtest/list', {})).toEqual([]);
});

test.skipIf(withoutChains)('on the BTC history, listed beats daily delta and fit beats listed', async () => {
  const call = await deskWith(chainFolder('optionsdx/history-btc-2022-01_04'));
  const { count, methods } = await call('backtest/run', { underlying: 'BTC' });
  const { delta, listed, fit } = Object.fromEntries(methods.map((one) => [one.method, one]));
  expect(count).toBeGreaterThan(600);
  expect(listed.rmseWithoutCosts).toBeLessThan(0.75 * delta.rmseWithoutCosts);
  expect(fit.rmseWithoutCosts).toBeLessThanOrEqual(listed.rmseWithoutCosts);
  expect(fit.rmseWithCosts).toBeLessThan(listed.rmseWithCosts);
  expect(fit.meanLegs).toBeLessThanOrEqual(6);
});
