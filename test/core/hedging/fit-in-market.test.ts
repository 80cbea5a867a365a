import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyseHedge, tradingCost } from '#core/hedging/analysis.ts';
import { buildHedge } from '#core/hedging/plan/build-hedge.ts';
import { choicesOf } from '#core/hedging/plan/choices.ts';
import { compareMethods } from '#core/hedging/plan/compare.ts';
import { setUp } from '#core/hedging/plan/setup.ts';
import { hedgeRequestSchema } from '#core/hedging/request.ts';
import { storedHedgeSchema } from '#core/hedging/ticket.ts';
import { isOption } from '#core/instruments/contracts.ts';
import { mirrored } from '#core/market/dynamics/mirrored.ts';
import { Scenarios } from '#core/market/dynamics/scenarios.ts';
import { sampleDates, sampleSnapshot } from '#core/market/sample/history.ts';
import { shapeFactor } from '#core/market/smile.ts';
import { unmonitored } from '#core/monitor.ts';
import { dailyDeltaOf } from '#core/risk/daily-delta.ts';
import { inceptionBand } from '#core/tracking/portfolio/band.ts';
import { buildMarket, knownChain } from '#test/support/market.ts';
import { read } from '../import/read.ts';

const [U2, U1, T] = ['2026-04-05', '2026-07-04', '2027-01-05'];
const market = buildMarket(knownChain().snapshot);
const call = { type: 'call', strike: 1000, expiry: T, quantity: -100 };
const rungs = [{ expiry: U1 }, { expiry: U2 }];
const requestOf = (changes = {}) => hedgeRequestSchema.parse({ method: 'fit', targets: [call], ...changes });
const build = (changes = {}, on = market) => buildHedge(on, requestOf(changes));
const skewed = async () =>
  buildMarket(
    (await read(readFileSync(new URL('../../fixtures/desk/skew.csv', import.meta.url), 'utf8'))).snapshot,
  );

test.each([
  ['call', 2000],
  ['put', 6500],
])("a deep %s at %i moves with spot at the market's vol, not at its own", async (type, strike) => {
  const hedge = build({ targets: [{ type, strike, expiry: '2024-12-20', quantity: -100 }] }, await skewed());
  const [{ unhedgedError }] = analyseHedge(hedge).horizons;
  expect(Math.abs(unhedgedError / 4.05e6 - 1)).toBeLessThan(0.04);
});

test.each([6500, 7000, 7500])(
  'a call at %i, worth little, gets a hedge that swings less than it does',
  async (strike) => {
    const hedge = build(
      { targets: [{ type: 'call', strike, expiry: '2024-12-20', quantity: -100 }] },
      await skewed(),
    );
    const [{ error, unhedgedError, band }] = analyseHedge(hedge).horizons;
    const premium = 10_000 * hedge.targets[0].mark.price;
    expect(error).toBeLessThan(unhedgedError);
    expect(Math.max(-band[0], band[1])).toBeLessThan(1.5 * premium);
  },
);

test('six legs beat every strike, which beats daily delta, and Methods agrees with the ticket', () => {
  const [near] = analyseHedge(build({ rungs })).horizons;
  const rows = compareMethods(setUp(market, requestOf({ rungs })), unmonitored).methods;
  const [fit, listed, delta, unhedged] = [-3, -4, -2, -1].map((row) => rows.at(row).withSurfaceMoves[0]);
  expect([fit, delta, unhedged]).toEqual([near.error, near.deltaError, near.unhedgedError]);
  expect(fit).toBeLessThan(listed);
  expect(listed).toBeLessThan(delta);
});

test('with selling, vega is hedged by a calendar spread unless it costs too much, and what it leaves is told', () => {
  const [bought, spread] = [false, true].map((allowShorts) => build({ rungs, allowShorts }));
  const [plain, calendar] = [bought, spread].map(analyseHedge);
  const sold = (hedge) => hedge.ticket.legs.filter((leg) => leg.expiry === U2 && leg.quantity < 0);
  expect(sold(spread).length).toBeGreaterThan(0);
  expect(Math.abs(calendar.greeks.net.vega)).toBeLessThan(0.9 * Math.abs(plain.greeks.net.vega));
  expect(Math.hypot(calendar.horizons[0].error, tradingCost(spread))).toBeLessThan(
    0.95 * plain.horizons[0].error,
  );
  const notes = [plain, calendar].map(({ unhedged }) =>
    unhedged.find(({ risk }) => risk === 'After the sold legs'),
  );
  expect(notes[0]).toBeUndefined();
  expect(notes[1].text).toMatch(new RegExp(`gone by ${U2}.* \\d+% of the target's gamma.* by ${U1}`));
  expect(sold(build({ rungs, allowShorts: true, feePerContract: 500 }))).toEqual([]);
});

