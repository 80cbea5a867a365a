import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { addDays, daysBetween, instantAt } from '#core/dates.ts';
import { shifted } from '#core/risk/totals/shift.ts';
import { openOn, storeSnapshot } from '#test/electron/reports/portfolios.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { knownChain } from '#test/support/market.ts';
import { scratchDatabase } from '#test/support/scratch.ts';

const database = scratchDatabase();
const desk = openTestDesk(database);
afterAll(() => desk.close());

const FIRST = '2026-01-05';
/** Monday to Friday, over three weeks. */
const DAYS = [0, 1, 2, 3, 4, 7, 8, 9, 10, 11, 15, 16, 17, 18];
const CRASH = 16;

function chainOn(day: number, changes = {}) {
  const spot = 1000 + 3 * Math.sin(day) - (day >= CRASH ? 150 : 0);
  const { snapshot } = knownChain({ spot, days: [30, 90, 180, 365].map((days) => days - day) });
  const at = (date: string) => instantAt(addDays(date, day), '16:00', snapshot.terms.zone);
  const series = snapshot.series.map((one) => ({
    ...one,
    expiry: addDays(one.expiry, day),
    expiresAt: at(one.expiry),
  }));
  return { ...snapshot, underlying: 'SPX', date: addDays(FIRST, day), asOf: at(FIRST), series, ...changes };
}

const PUT = { type: 'put', strike: 1000, expiry: addDays(FIRST, 180) };
const read = async (input = {}) => (await desk.call('risk/read', input)).underlyings;

describe('risk on the desk', () => {
  it('has nothing to add up on an empty desk', async () => {
    expect(await desk.call('risk/survey', {})).toEqual({
      date: null,
      underlyings: [],
      currencies: [],
      caveats: [],
    });
  });
});

