import { describe, expect, test } from 'vitest';
import { analyseHedge } from '#core/hedging/analysis.ts';
import { buildHedge, hedgeFrom } from '#core/hedging/plan/build-hedge.ts';
import { callsOnlyOrder } from '#core/hedging/plan/calls-only.ts';
import { compareMethods } from '#core/hedging/plan/compare.ts';
import { frontierOf } from '#core/hedging/plan/frontier.ts';
import { setUp } from '#core/hedging/plan/setup.ts';
import { suggestRungs } from '#core/hedging/plan/suggest-rungs.ts';
import { standingAfter } from '#core/hedging/positions.ts';
import { hedgeRequestSchema } from '#core/hedging/request.ts';
import { sumOf } from '#core/math/arrays.ts';
import { unmonitored } from '#core/monitor.ts';
import { revalueAt } from '#core/risk/standing.ts';
import { stressOf } from '#core/risk/stress.ts';
import { buildMarket, changeQuotes, knownChain } from '#test/support/market.ts';

const [U3, U2, U1, T] = ['2026-02-04', '2026-04-05', '2026-07-04', '2027-01-05'];
const snapshot = changeQuotes(knownChain().snapshot, ({ strike }) => ({
  openInterest: strike % 50 === 0 ? 5000 : 10,
}));
const market = buildMarket(snapshot);
const call = { type: 'call', strike: 1000, expiry: T, quantity: -100 };

const requestOf = (changes = {}) => hedgeRequestSchema.parse({ targets: [call], ...changes });
const build = (changes = {}, on = market) => buildHedge(on, requestOf(changes));
const optionsOf = (hedge) => hedge.ticket.legs.filter((leg) => leg.type !== 'underlying');
const errorOf = (hedge) => analyseHedge(hedge).horizons.at(-1).error;
const rungs = (...expiries: string[]) => expiries.map((expiry) => ({ expiry }));

describe.each(['listed', 'fit'])('%s', (method) => {
  test.each([-100, 100])(
    '%i contracts give whole, out-of-the-money legs at the far side of the quote',
    (quantity) => {
      const hedge = build({ method, targets: [{ ...call, quantity }] });
      expect(optionsOf(hedge).length).toBeGreaterThan(2);
      for (const leg of optionsOf(hedge)) {
        const series = market.series.find((one) => one.expiry === leg.expiry);
        const quote = series.quotes.find((one) => one.strike === leg.strike && one.type === leg.type);
        expect([Number.isInteger(leg.quantity), Math.sign(leg.quantity)]).toEqual([
          true,
          -Math.sign(quantity),
        ]);
        expect(leg.type).toBe(leg.strike < series.forward ? 'put' : 'call');
        expect(leg.price).toBe(quantity < 0 ? quote.ask : quote.bid);
      }
      expect(hedge.ticket.cost).toBeCloseTo(
        sumOf(hedge.ticket.legs, (leg) => leg.quantity * leg.multiplier * leg.price),
        6,
      );
      const [{ error, unhedgedError }] = analyseHedge(hedge).horizons;
      expect(error).toBeLessThan(0.15 * unhedgedError);
    },
  );

  test('strike ranges, bans and open interest are respected', () => {
    const banned = [{ type: 'put', strike: 950, expiry: U1 }];
    const legs = optionsOf(
      build({
        method,
        rungs: [{ expiry: U1, minStrike: 840, maxStrike: 1160 }],
        banned,
        minOpenInterest: 100,
      }),
    );
    expect(legs.length).toBeGreaterThan(2);
    expect(legs.filter((leg) => ![850, 900, 1000, 1050, 1100, 1150].includes(leg.strike))).toEqual([]);
  });

  test('an options-only hedge holds no underlying and still hedges', () => {
    const hedge = build({ method, optionsOnly: true });
    expect(optionsOf(hedge)).toEqual(hedge.ticket.legs);
    expect(errorOf(hedge)).toBeLessThan(1.15 * errorOf(build({ method })));
  });

  test('a book of long and short options is hedged as one', () => {
    const targets = [call, { type: 'put', strike: 900, expiry: '2026-10-16', quantity: 60 }];
    const hedge = build({ method, targets });
    expect(hedge.targets.map((target) => [target.root, target.mark.source])).toEqual([
      ['TEST', 'quote'],
      [null, 'surface'],
    ]);
    const { error, unhedgedError } = analyseHedge(hedge).horizons.at(-1);
    expect(error).toBeLessThan(0.15 * unhedgedError);
  });
});

