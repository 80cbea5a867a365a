import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { cli } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { PORTFOLIO, tradingDays } from '#test/support/trading-days.ts';

const { run, json } = cli();
const days = tradingDays();
const hedge = (...more: string[]) => [
  'hedge',
  ...'--snapshot 1 --type put --strike 4800 --expiry 2026-09-18 --quantity=-50'.split(' '),
  ...more,
];
beforeAll(() => json(...days.import));

test('hedge gives the fields that scripts rely on', async () => {
  const { targetValue, legs, cost } = await json(
    ...hedge('--method', 'fit', '--max-legs', '3', '--model', 'merton'),
  );
  expect(targetValue).toBeGreaterThan(100);
  expect(legs.length).toBeLessThanOrEqual(4);
  expect(legs.at(-1)).toMatchObject({ type: 'underlying', strike: null, expiry: null });
  expect(cost).toBeCloseTo(
    legs.reduce((sum, leg) => sum + leg.quantity * leg.price * (leg.type === 'underlying' ? 1 : 100), 0),
    4,
  );
});

test('the delta can be held in a future, and the nodes of gq say how many rungs there are', async () => {
  const { legs, rungs, cost, optionPremium } = await json(
    ...hedge('--method', 'gq', '--nodes', '3,4', '--future', '2026-03-20'),
  );
  expect(legs.at(-1)).toMatchObject({ type: 'future', expiry: '2026-03-20', multiplier: 50 });
  expect([rungs.length, legs.length <= 8, Number.isInteger(legs.at(-1).quantity), cost]).toEqual([
    2,
    true,
    true,
    optionPremium,
  ]);
});

test('a book is read from a file', async () => {
  const file = join(scratchFolder(), 'book.csv');
  writeFileSync(file, 'type,strike,expiry,quantity\ncall,5200,2026-09-18,-40\nput,4600,2026-07-01,-25\n');
  const { targets, frontier } = await json('hedge', '--snapshot', 1, '--book', file, '--frontier');
  expect(targets.map((target) => target.root)).toEqual(['DEMO', null]);
  expect(frontier.length).toBeGreaterThan(3);
});

test.each([
  [['--rungs', '2026-12-18'], /after the target's expiry/],
  [['--rungs', '2026-01-01'], /no unexpired DEMO options/],
  [['--vol', '20'], /Did you mean 0.2\?/],
  [['--vol', '19.94'], /^--vol: 19.94 would be 1,994%. Did you mean 0.1994\?/],
  [['--max-legs', '4000'], /^--max-legs: must be at most 40/],
  [['--nodes', '5,5,5', '--rung-count', '2'], /3 counts for 2 rungs/],
  [['--expiry', '18/09/2026'], /write it as YYYY-MM-DD/],
  [['--quantity', '0'], /must not be zero/],
])('hedge %j exits 2 with the cause, and saves nothing', async (flags, message) => {
  const { code, stderr } = await run(...hedge(...flags, '--save', 'refused'));
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect((await run('track', 'refused')).code).toBe(2);
});

test('a portfolio is saved, corrected, settled, rolled and closed', async () => {
  await json(...days.save);
  const before = await json('track', PORTFOLIO);
  expect(before.status).toBe('due');
  expect(before.marks.at(-1).pnl).toBeCloseTo(
    before.marks.at(-1).targetPnl + before.marks.at(-1).hedgePnl,
    6,
  );

  const { fills } = await json('fills', PORTFOLIO);
  await json('fills', PORTFOLIO, '--line', 1, '--price', fills[0].price + 1);
  expect((await json('track', PORTFOLIO)).targetPnl).toBeCloseTo(before.targetPnl + 10_000, 2);

  await json(...days.settle);
  await json(...days.roll, '--dry-run');
  expect((await json('track', PORTFOLIO)).next.action).toBe('roll');
  await json(...days.roll);
  await json('close', PORTFOLIO);
  const { cashFlows } = await json('ledger', PORTFOLIO);
  expect((await json('list')).portfolios).toMatchObject([
    { status: 'closed', pnl: cashFlows.reduce((sum, flow) => sum + flow.cents, 0) / 100 },
  ]);
});

test('backtest reports with costs or without, as asked', async () => {
  const flags = [
    'backtest',
    ...'--underlying DEMO --target-days 330 --rung-days 80,20 --moneyness 0.9,1'.split(' '),
  ];
  const [costed, free] = [await json(...flags), await json(...flags, '--no-costs')];
  expect(costed.count).toBeGreaterThan(0);
  expect(costed.methods.map((one) => one.method)).toEqual(
    expect.arrayContaining(['unhedged', 'delta', 'listed', 'fit']),
  );
  expect(free.methods.map((one) => one.rmse)).toEqual(costed.methods.map((one) => one.rmseWithoutCosts));
  expect(costed.methods.map((one) => one.rmse)).toEqual(free.methods.map((one) => one.rmseWithCosts));
});

test('the compared case gives the Lab the same EDL and PDL, and any row can be saved and rolled', async () => {
  const ranged = ['--rungs', '2026-03-20:4600-5100,2025-10-17:4000-5600', '--nodes', '5'];
  const { paper, methods, legs } = await json(
    ...hedge(...ranged, '--method', 'gq1', '--compare', '--save', 'one'),
  );
  const file = join(scratchFolder(), 'spec.json');
  writeFileSync(file, JSON.stringify(paper.spec));
  expect((await json('lab', file)).hedges).toMatchObject(paper.hedges);
  expect(paper.hedges.map((one) => one.method)).toEqual(['cw-a', 'cw-b', 'gq1', 'gq2']);
  expect(methods.find((row) => row.name === 'GQ_1').legs).toBe(legs.length - 1);
  expect((await json('roll', 'one', '--rungs', '2025-12-19', '--dry-run')).rungs).toMatchObject([
    { expiry: '2025-12-19' },
  ]);
  expect((await run(...hedge(...ranged, '--method', 'gq3'))).stderr).toMatch(/gq3 needs 3 rungs/);
});