describe('risk of stored portfolios', () => {
  beforeAll(async () => {
    const ids = DAYS.map((day) => storeSnapshot(database, chainOn(day)));
    await openOn(desk, ids[0], chainOn(0), 'Hedged');
    const positions = [
      { ...PUT, quantity: -50 },
      { type: 'future', expiry: '2026-03-20', quantity: -4 },
    ];
    await desk.call('portfolio/start', {
      name: 'Bare',
      underlying: 'SPX',
      date: addDays(FIRST, 2),
      positions,
    });
    const rupees = chainOn(0, { underlying: 'RUPEE', terms: { ...chainOn(0).terms, currency: 'INR' } });
    await openOn(desk, storeSnapshot(database, rupees), rupees, 'Rupees');
    await desk.call('portfolio/close', { portfolio: await openOn(desk, ids[10], chainOn(15), 'Finished') });
  });

  it("has each portfolio's Greeks as its own page does, on any date", async () => {
    for (const date of [undefined, addDays(FIRST, 3)]) {
      const portfolios = (await read({ date })).flatMap((one) => one.portfolios);
      expect(portfolios.map(({ name }) => name)).toEqual(['Rupees', 'Bare', 'Hedged']);
      for (const { id, greeks } of portfolios) {
        const view = await desk.call('portfolio/read', { portfolio: id, asOf: date });
        for (const greek in greeks) expect(greeks[greek]).toBeCloseTo(view.greeks[greek], 6);
      }
    }
  });

  it("has a portfolio's grid as its own page does", async () => {
    const { stress, from } = await desk.call('portfolio/what-if', {
      portfolio: 'Hedged',
      date: addDays(FIRST, 90),
    });
    const shift = { days: daysBetween(from, stress.date) };
    const [{ whatIf }] = (await desk.call('risk/survey', { portfolios: ['Hedged'], shift, breachDays: 0 }))
      .underlyings;
    expect(whatIf.grid.pnl.flat()).toEqual(stress.staticHedge.flat().map((pnl) => expect.closeTo(pnl, 4)));
  });

  it('lists the legs of the portfolios that are opened, as the command does', async () => {
    const date = addDays(FIRST, 3);
    const { underlyings } = await desk.call('risk/survey', { date, breachDays: 0 });
    const opened = underlyings.flatMap((one) => one.portfolios).filter(({ name }) => name !== 'Hedged');
    expect(opened.map(({ legs }) => legs.length > 1)).toEqual([true, true]);
    expect(await desk.call('risk/legs', { date, ids: opened.map(({ id }) => id) })).toEqual(
      Object.fromEntries(opened.map(({ id, legs }) => [id, legs])),
    );
  });

  it('answers a slider with what has moved, which with the rest is the whole answer', async () => {
    const [{ position }] = (await desk.call('risk/read', { portfolios: ['Hedged'] })).boards;
    const since = { spotMove: -0.02, volShift: 0.01, skewShift: 0.01, days: 3 };
    const { key, moved: before } = await desk.call('risk/shift', { position, shift: since });
    const moves = [
      [{ spotMove: 0.05 }, []],
      [{ volShift: 0.04 }, ['curve']],
      [{ skewShift: 0 }, ['curve', 'grid']],
      [{ days: 20 }, ['curve', 'grid']],
    ];
    for (const [move, views] of moves) {
      const shift = { ...since, ...move };
      const { moved } = await desk.call('risk/shift', { position: key, shift, since });
      expect(Object.keys(moved)).toEqual(['date', 'point', ...views]);
      expect({ ...before, ...moved }).toEqual(shifted(position, shift));
    }

    for (let i = 0; i < 8; i++) await desk.call('risk/shift', { position, shift: since });
    expect(await desk.call('risk/shift', { position: key, shift: since })).toBeNull();
    const series = [{ ...position.series[0], options: Float64Array.of(1000, NaN, 0.2) }];
    await expect(
      desk.call('risk/shift', { position: { ...position, series }, shift: since }),
    ).rejects.toThrow('are not options');
  });

  it('keeps currencies apart, and says which prices are stale', async () => {
    const { currencies, caveats } = await desk.call('risk/read', { date: addDays(FIRST, 8) });
    expect(currencies.map(({ currency, underlyings }) => [currency, underlyings])).toEqual([
      ['INR', ['RUPEE']],
      ['USD', ['SPX']],
    ]);
    expect(caveats).toMatchObject([
      { kind: 'stale', underlying: 'RUPEE', message: expect.stringContaining(FIRST) },
    ]);
  });

  it('adds up those chosen, once each, and names any that hold nothing', async () => {
    const { underlyings, caveats } = await desk.call('risk/read', {
      portfolios: ['Bare', 'Bare', 'Finished'],
    });
    expect(underlyings).toEqual(await read({ portfolios: ['Bare'] }));
    expect(caveats).toMatchObject([{ kind: 'left-out', message: 'Finished is left out: it is closed.' }]);
    const early = await desk.call('risk/read', { portfolios: ['Bare'], date: FIRST });
    expect(early).toMatchObject({ underlyings: [], caveats: [{ portfolio: 'Bare' }] });
    await expect(read({ portfolios: ['Nobody'] })).rejects.toThrow('Nobody');
  });

  it("counts breaches of each day's own figure, against the P&L that is tracked", async () => {
    const chosen = { portfolios: ['Bare'], underlying: 'SPX' };
    const { days, tested, count } = await desk.call('risk/breaches', chosen);
    const { marks } = await desk.call('portfolio/read', { portfolio: 'Bare' });
    // 19 January is a holiday, so the days either side of it follow each other.
    expect([tested, count]).toEqual([marks.length - 1, 1]);
    const breach = days.findIndex(({ isBreach }) => isBreach);
    expect(days[breach].date).toBe(addDays(FIRST, CRASH));
    expect(days[breach].var99).toBe((await read({ ...chosen, date: marks[breach].date }))[0].var99);
    days.forEach(({ pnl, date }, i) => {
      // The ledger also earns interest on what it had made so far.
      const interest = (marks[i].pnl * 0.04 * daysBetween(marks[i].date, date)) / 365;
      expect(Math.abs(pnl + interest - marks[i + 1].dayPnl)).toBeLessThan(5);
    });
    expect((await desk.call('risk/breaches', { ...chosen, days: 3 })).days).toEqual(days.slice(-3));
  });

  it('replays no day after the date asked for', async () => {
    const worstBy = async (date) =>
      (await desk.call('risk/replay', { portfolios: ['Bare'], underlying: 'SPX', date })).days.worst[0]
        .spotMove;
    expect(await worstBy(addDays(FIRST, CRASH))).toBeLessThan(-0.14);
    expect(await worstBy(addDays(FIRST, CRASH - 1))).toBeGreaterThan(-0.01);
  });

  it('tries a trade in one underlying, and records nothing', async () => {
    const trial = [
      { ...PUT, quantity: 50 },
      { type: 'future', expiry: '2026-03-20', quantity: 4 },
    ];
    const before = await read();
    const [bare] = (await desk.call('risk/survey', { portfolios: ['Bare'], trial, breachDays: 0 }))
      .underlyings;
    expect([bare.trial.before.var99, bare.trial.after.var99]).toEqual([bare.var99, 0]);
    expect(await read()).toEqual(before);
    await expect(desk.call('risk/survey', { trial })).rejects.toThrow('RUPEE and SPX');
  });

  it('falls back on the last chain with vols, and says so', async () => {
    const [{ date, greeks }] = await read({ portfolios: ['Bare'] });
    storeSnapshot(database, chainOn(21, { series: [] }));
    expect(await desk.call('risk/read', { portfolios: ['Bare'] })).toMatchObject({
      date: addDays(FIRST, 21),
      underlyings: [{ date, greeks }],
      caveats: [{ kind: 'stale' }],
    });
  });
});
