import { expect, test } from 'vitest';
import { sampleDates } from '#core/market/sample/history.ts';
import { newDesk } from '#test/support/portfolio-desk.ts';

const [U2, U3, U1] = ['2025-10-17', '2025-11-21', '2025-12-19'];
const [OPENED, LATER] = sampleDates();
const request = {
  method: 'gq',
  nodes: [5, 4],
  feePerContract: 1,
  targets: [{ type: 'call', strike: 5000, expiry: '2026-09-18', quantity: -100 }],
  rungs: [
    { expiry: U1, minStrike: 4800, maxStrike: 5200 },
    { expiry: U2, minStrike: 4000, maxStrike: 5800 },
  ],
};

async function opened(more = {}, changes = {}) {
  const desk = newDesk();
  await desk.open((await desk.loadSample(OPENED))[0].id, { ...request, ...changes }, more);
  const ask = (channel: string, input = {}) => desk.call(channel, { portfolio: 'p', ...input });
  return {
    ...desk,
    ask,
    simulate: async (settings = {}, start = {}) =>
      (await ask('simulation/run', { settings: { paths: 2000, ...settings }, ...start })).id,
    judge: (simulation: number, input = {}) => ask('outcome/run', { simulation, ...input }),
    markOn: async (date: string) => (await desk.act('read')).marks.find((mark) => mark.date === date),
  };
}

test("outcomes are the ledger's, and stay with the position that the run assumed", async () => {
  const desk = await opened();
  const [charged, free] = [await desk.simulate(), await desk.simulate({ world: 'market', costs: false })];
  const awaited = { asSimulated: null, asTraded: null, percentile: null };
  expect((await desk.judge(free)).horizons).toMatchObject([
    { date: U2, ...awaited },
    { date: U1, ...awaited },
  ]);

  await desk.loadSample(LATER, U2);
  expect((await desk.judge(free)).notes[0]).toMatch(/expired with no settlement price/);
  await desk.act('settle', { price: (await desk.markOn(U2)).spot - 20 });
  const [start, { pnl, deltaHedgePnl }] = [await desk.markOn(OPENED), await desk.markOn(U2)];
  expect(start.pnl).toBeLessThan(-100);
  expect((await desk.judge(charged)).horizons).toMatchObject([{ asSimulated: pnl, asTraded: pnl }, awaited]);
  const [before] = (await desk.judge(free)).horizons;
  expect(before.asSimulated).toBeCloseTo(pnl - start.pnl, 6);
  expect(before).toMatchObject({ asTraded: pnl, reasons: { firstDay: start.pnl, tradedSince: 0 } });
  expect(before.delta.asSimulated).toBe(deltaHedgePnl);
  for (const { verdict, percentile } of [before, (await desk.judge(charged)).horizons[0]])
    expect(verdict).toBe(percentile < 0.05 ? 'worse' : percentile > 0.95 ? 'better' : 'held');
  expect((await desk.judge(charged)).horizons[0].delta.asSimulated).toBeLessThan(deltaHedgePnl - 100);
  const { spot, time, vol, basis, carry, trading, residual } = before.reasons;
  expect(spot + time + vol + basis + carry + trading + residual).toBeCloseTo(before.asSimulated, 4);

  // Written later, though dated on the run's own day and after it.
  await desk.trade(OPENED, ['underlying:40@5000']);
  await desk.trade(LATER, [`put:4500:${U1}:20@30`]);
  const [after] = (await desk.judge(free)).horizons;
  expect(after).toMatchObject({ asSimulated: before.asSimulated, asTraded: (await desk.markOn(U2)).pnl });
  expect(after.reasons.firstDay + after.reasons.tradedSince).toBeCloseTo(
    after.asTraded - after.asSimulated,
    6,
  );
  expect(Math.abs(after.reasons.tradedSince)).toBeGreaterThan(1000);
  expect((await desk.judge(free, { asOf: LATER })).horizons[0]).toMatchObject(awaited);

  const midway = await desk.simulate({ costs: false }, { date: LATER });
  const gained = (await desk.markOn(U2)).pnl - (await desk.markOn(LATER)).pnl;
  expect((await desk.judge(midway)).horizons[0].asSimulated).toBeCloseTo(gained, 6);
  // The two runs of the first day count once.
  expect(
    (await desk.call('outcome/record', {})).map(({ moving, judged }) => [moving, judged]).sort(),
  ).toEqual([
    [false, 1],
    [true, 1],
  ]);
  await expect(desk.judge(99)).rejects.toThrow('"p" has no simulation 99');
});

test('a run outlives a close and an expiring future, but not a missing chain', async () => {
  const rungs = [{ expiry: '2026-03-20' }, { expiry: U2 }];
  const [future, units] = [await opened({}, { rungs, deltaIn: 'future' }), await opened({}, { rungs })];
  const results = [];
  for (const desk of [future, units]) {
    const run = await desk.simulate({ costs: false });
    await desk.loadSample(LATER);
    await desk.act('close');
    await desk.loadSample(U1, '2026-03-20');
    const { horizons, notes } = await desk.judge(run);
    expect(horizons[0].asSimulated).toBeNull();
    expect(notes).toContain(`No chain of ${U2} is stored, so that day is not judged. Import it.`);
    expect(horizons[1].asTraded).toBe((await desk.act('read')).pnl);
    results.push(horizons[1].asSimulated);
  }
  const { marks, hedges } = await units.act('read');
  const held = hedges[0].hedge.ticket.legs.find(({ type }) => type === 'underlying').quantity;
  // Had the delta gone with December's future, they would differ by all that it made afterwards.
  expect(Math.abs(results[0] - results[1])).toBeLessThan(0.003 * held * marks[0].spot);
});