test('with selling, far puts are not sold for their premium, so a crash stays covered', () => {
  const shape = { skew: -0.6, curvature: 0.9 };
  // As on real chains, the far puts are dearer than the model's crashes make them.
  const vol = (moneyness, years) =>
    0.12 * shapeFactor(shape, 0.12 ** 2 * years, moneyness) + 2 * Math.min(0, moneyness) ** 2;
  const halfSpread = (price) => 0.01 + 0.04 * price;
  const calm = buildMarket(knownChain({ days: [25, 60, 365], vol, halfSpread }).snapshot);
  const near = [{ expiry: '2026-03-06' }, { expiry: '2026-01-30' }];
  for (const strike of [900, 1000, 1100]) {
    const targets = [{ ...call, strike, quantity: -1000 }];
    const { legs } = build({ targets, rungs: near, allowShorts: true }, calm).ticket;
    const sold = legs.filter(isOption).filter(({ quantity }) => quantity < 0);
    expect(sold.length).toBeGreaterThan(0);
    expect(Math.min(...sold.map((leg) => leg.strike))).toBeGreaterThan(900);
  }
});

test("the chart's band is as wide as the typical error says, and the tracking band ends on the ticket's", () => {
  const hedge = build({ rungs });
  const { horizons } = analyseHedge(hedge);
  const { p5, median, p95 } = horizons[0].profile.band;
  expect(median.every((value, i) => p5[i] < value && value < p95[i])).toBe(true);
  expect(Math.abs((p95[30] - p5[30]) / (2 * 1.645 * horizons[0].error) - 1)).toBeLessThan(0.25);

  const points = inceptionBand(hedge);
  for (const { expiry, band } of horizons) {
    const { p5, p95, wideP5, wideP95 } = points.find(({ date }) => date === expiry);
    expect([wideP5, wideP95]).toEqual(band);
    expect(p95 - p5).toBeLessThan(wideP95 - wideP5);
  }
});

test('a saved hedge keeps its risk model, and one saved without gets much the same figures, labelled', () => {
  const hedge = build({ rungs });
  const saved = (value) => analyseHedge(storedHedgeSchema.parse(JSON.parse(JSON.stringify(value))));
  const [whole, old] = [saved(hedge), saved({ ...hedge, riskModel: undefined })];
  expect(whole).toEqual(analyseHedge(hedge));
  expect(old.riskModel).toMatch(/saved with this hedge/);
  expect(Math.abs(old.horizons[0].error / whole.horizons[0].error - 1)).toBeLessThan(0.1);
});

test('a wide u1 gets no u2, and the sample’s thin one gets a u2 that fills its tails', () => {
  const wide = build();
  expect(wide.rungs.map((rung) => rung.expiry)).toEqual([U1]);
  expect(wide.rungNotes).toEqual([`A u2 on ${U2} would gain less than 5%.`]);

  const sample = buildMarket(sampleSnapshot(sampleDates()[0]));
  const asked = { targets: [choicesOf(sample).target] };
  const thin = build(asked, sample);
  const [u1, u2] = thin.rungs;
  const tails = thin.ticket.legs.filter((leg) => leg.expiry === u2.expiry).map((leg) => leg.strike);
  expect(Math.min(...tails)).toBeLessThan(u1.minStrike);
  expect(Math.max(...tails)).toBeGreaterThan(u1.maxStrike);
  expect(thin.rungNotes.at(-1)).toMatch(/^u2 cuts the typical error by 2026-03-20 from \d+k to \d+k\.$/);

  const edited = build({ ...asked, order: { options: [], underlying: 1 } }, sample);
  expect(edited.rungs).toEqual(thin.rungs);
});

test('a far call is hedged with no far put, and no leg is kept for a gain that rounds to nothing', () => {
  const far = build({ targets: [{ ...call, strike: 1400, quantity: -1000 }], rungs, allowShorts: true });
  const strikes = far.ticket.legs.filter(isOption).map((leg) => leg.strike);
  expect(Math.min(...strikes)).toBeGreaterThan(800);
  const many = build({ targets: [{ ...call, quantity: -1000 }], rungs: [rungs[0]], maxLegs: 40 });
  expect(many.ticket.legs.length).toBeLessThan(12);
});

test("daily delta on a book's near line does not depend on how far off the horizon is", () => {
  const moving = build({ rungs });
  const near = [{ type: 'put', strike: 1000, maturity: 1 / 365, weight: -1, mark: { vol: 0.2 } }];
  const [soon, late] = [1 / 365, 1].map((horizon) => dailyDeltaOf(moving, horizon).of(near).typicalError());
  expect(Math.abs(late / soon - 1)).toBeLessThan(0.2);
});

test('in the scenarios of a fit, no move of the surface goes with any spot by chance', () => {
  const { weights, end } = mirrored(new Scenarios(build({ rungs }).riskModel, 0.1, 64));
  for (const moves of [end.level, end.term, end.skew, end.carry, end.noise(7)]) {
    const inFalls = moves.map((move, i) => (end.logReturn[i] < -0.05 ? weights[i] * move : 0));
    expect(Math.max(...inFalls)).toBeGreaterThan(1e-6);
    expect(inFalls.reduce((sum, move) => sum + move)).toBeCloseTo(0, 12);
  }
  expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(1, 12);
});

test("the delta of a book's line that is too near to span comes off when that line expires", () => {
  // So deep that no jump reaches it: it is all delta.
  const near = { type: 'call', strike: 700, expiry: '2026-01-08', quantity: -100 };
  const [alone, withNear] = [[call], [call, near]].map(
    (targets) => analyseHedge(build({ targets, rungs })).horizons[0],
  );
  expect(withNear.error).toBeLessThan(1.1 * alone.error);
});
