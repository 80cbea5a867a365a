import { describe, expect, test } from 'vitest';
import { parseFillSpec } from '#core/import/positions/fill-ref.ts';
import { sumOf } from '#core/math/arrays.ts';
import { cashTotal, newDesk, textFile } from '#test/support/portfolio-desk.ts';

const [DAY_1, DAY_2, DAY_3, U2, U1, T] = [
  '2025-09-26',
  '2025-10-03',
  '2025-10-10',
  '2025-10-17',
  '2026-03-20',
  '2026-09-18',
];
const DECEMBER = '2025-12-19';
const request = {
  targets: [{ type: 'call', strike: 5000, expiry: T, quantity: -90 }],
  rungs: [{ expiry: U1, minStrike: 4900, maxStrike: 5100 }],
  deltaIn: 'future',
  future: { root: 'DEMOF' },
};

async function opened(...later: string[]) {
  const desk = newDesk();
  const [{ id }] = await desk.loadSample(DAY_1, ...later);
  return { ...desk, ...(await desk.open(id, request)) };
}

const quantityOf = (view, book: string, type: string, strike: number | null = null) =>
  sumOf(view.positions, (one) =>
    one.book === book && one.contract.type === type && one.contract.strike === strike ? one.quantity : 0,
  );

const markOf = async (desk, date: string, spec: string) =>
  (await desk.act('plan-trade', { date, fills: [parseFillSpec(spec)] })).lines[0].mark;

/** Trades each contract at its mark. */
async function tradeAtMarks(desk, date: string, ...specs: string[]) {
  const prices = await Promise.all(specs.map((spec) => markOf(desk, date, spec)));
  return desk.trade(
    date,
    specs.map((spec, i) => `${spec}@${prices[i]}`),
  );
}

describe('any trade', () => {
  test('goes to the book that holds its contract, and leaves earlier days as they were', async () => {
    const desk = await opened(DAY_2, DAY_3);
    const before = await desk.act('read', { asOf: DAY_2 });
    const { entry, warnings } = await tradeAtMarks(
      desk,
      DAY_3,
      `call:5000:${T}:30`,
      `put:4500:${DECEMBER}:7`,
      'underlying:-12',
    );
    expect([entry, warnings]).toEqual([2, []]);
    const view = await desk.act('read');
    expect([
      quantityOf(view, 'target', 'call', 5000),
      quantityOf(view, 'hedge', 'put', 4500),
      view.underlyingUnits,
    ]).toEqual([-60, 7, -12]);
    expect(view.target).toMatch(/^Short 60 /);
    expect(view.marks.at(-1).explained.trading).toBeCloseTo(0, 6);
    const again = await desk.act('read', { asOf: DAY_2 });
    expect({ ...again, ledger: [], undoable: null }).toEqual({ ...before, ledger: [], undoable: null });
    expect(again).toMatchObject({ asOf: DAY_2, date: DAY_2, pnl: view.marks[1].pnl });
  });

  test('gives the same marks in whatever order the days are entered', async () => {
    const trades = [
      [DAY_2, `put:4500:${DECEMBER}:7@40`],
      [DAY_3, `future:${DECEMBER}:-3@5000`],
    ];
    const marks = [];
    for (const order of [trades, trades.toReversed()]) {
      const desk = await opened(DAY_2, DAY_3);
      for (const [date, spec] of order) await desk.trade(date, [spec]);
      marks.push((await desk.act('read')).marks);
    }
    expect(marks[1]).toEqual(marks[0]);
  });

  test('on a day with no chain is modelled and says so, until a chain comes', async () => {
    const desk = await opened();
    const { warnings } = await desk.trade('2025-09-30', [`put:4500:${DECEMBER}:7@45`], { spot: 4950 });
    expect(warnings.at(-1)).toMatch(/No chain of 2025-09-30 is stored/);
    const view = await desk.act('read');
    expect(view).toMatchObject({ date: '2025-09-30', spot: 4950, staleMarks: view.positions.length });
    expect(view.positions.map((one) => one.estimate)).toEqual(view.positions.map(() => 'modelled'));
    expect(view.doubts).toEqual([expect.stringMatching(/modelled from the marks of 2025-09-26/)]);
    expect(view).toMatchObject((await desk.call('portfolio/list', {}))[0]);
    await desk.loadSample(DAY_2);
    expect(await desk.act('read')).toMatchObject({ date: DAY_2, staleMarks: 0, doubts: [] });
  });

  test('is refused whole where any of it cannot be', async () => {
    const desk = await opened(DAY_2);
    const refusals = {
      [`call:5000:${U1}:1.5@250`]: /whole contracts/,
      [`put:4500:${U1}:1@4600`]: /more than its strike/,
      [`future:${DECEMBER}:1@101.5`]: /impossible/,
      [`call:5000:${DAY_1}:1@1`]: /expired on/,
      [`call:5000:${U1}:1`]: /Give the price/,
    };
    for (const [spec, message] of Object.entries(refusals))
      await expect(desk.trade(DAY_2, ['underlying:1@5000', spec])).rejects.toThrow(message);
    await expect(desk.trade('2025-09-25', ['underlying:1@5000'])).rejects.toThrow(/before "p" was opened/);
    await expect(desk.trade('2099-01-05', ['underlying:1@5000'])).rejects.toThrow(/has not come/);
    expect((await desk.act('read')).ledger).toHaveLength(1);
  });

  test('can be undone out of turn, unless a ticket rests on it', async () => {
    const desk = await opened(DAY_2);
    await desk.trade(DAY_2, ['underlying:5@5000']);
    await desk.trade(DAY_2, ['underlying:7@5000']);
    await desk.act('undo', { entry: 2 });
    expect((await desk.act('read')).underlyingUnits).toBe(7);
    await desk.act('close');
    await expect(desk.act('undo', { entry: 3 })).rejects.toThrow(/Entry 5 was worked out from entry 3/);
  });
});