test("a hedge's forecast is made once, from its own day however late, and stays deleted", async () => {
  expect(await (await opened()).call('forecast/owed', {})).toEqual([]);
  const desk = await opened({ forecast: true });
  await desk.loadSample(U2);
  await desk.act('settle', { proxy: true });
  await desk.act('hedge', { purpose: 'roll', rungs: [{ expiry: U3 }], forecast: true });
  const owed = await desk.call('forecast/owed', {});
  await Promise.all([...owed, ...owed].map(({ hedgeId }) => desk.call('forecast/make', { hedgeId })));
  const { simulations } = await desk.ask('simulation/list');
  expect(simulations.map(({ date, horizons }) => [date, ...horizons.map((one) => one.date)]).sort()).toEqual([
    [OPENED, U2, U1],
    [U2, U3, U1],
  ]);
  const { usual } = await desk.ask('outcome/runs');
  expect((await desk.judge(usual)).run.date).toBe(OPENED);
  await desk.call('simulation/delete', { id: usual });
  expect(await desk.call('forecast/owed', {})).toEqual([]);
});

test('the choice at u2 is set against the other, each as its own ledger has it', async () => {
  const desk = await opened();
  await desk.loadSample(U2);
  await desk.act('settle', { price: 4500 });
  const start = (await desk.markOn(U2)).pnl;
  expect(await desk.ask('outcome/choices')).toEqual([]);

  const roll = { purpose: 'roll', rungs: [{ expiry: U3 }] };
  const plan = await desk.act('plan-hedge', roll);
  const paid = (await desk.act('read')).cashFlows.filter(({ kind }) => kind === 'settlement');
  expect(paid).not.toEqual([]);
  expect(plan.payoff).toEqual({ date: U2, amount: paid.reduce((sum, { cents }) => sum + cents, 0) / 100 });
  expect(plan.request).toMatchObject({ nodes: [4], rungs: [{ minStrike: 4000, maxStrike: 5800 }] });

  await desk.act('hedge', roll);
  await desk.loadSample(U3);
  const rolled = (await desk.markOn(U3)).pnl - start;
  const [asRolled] = await desk.ask('outcome/choices');
  await desk.act('undo');
  await desk.act('hold', { declined: { ...roll, date: U2 } });
  const results = [
    {
      date: U3,
      hold: expect.closeTo((await desk.markOn(U3)).pnl - start, 6),
      roll: expect.closeTo(rolled, 6),
    },
  ];
  expect(asRolled).toMatchObject({ chosen: 'roll', date: U2, rollTo: U3, results });
  expect(await desk.ask('outcome/choices')).toMatchObject([{ chosen: 'hold', rollTo: U3, results }]);

  await desk.act('undo');
  await desk.act('hold');
  const proposed = await desk.act('plan-hedge', { purpose: 'roll', date: U2 });
  expect(await desk.ask('outcome/choices')).toMatchObject([{ rollTo: proposed.hedge.rungs[0].expiry }]);

  // Doing nothing until u1 is holding too.
  await desk.act('undo');
  await desk.loadSample(U1);
  const [{ chosen, results: byU1 }] = await desk.ask('outcome/choices');
  expect([chosen, byU1.at(-1).date]).toEqual(['hold', U1]);
});

test.each(['gq', 'listed', 'fit'])('%s rolls into u1 itself and sells none of its legs', async (method) => {
  const desk = await opened({}, { method });
  await desk.loadSample(U2);
  await desk.act('settle', { proxy: true });
  const roll = { purpose: 'roll', rungs: [{ expiry: U1, minStrike: 3800, maxStrike: 6000 }] };
  if (method !== 'fit') {
    const within = [{ expiry: U1, minStrike: 4900, maxStrike: 5100 }];
    await expect(desk.act('hedge', { ...roll, rungs: within })).rejects.toThrow(/already span 4,8.*Widen/);
  }
  await expect(desk.act('hedge', { ...roll, rungs: [{ expiry: '2026-03-20' }] })).rejects.toThrow(
    /or with them/,
  );
  const { hedge, after, without } = await desk.act('hedge', roll);
  const legs = hedge.ticket.legs.filter(({ strike }) => strike);
  expect(legs.length).toBeGreaterThan(0);
  expect(legs.filter(({ quantity }) => quantity < 0)).toEqual([]);
  if (method !== 'fit') expect(legs.filter(({ strike }) => strike > 4800 && strike < 5200)).toEqual([]);
  expect(after.horizons.map(({ expiry }) => expiry)).toEqual([U1]);
  expect(after.horizons[0].error).toBeLessThan(without.horizons[0].error);
  expect((await desk.act('read')).expiries.map(({ label }) => label)).toEqual(['u1', 'T']);
});

test.each([U3, U1])("GQ's simulated roll into %s halves the error by then", async (rollTo) => {
  const desk = await opened();
  const { horizons, strategies } = await desk.ask('simulation/run', {
    settings: { paths: 5000, rollTo, costs: false },
  });
  const [held, rolled] = strategies.map(
    ({ errors }) => errors[horizons.findIndex(({ date }) => date === rollTo)].rmse,
  );
  expect(rolled).toBeLessThan(held / 2);
});
