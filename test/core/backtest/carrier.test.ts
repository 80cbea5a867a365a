import { describe, expect, test } from 'vitest';
import { BACKTEST_METHODS } from '#core/backtest/methods.ts';
import { buildHedge } from '#core/hedging/plan/build-hedge.ts';
import { hedgeRequestSchema } from '#core/hedging/request.ts';
import { netDelta } from '#core/hedging/tending/net-delta.ts';
import { contractOf } from '#core/instruments/contracts.ts';
import { holdingOf, lineOf } from '#core/instruments/holding.ts';
import { markContract } from '#core/market/marks.ts';
import { sumOf } from '#core/math/arrays.ts';
import { valueDays } from '#core/tracking/marks/history.ts';
import { contractsOn, observe } from '#core/tracking/marks/observation.ts';
import { markets, runOnSample, sampleDays } from './sample-run.ts';

/** Forwards for each unit of the option. */
function deltaOf(market, contract, skewShare) {
  const mark = markContract(market, contract);
  const unit = holdingOf([{ book: 'target', contract, quantity: 1 / contract.multiplier }]);
  return (
    (netDelta(unit, { ...market, markOf: () => mark }, skewShare) * market.spot) /
    (mark.discount * mark.forward)
  );
}

/** The ledger of a portfolio that made one method's trades. A forward is a call bought and a put sold at its price. */
function ledgerOf(hedge, method, rule) {
  const target = contractOf(hedge.target);
  const forward = (units, strike, fee) =>
    [1, -1].map((sign) => ({
      book: 'hedge',
      contract: { ...target, type: sign > 0 ? 'call' : 'put', strike, root: null },
      quantity: (sign * units) / target.multiplier,
      price: 0,
      fee: fee / 2,
    }));
  const { quantity, mark } = hedge.target;
  const events = [];
  let [held, current] = [0, hedge];
  for (const market of markets.filter(({ date }) => hedge.dates.includes(date))) {
    const { date, spot, asOf } = market;
    if (date === target.expiry || current.rungs.some(({ expiry }) => expiry === date))
      events.push({ kind: 'settlement', date, expiresAt: asOf, price: spot, source: 'proxy' });
    if (date === hedge.until) break;
    const ticket = [hedge, ...hedge.rehedges].find((one) => one.date === date);
    current = ticket ?? current;
    const traded = [...(ticket?.tickets[method] ?? [])];
    const isStatic = method in hedge.tickets;
    if (method !== 'unhedged' && (!isStatic || date >= current.rungs[0].expiry)) {
      const today = markContract(market, target);
      const delta = deltaOf(market, target, method === 'mv-delta' ? 0.5 : 0);
      const change = -quantity * target.multiplier * delta - held;
      const fee = Math.abs(change) * today.forward * rule.underlyingCost;
      traded.push({ quantity: change, price: today.forward, fee });
    }
    held += sumOf(traded, (fill) => (fill.contract ? 0 : fill.quantity));
    const fills = traded.flatMap((fill) =>
      fill.contract ? fill : forward(fill.quantity, fill.price, fill.fee),
    );
    if (date === hedge.date)
      fills.push({ book: 'target', contract: target, quantity, price: mark.price, fee: 0 });
    const purpose = date === hedge.date ? 'open' : 'rehedge';
    events.push({ kind: 'trade', date, purpose, spot, funding: current.funding, fills });
  }
  return events;
}

describe.each([
  ['first-expiry', 'call', '2025-10-17'],
  ['last-expiry', 'put', '2025-11-21'],
  ['target-expiry', 'call', '2026-01-16'],
])('held to the %s, a %s', (until, type, end) => {
  const { rule, outcomes } = runOnSample({ until, type });
  const [hedge] = outcomes;

  test.each(BACKTEST_METHODS)("%s makes each day what a portfolio's ledger makes", (method) => {
    expect([hedge.dates[0], hedge.dates.at(-1)]).toEqual([markets[0].date, end]);
    const charged = ledgerOf(hedge, method, rule);
    const free = charged.map((event) => ({
      ...event,
      fills: event.fills?.map((fill) => ({ ...fill, fee: 0 })),
    }));
    const observations = markets
      .filter(({ date }) => date <= end)
      .map((market, i) => observe(market, i + 1, contractsOn(charged, market.date)));
    for (const [path, events] of [
      [hedge.paths[method].withCosts, charged],
      [hedge.paths[method].withoutCosts, free],
    ]) {
      const inLedger = valueDays(events, observations).map(({ pnl }) => (100 * pnl) / hedge.premium);
      expect(path).toEqual(inLedger.map((percent) => expect.closeTo(percent, 3)));
    }
  });
});