describe('a future', () => {
  test('is rolled before its expiry, unit for unit', async () => {
    const desk = await opened('2025-12-12');
    const before = await desk.act('read');
    expect(before.next).toMatchObject({ action: 'roll-future', date: DECEMBER });
    const quantity = quantityOf(before, 'hedge', 'future');
    const { tickets } = await desk.act('roll-future');
    expect(tickets.hedge.legs).toMatchObject([
      { expiry: DECEMBER, quantity: -quantity },
      { expiry: U1, quantity },
    ]);
    const after = await desk.act('read');
    // Each leg is on its tick, within one of its mark.
    const { spread, fills } = after.ledger.at(-1);
    expect(spread).toBeGreaterThan(0);
    expect(spread).toBeLessThan(2 * 0.25 * 50 * fills[1].quantity);
    expect(after).toMatchObject({
      pnl: expect.closeTo(before.pnl - spread, 1),
      next: { action: 'wait', date: U1 },
    });
    await desk.act('close');
    const closed = await desk.act('read');
    expect(closed).toMatchObject({ status: 'closed', pnl: cashTotal(closed) });
  });

  test('that has expired is settled, and then opened again in the next month', async () => {
    const desk = await opened(DECEMBER);
    const due = await desk.act('read');
    expect(due).toMatchObject({ status: 'due', next: { message: expect.stringMatching(/^Future expiry/) } });
    await desk.act('settle', { proxy: true });
    expect((await desk.act('read')).next.message).toMatch(/its delta is gone/);
    await desk.act('roll-future');
    const rolled = await desk.act('read');
    expect(rolled.next.action).toBe('wait');
    expect(quantityOf(rolled, 'hedge', 'future')).toBe(quantityOf(due, 'hedge', 'future'));
  });
});

describe('a portfolio started from positions', () => {
  async function started() {
    const desk = newDesk();
    await desk.loadSample(DAY_1, U2);
    const file = textFile(
      'held.csv',
      `type,strike,expiry,quantity,price\ncall,5000,${T},-90,\nput,4900,${U2},-20,150\nfuture,,${DECEMBER},40,`,
    );
    const { positions } = await desk.call('portfolio/read-positions', { file, underlying: 'demo' });
    await desk.call('portfolio/start', { name: 'p', underlying: 'demo', date: DAY_1, positions });
    return desk;
  }

  test('runs from each cost, and settles its near line alone', async () => {
    const desk = await started();
    const first = await desk.act('read', { asOf: DAY_1 });
    const put = first.positions.find(({ contract }) => contract.type === 'put');
    expect(first).toMatchObject({
      hedges: [],
      target: 'Book of 2 options',
      pnl: expect.closeTo(2000 * (150 - put.price), 2),
    });
    await desk.act('settle', { proxy: true });
    expect(await desk.act('read')).toMatchObject({
      status: 'open',
      positions: { length: 2 },
      next: { action: 'rehedge' },
    });
  });

  test('is hedged from what it holds, in the future that it holds', async () => {
    const desk = await started();
    await desk.act('settle', { proxy: true });
    const { hedge, after, without } = await desk.act('hedge', {
      purpose: 'rehedge',
      rungs: [{ expiry: U1 }],
    });
    expect(hedge.ticket.legs.at(-1)).toMatchObject({ type: 'future', expiry: DECEMBER });
    expect(after.horizons[0].error).toBeLessThan(without.horizons[0].error / 2);

    await tradeAtMarks(desk, U2, `call:5000:${T}:-90`);
    await expect(desk.act('plan-hedge', { purpose: 'rehedge' })).rejects.toMatchObject({
      cures: [{ kind: 'set', field: ['topUp'] }],
    });
    await desk.act('hedge', { purpose: 'rehedge', topUp: true, rungs: [{ expiry: U1 }] });
    const { greeks, targetGreeks } = await desk.act('read');
    expect(Math.abs(greeks.delta / targetGreeks.delta)).toBeLessThan(0.1);
  });

  test('moves in a portfolio file, and has a report', async () => {
    const desk = await started();
    await desk.trade('2025-10-01', [`put:4500:${DECEMBER}:7@45`]);
    const file = await desk.act('export');
    const other = newDesk();
    expect(await other.call('portfolio/import', { file })).toMatchObject({ warnings: [] });
    expect((await other.act('read')).cashFlows).toEqual((await desk.act('read')).cashFlows);
    const { file: report } = await desk.call('report/export', {
      subject: { kind: 'portfolio', id: 'p', asOf: DAY_1 },
      format: 'html',
    });
    expect(new TextDecoder().decode(report.bytes)).toMatch(
      /as it stood at the end of 2025-09-26.*started from positions already held/s,
    );
  });
});