test('rounding keeps the number of contracts, and the underlying takes up the delta', () => {
  const hedge = build(
    { targets: [{ ...call, quantity: -7 }], rungs: rungs(U1) },
    buildMarket(knownChain({ vol: () => 0.2 }).snapshot),
  );
  expect(Math.max(...hedge.unrounded.options.map((leg) => leg.weight / 100))).toBeLessThan(0.5);
  expect(sumOf(optionsOf(hedge), (leg) => leg.quantity)).toBe(
    Math.round(sumOf(hedge.unrounded.options, (leg) => leg.weight / 100)),
  );
  expect(Math.abs(analyseHedge(hedge).greeks.net.delta)).toBeLessThan(0.01 * 700);
});

test('fit keeps pinned legs within its limit, and buys less where something is held', () => {
  const pinned = [
    { type: 'put', strike: 800, expiry: U1, quantity: 7 },
    { type: 'call', strike: 1240, expiry: U2 },
  ];
  const legs = optionsOf(build({ method: 'fit', maxLegs: 4, pinned }));
  expect(legs.length).toBeLessThanOrEqual(4);
  expect(legs).toEqual(expect.arrayContaining(pinned.map((pin) => expect.objectContaining(pin))));

  const full = build({ method: 'fit' });
  const held = optionsOf(full).map(({ type, strike, expiry, quantity }) => ({
    type,
    strike,
    expiry,
    quantity,
  }));
  const topUp = build({ method: 'fit', held, heldUnderlying: full.ticket.legs.at(-1).quantity });
  expect(topUp.ticket.optionPremium).toBeLessThan(0.1 * full.ticket.optionPremium);
  expect(errorOf(topUp)).toBeLessThan(1.05 * errorOf(full));
});

test('fit buys fewer contracts when they are dear to trade', () => {
  const contracts = (feePerContract: number) =>
    sumOf(optionsOf(build({ method: 'fit', feePerContract })), (leg) => leg.quantity);
  expect(contracts(2000)).toBeLessThan(0.7 * contracts(0));
});

test('a ticket edited by hand is priced as it stands', () => {
  const order = { options: [{ type: 'put', strike: 900, expiry: U1, quantity: -3 }], underlying: 12 };
  const { ticket, unrounded } = build({ order, feePerContract: 2 });
  expect(ticket.legs.map((leg) => [leg.quantity, leg.priceSource])).toEqual([
    [-3, 'bid'],
    [12, 'spot'],
  ]);
  expect([ticket.fees, unrounded]).toEqual([6, null]);
});

test('each point of the frontier is the ticket that its limit gives', () => {
  const frontier = frontierOf(market, requestOf({ rungs: rungs(U1, U2) }));
  expect(frontier[0].legs).toBe(1);
  expect(frontier.at(-1).errors[1]).toBeLessThan(frontier[0].errors[1]);
  for (const point of frontier.slice(0, 5)) {
    const hedge = build({ method: 'fit', maxLegs: point.maxLegs, rungs: rungs(U1, U2) });
    expect([optionsOf(hedge).length, hedge.ticket.spreadCost]).toEqual([point.legs, point.tradingCost]);
    expect(errorOf(hedge)).toBeCloseTo(point.errors[1], 3);
  }
});

test('suggested rungs reach the horizon, and the first is the best', () => {
  const suggestions = suggestRungs(
    market,
    requestOf({ method: 'fit' }),
    { horizon: '2026-03-20' },
    unmonitored,
  );
  expect(suggestions.map((one) => one.rungs[0].expiry).filter((expiry) => expiry < '2026-03-20')).toEqual([]);
  expect(suggestions[0].rungs[0].expiry).toBe(U1);
  expect(suggestions[0].error).toBeLessThan(suggestions.at(-1).error);
});

test('suggestions keep the ranges, can hold u1, and put first what the open interest allows', () => {
  const u1 = { expiry: U1, minStrike: 900, maxStrike: 1100 };
  const asked = { method: 'gq', rungs: [u1, { expiry: U3, minStrike: 700, maxStrike: 1300 }] };
  const suggest = (search) => suggestRungs(market, requestOf(asked), { horizon: U3, ...search }, unmonitored);
  for (const { rungs } of suggest({}))
    expect(rungs.map((rung) => rung.minStrike)).toEqual([900, 700].slice(0, rungs.length));
  const held = suggest({ holdU1: true });
  expect(held.map((one) => one.rungs[0])).toEqual(held.map(() => u1));
  expect(held.map((one) => one.rungs[1]?.expiry)).toContain(U2);

  const thin = (changes) =>
    optionsOf(build({ ...asked, ...changes })).filter((leg) => leg.quantity > leg.openInterest);
  const { rungs, minOpenInterest } = held[0];
  expect(thin({ rungs }).length).toBeGreaterThan(0);
  expect(thin({ rungs, minOpenInterest })).toEqual([]);
  expect(() => suggest({ holdU1: true, horizon: '2026-08-01' })).toThrow(/before the horizon/);
});