test("a ticket's forwards carry the delta of its units of the underlying", () => {
  // By parity, a strip of calls hedges a put with exactly one forward sold for each unit.
  const [hedge] = runOnSample({ type: 'put' }).outcomes;
  expect(hedge.tickets['gq-calls'].at(-1)).toMatchObject({
    contract: null,
    quantity: expect.closeTo(-100_000, -0.1),
    price: hedge.target.mark.forward,
  });
});

test('a day without a market keeps the marks of the day before, and resets no delta', () => {
  const days = sampleDays.with(1, { ...sampleDays[1], market: null });
  const [{ paths, funding }] = runOnSample({}, { days }).outcomes;
  const interest = 100 * Math.expm1((funding.rate * 7) / 365);
  expect(paths.delta.withoutCosts[1]).toBeCloseTo(interest, 3);
  expect(paths.delta.withCosts[1] - interest).toBeCloseTo(paths.delta.withCosts[0], 3);
});

test.each([
  ['first-expiry', (day) => [{ ...day, market: null }], /cannot price the target/],
  ['last-expiry', () => [], /rung's expiry day/],
])('held to the %s, a hedge whose first expiry has no prices is skipped', (until, instead, reason) => {
  const days = sampleDays.flatMap((day) => (day.date === '2025-10-17' ? instead(day) : day));
  expect(runOnSample({ until }, { days }).outcomes).toEqual([
    { date: days[0].date, reason: expect.stringMatching(reason) },
  ]);
});

test('a renewal waits for a day that has a market', () => {
  const days = sampleDays.map((day) => (day.date === '2025-11-21' ? { ...day, market: null } : day));
  const [{ rehedges }] = runOnSample({ until: 'target-expiry' }, { days }).outcomes;
  expect(rehedges.map(({ date }) => date)).toEqual(['2025-11-28']);
});

test("skew delta is Black's on a flat smile, and below it where puts are dearer", () => {
  const [market] = markets;
  const target = contractOf(runOnSample().outcomes[0].target);
  const smiles = market.smiles.map((smile) => ({ ...smile, curvature: 0, bends: smile.bends.map(() => 0) }));
  const flat = { ...market, smiles };
  expect(deltaOf(flat, target, 0.5)).toBeCloseTo(deltaOf(flat, target, 0), 12);
  expect(deltaOf(market, target, 0.5)).toBeLessThan(deltaOf(market, target, 0) - 0.01);
});

test("GQ_1 and GQ_2 are Build's tickets on the same nodes and ranges", () => {
  const settings = {
    nodes: [4, 3],
    rungRanges: [
      [0.97, 1.03],
      [0.8, 1.15],
    ],
  };
  const [hedge] = runOnSample(settings).outcomes;
  const [market] = markets;
  const targets = [{ ...contractOf(hedge.target), quantity: hedge.target.quantity }];
  const { forward } = market.series.find(({ expiry }) => expiry === hedge.rungs[0].expiry);
  expect(hedge.rungs[0].minStrike / forward).toBeGreaterThanOrEqual(0.97);
  expect(hedge.rungs[0].maxStrike / forward).toBeLessThanOrEqual(1.03);
  for (const [method, rungDays] of [
    ['gq1', [55]],
    ['gq2', [55, 20]],
  ]) {
    const { ticket } = buildHedge(
      market,
      hedgeRequestSchema.parse({ ...settings, method: 'gq', rungDays, targets }),
    );
    const bought = hedge.tickets[method].filter(({ contract }) => contract).map(lineOf);
    expect(ticket.legs.slice(0, -1)).toMatchObject(bought);
    expect(new Set(bought.map(({ expiry }) => expiry)).size).toBe(rungDays.length);
    expect(hedge.paths[method].withCosts).toHaveLength(hedge.dates.length);
  }
  expect(Object.keys(runOnSample().outcomes[0].paths)).toEqual(BACKTEST_METHODS);
});