describe('imported fills', () => {
  const HEADER = 'date,type,strike,expiry,quantity,price,fee,id';
  const csv = (...rows: string[]) => textFile('fills.csv', [HEADER, ...rows].join('\n'));
  const rowOf = (date: string, { type, strike, expiry, quantity, price }, id = '') =>
    [date, type, strike ?? '', expiry, quantity, price, 2, id].join();
  const hedgeBook = (view) =>
    view.positions
      .filter(({ book }) => book === 'hedge')
      .map(({ contract, quantity }) => [contract.strike, quantity]);

  test.each([DAY_1, '2025-09-29'])("of %s take the place of the ticket's, once", async (date) => {
    const desk = await opened(DAY_2);
    const [unfilled, ...legs] = desk.hedge.ticket.legs;
    const other = { ...unfilled, strike: unfilled.strike - 50, quantity: 3 };
    const file = csv(...[other, ...legs].map((leg) => rowOf(date, leg)));
    const preview = await desk.act('preview-fills', { file });
    expect(preview.tickets[0].lines[0]).toMatchObject({ asked: unfilled.quantity, filled: 0 });
    expect(preview.warnings).toContainEqual(expect.stringMatching(/will count as not filled/));
    expect((await desk.act('read')).ledger).toHaveLength(1);

    await desk.act('import-fills', { file });
    const view = await desk.act('read');
    expect(hedgeBook(view)).toEqual([other, ...legs].map(({ strike, quantity }) => [strike, quantity]));
    expect(quantityOf(view, 'target', 'call', 5000)).toBe(-90);
    expect(await desk.act('import-fills', { file })).toMatchObject({
      entries: [],
      counts: { new: 0, recorded: legs.length + 1 },
    });
    expect(await desk.act('read')).toEqual(view);
  });

  test('are added beside the ticket where they are extra', async () => {
    const desk = await opened();
    const future = desk.hedge.ticket.legs.at(-1);
    await desk.act('import-fills', {
      file: csv(rowOf(DAY_1, { ...future, quantity: 2 })),
      keepTickets: true,
    });
    expect(quantityOf(await desk.act('read'), 'hedge', 'future')).toBe(future.quantity + 2);
  });

  test('are known again when typed in, in a longer file, in pieces, or corrected; and twins stay two', async () => {
    const desk = await opened(DAY_2);
    const put = (quantity: number, price: number, id = '') =>
      rowOf(DAY_2, { type: 'put', strike: 4500, expiry: DECEMBER, quantity, price }, id);
    const fresh = async (...rows: string[]) =>
      (await desk.act('import-fills', { file: csv(...rows) })).counts.new;
    await desk.trade(DAY_2, [`put:4500:${DECEMBER}:10@41`]);
    expect(await fresh(put(10, 41))).toBe(0);
    expect(await fresh(put(5, 40, 'a'), put(5, 42, 'b'))).toBe(0);
    expect(await fresh(put(10, 41), put(2, 43, 'c'), put(2, 43, 'd'))).toBe(2);
    await desk.act('correct', { entry: 3, fills: [{ index: 0, price: 44 }] });
    expect(await fresh(put(2, 43, 'c'), put(2, 43, 'd'), put(2, 43, 'e'))).toBe(1);
    expect(quantityOf(await desk.act('read'), 'hedge', 'put', 4500)).toBe(16);
  });

  test('of other underlyings and earlier days are passed over, and one bad row stops them all', async () => {
    const desk = await opened(DAY_2);
    const rows = [
      `${DAY_2},DEMO251219P04500000,1,40`,
      `${DAY_2},ACME,100,20`,
      '2025-09-01,DEMO251219P04500000,1,40',
      `${DAY_2},DEMO251219P04500000,1,9000`,
    ];
    const file = textFile('fills.csv', ['date,symbol,quantity,price', ...rows].join('\n'));
    expect((await desk.act('preview-fills', { file })).rows.map((row) => row.status)).toEqual([
      'new',
      'skipped',
      'skipped',
      'refused',
    ]);
    await expect(desk.act('import-fills', { file })).rejects.toThrow(
      /Line 5: .*impossible.*Nothing was imported/s,
    );
    expect((await desk.act('import-fills', { file, skip: [5] })).entries).toEqual([2]);
  });
});