test('where nothing has enough open interest, Suggest still hedges, and counts the thin legs', () => {
  const far = changeQuotes(snapshot, ({ strike }) => ({ openInterest: strike <= 600 ? 5000 : 1 }));
  const request = requestOf({ method: 'fit', targets: [{ ...call, strike: 1300 }], rungs: rungs(U3) });
  const [best] = suggestRungs(buildMarket(far), request, { horizon: U3, holdU1: true }, unmonitored);
  expect([best.minOpenInterest, best.thinLegs > 0]).toEqual([0, true]);
});

test('side by side, every hedge beats none, and calls cost more to trade than out-of-the-money options', () => {
  const setup = setUp(market, requestOf({ rungs: rungs(U1, U2) }));
  const rows = compareMethods(setup, unmonitored).methods;
  const listed = rows.find((row) => row.method === 'listed');
  expect(rows).toHaveLength(8);
  expect(Math.max(...rows.slice(0, -1).map((row) => row.withSurfaceMoves[1]))).toBeLessThan(
    rows[7].withSurfaceMoves[1] / 2,
  );
  expect(hedgeFrom(setup, callsOnlyOrder(setup)).ticket.spreadCost).toBeGreaterThan(listed.tradingCost);
});

test.each(['black-scholes', 'merton'])(
  'under %s revaluation starts from zero and ends on the payoff',
  (model) => {
    const hedge = build({ model });
    const standing = standingAfter(hedge);
    const today = revalueAt(standing, hedge.asOf)(hedge.spot);
    expect(today.owed).toBeCloseTo(10_000 * hedge.targets[0].mark.price, 2);
    expect(today.hedge).toBeCloseTo(today.owed, 4);
    expect(revalueAt(standing, hedge.targets[0].expiresAt)(1200).owed).toBeCloseTo(2_000_000, 6);
  },
);

test('a gap hurts the delta hedge far more than the static one, and a rise in vol hurts both', () => {
  const { gaps, staticHedge, spotMoves, volShifts } = stressOf(standingAfter(build()), U2);
  expect(gaps.map((gap) => gap.move)).toEqual([-0.2, -0.1, 0.1, 0.2]);
  for (const gap of gaps) expect(gap.deltaHedge).toBeLessThan(-2 * Math.abs(gap.staticHedge));
  const [column, row] = [spotMoves.indexOf(0), volShifts.indexOf(0)];
  expect(staticHedge[row + 1][column]).toBeLessThan(staticHedge[row][column]);
});

test('narrow strikes are said to be narrow', () => {
  expect(build({ rungs: [{ expiry: U1, minStrike: 980, maxStrike: 1020 }] }).warnings.join()).toMatch(
    /span only \d+% of the target's gamma/,
  );
  expect(build().warnings).toEqual([]);
});

const pin = { type: 'put', strike: 900, expiry: U1 };
test.each([
  [{ rungs: rungs('2027-06-18') }, /2027-06-18 is after the target's expiry/],
  [{ rungs: rungs(U1, U1) }, /given twice/],
  [{ rungs: rungs('2026-05-01') }, /no unexpired TEST options for 2026-05-01.*2026-04-05/],
  [{ rungCount: 4 }, /4 rungs cannot be had: this chain has 3 expiries/],
  [{ rungs: [{ expiry: U1, minStrike: 2000 }] }, /because of the strike range/],
  [{ minOpenInterest: 6000 }, /minimum open interest of 6,000: the most is 5,000/],
  [{ minSize: 1 }, /gives no quoted size/],
  [{ rungs: [{ expiry: U1, minStrike: 900, maxStrike: 900 }], banned: [pin] }, /because of the banned legs/],
  [
    { method: 'fit', maxLegs: 1, pinned: [pin, { ...pin, strike: 910 }] },
    /limit of 1 leg is below the 2 that are pinned/,
  ],
  [{ method: 'fit', pinned: [pin], banned: [pin] }, /both pinned and banned/],
  [{ method: 'fit', pinned: [{ ...pin, strike: 901 }] }, /is not listed/],
  [{ pinned: [pin] }, /Use the fit method/],
  [{ targets: [{ ...call, strike: 1.05 }] }, /not a percentage/],
  [{ targets: [{ ...call, expiry: '2025-01-05' }] }, /before this chain's date/],
])('%j is refused with the cause', (changes, message) => {
  expect(() => build(changes)).toThrow(message);
});

test('an expiry with no usable quotes is named, with others that have them', () => {
  const thin = buildMarket(changeQuotes(snapshot, (_, series) => series === 1 && { bid: null }));
  expect(() => build({ rungs: rungs(U2) }, thin)).toThrow(
    new RegExp(`${U2} has no usable quotes.*${U3}, ${U1}`),
  );
});
