import { describe, expect, test } from 'vitest';
import { instantAt } from '#core/dates.ts';
import { analyseHedge } from '#core/hedging/analysis.ts';
import { buildHedge } from '#core/hedging/plan/build-hedge.ts';
import { choicesOf } from '#core/hedging/plan/choices.ts';
import { hedgeRequestSchema } from '#core/hedging/request.ts';
import { isOption } from '#core/instruments/contracts.ts';
import { markFuture, resolveFuture } from '#core/market/futures.ts';
import { sumOf } from '#core/math/arrays.ts';
import { inChainUnits } from '#core/tracking/events/naming.ts';
import { buildMarket, changeQuotes, knownChain } from '#test/support/market.ts';

const [WEEK, U3, U2, U1, T] = ['2026-01-12', '2026-02-04', '2026-04-05', '2026-07-04', '2027-01-05'];
const { snapshot, truth } = knownChain({ days: [2, 7, 30, 90, 180, 365] });

function marketOf(underlying: string, terms = {}, multiplier = 100, chain = snapshot) {
  const series = chain.series.map((one) => ({ ...one, root: underlying, multiplier }));
  return buildMarket({ ...chain, underlying, series, terms: { ...chain.terms, ...terms } });
}

const spx = marketOf('SPX');
const call = { type: 'call', strike: 1000, expiry: T, quantity: -100 };
const build = (changes = {}, market = spx) =>
  buildHedge(market, hedgeRequestSchema.parse({ targets: [call], ...changes }));
const optionsOf = (hedge) => hedge.ticket.legs.filter(isOption);
const netDelta = (hedge) => analyseHedge(hedge).greeks.net.delta;
const rungs = (...expiries: string[]) => expiries.map((expiry) => ({ expiry }));

describe.each(['listed', 'fit', 'gq'])('%s', (method) => {
  const inUnits = build({ method });

  test('a future holds the delta to within half a contract, and takes no outlay', () => {
    const hedge = build({ method, deltaIn: 'future' });
    expect(optionsOf(hedge)).toEqual(optionsOf(inUnits));
    const future = hedge.ticket.legs.at(-1);
    expect(future).toMatchObject({
      type: 'future',
      root: 'ES',
      expiry: '2026-03-20',
      multiplier: 50,
      priceSource: 'forward',
    });
    expect(Number.isInteger(future.quantity)).toBe(true);
    expect(future.mark).toBeCloseTo(truth(74 / 365).forward, 1);
    expect(future.price).toBe(Math.ceil(future.mark * 4) / 4);
    expect(Math.abs(netDelta(hedge) - netDelta(inUnits))).toBeLessThan(25.2);
    expect(hedge.ticket.cost).toBe(hedge.ticket.optionPremium);
  });

  test('a synthetic forward does so in options alone, one line a contract', () => {
    const hedge = build({ method, deltaIn: 'synthetic' });
    expect(optionsOf(hedge)).toEqual(hedge.ticket.legs);
    expect(new Set(hedge.ticket.legs.map((leg) => `${leg.expiry} ${leg.strike} ${leg.type}`)).size).toBe(
      hedge.ticket.legs.length,
    );
    expect(Math.abs(netDelta(hedge) - netDelta(inUnits))).toBeLessThan(50);
  });

  test('half a coin is hedged in tenths', () => {
    const btc = marketOf('BTC', { zone: 'UTC' }, 1);
    const hedge = build({ method, targets: [{ ...call, quantity: -0.5 }] }, btc);
    const quantities = optionsOf(hedge).map((leg) => leg.quantity);
    expect(quantities.map(String)).toEqual(quantities.map(() => expect.stringMatching(/^0\.\d$/)));
    expect(sumOf(quantities, Number)).toBeGreaterThan(0.25);
    expect(hedge.warnings).toEqual([]);
  });

  test('a small line that expires next week changes only the delta, and is named', () => {
    const near = { type: 'put', strike: 1000, expiry: WEEK, quantity: -20 };
    const hedge = build({ method, targets: [call, near] });
    expect([hedge.rungs, optionsOf(hedge), hedge.unspanned]).toEqual([
      inUnits.rungs,
      optionsOf(inUnits),
      [1],
    ]);
    expect(hedge.ticket.legs.at(-1).quantity - inUnits.ticket.legs.at(-1).quantity).toBeLessThan(-900);
    expect(Math.abs(netDelta(hedge) - netDelta(inUnits))).toBeLessThan(1.01);
    expect(hedge.warnings).toEqual([expect.stringMatching(/2026-01-12 1,000 put .* hedged in delta alone/)]);
  });

  test('each line of a book gets a rung before its own expiry', () => {
    const hedge = build({ method, targets: [call, { ...call, expiry: U2 }] });
    expect([hedge.rungs[0].expiry, hedge.rungs.at(-1).expiry, hedge.unspanned]).toEqual([U1, U3, []]);
    const [{ error, unhedgedError }] = analyseHedge(hedge).horizons;
    expect(error).toBeLessThan(0.15 * unhedgedError);
  });
});

test('before rounding, a book of mixed expiries is the sum of its lines, each on its own rungs', () => {
  const model = { kind: 'black-scholes', sigma: 0.2 };
  const put = { type: 'put', strike: 950, expiry: U1, quantity: 40 };
  const [book, ...lines] = [
    build({ model, targets: [call, put], rungs: rungs(U1, U2) }),
    build({ model, targets: [call], rungs: rungs(U1, U2) }),
    build({ model, targets: [put], rungs: rungs(U2) }),
  ].map((hedge) => hedge.unrounded);
  const parts = lines.flatMap((line) => line.options);
  for (const { strike, maturity, weight } of book.options) {
    const same = parts.filter((part) => part.strike === strike && part.maturity === maturity);
    expect(weight).toBeCloseTo(
      sumOf(same, (part) => part.weight),
      1,
    );
  }
  expect(book.underlying).toBeCloseTo(lines[0].underlying + lines[1].underlying, 1);
});

test.each(['listed', 'gq', 'gq1', 'cw-b'])(
  '%s has nothing to add to its own hedge, futures included',
  (method) => {
    const asked = { method, deltaIn: 'future', rungs: rungs(U1, U2) };
    const { legs } = build(asked).ticket;
    const held = { held: legs.filter(isOption), heldFutures: legs.filter((leg) => leg.type === 'future') };
    expect(build({ ...asked, ...held }).ticket.legs).toEqual([]);
  },
);

describe('gq', () => {
  const flat = marketOf('SPX', {}, 100, knownChain({ vol: () => 0.2 }).snapshot);
  const on = (nodes: number[], changes = {}) =>
    build({ method: 'gq', nodes, rungs: rungs(U1), ...changes }, flat);

  test('has as many legs as nodes, and nears the strip as they grow', () => {
    expect([1, 3, 5].map((count) => optionsOf(on([count])).length)).toEqual([1, 3, 5]);
    const errors = [on([2]), on([12]), build({ rungs: rungs(U1) }, flat)].map(
      (hedge) => analyseHedge(hedge).horizons[0].error,
    );
    expect(errors[1]).toBeLessThan(errors[0]);
    expect(errors[1]).toBeLessThan(1.05 * errors[2]);
  });

  test('follows the gamma of the target', () => {
    const middle = (strike: number) => optionsOf(on([1], { targets: [{ ...call, strike }] }))[0].strike;
    expect(Math.abs(middle(900) - 900)).toBeLessThan(40);
    expect(Math.abs(middle(1100) - 1100)).toBeLessThan(50);
  });

  test('fills the tails of a thin u1 from u2', () => {
    const hedge = on([3, 4], { rungs: [{ expiry: U1, minStrike: 950, maxStrike: 1050 }, { expiry: U2 }] });
    const nearer = optionsOf(hedge).filter((leg) => leg.expiry === U2);
    expect([nearer[0].strike < 950, nearer.at(-1).strike > 1050, nearer.length]).toEqual([true, true, 4]);
    const alone = on([3], { rungs: hedge.rungs.slice(0, 1) });
    const gammaLeft = (one) => Math.abs(analyseHedge(one).greeks.net.gamma);
    expect(gammaLeft(hedge)).toBeLessThan(gammaLeft(alone) / 2);
  });
});

describe('futures', () => {
  const on = (underlying: string, date: string, terms = {}) => ({
    underlying,
    date,
    terms: { ...snapshot.terms, ...terms },
    series: [],
  });

  test('a small position gets the small contract, unless the large one happens to fit', () => {
    const roots = [-1, -2, -3, -4].map((quantity) => {
      const targets = [{ ...call, quantity }];
      const hedge = build({ deltaIn: 'future', targets });
      expect(Math.abs(netDelta(hedge) - netDelta(build({ targets })))).toBeLessThan(
        Math.max(2.52, -quantity),
      );
      return hedge.ticket.legs.at(-1).root;
    });
    expect(roots).toContain('MES');
  });

  test.each([
    ['2019-06-12', '2019-06-21'],
    ['2019-06-13', '2019-09-20'],
    ['2026-04-01', '2026-06-18'],
  ])('on %s the front month is %s', (date, expiry) => {
    expect(resolveFuture(on('SPX', date), {})).toMatchObject({
      expiry,
      expiresAt: instantAt(expiry, '09:30', 'America/New_York'),
    });
  });

  test("NIFTY's takes the expiry and the lot of that month's options", () => {
    const series = [
      { expiry: '2025-04-09', multiplier: 25 },
      { expiry: '2025-04-23', multiplier: 75 },
    ];
    const chain = { ...on('NIFTY', '2025-04-01', { zone: 'Asia/Kolkata' }), series };
    expect(resolveFuture(chain, {})).toMatchObject({ expiry: '2025-04-23', multiplier: 75 });
  });

  test('one is marked at its own quote where the file has it', () => {
    const quoted = { ...spx, series: spx.series.with(3, { ...spx.series[3], statedForward: 1007.5 }) };
    const future = { ...resolveFuture(spx, {}), expiresAt: spx.series[3].expiresAt };
    expect([markFuture(quoted, future), markFuture(spx, future).source]).toMatchObject([
      { price: 1007.5, source: 'quote' },
      'surface',
    ]);
  });

  test('XSP is hedged in the futures of SPX, and a fill at their price is brought to its points', () => {
    const xsp = marketOf('XSP');
    const [scaled, full] = [xsp, spx].map((market) =>
      build({ deltaIn: 'future', future: { root: 'MES' } }, market).ticket.legs.at(-1),
    );
    expect([scaled.multiplier, scaled.mark]).toEqual([50, full.mark]);
    expect(scaled.price).toBe(Math.ceil(full.mark * 40) / 40);
    expect(Math.abs(scaled.quantity - full.quantity / 10)).toBeLessThan(0.6);
    const fill = { type: 'future', quantity: 1 };
    expect([
      inChainUnits(xsp, { ...fill, price: 10_050, multiplier: 5 }),
      inChainUnits(xsp, { ...fill, price: 1005 }),
    ]).toMatchObject([{ price: 1005, multiplier: 50 }, { price: 1005 }]);
  });

  test('a typed size is taken, with a warning that it is not known', () => {
    const hedge = build({ deltaIn: 'future', future: { multiplier: 250 } });
    expect([hedge.ticket.legs.at(-1).multiplier, ...hedge.warnings]).toEqual([
      250,
      expect.stringMatching(/not a contract that Spandesk knows/),
    ]);
  });

  test.each([
    [on('SPX', '2018-10-15'), { root: 'MES' }, /MES is not a future on SPX on 2018-10-15. Choose ES/],
    [on('XYZ', '2018-10-15'), {}, /No future on XYZ is known/],
    [on('XYZ', '2018-10-15'), { multiplier: 10 }, /Give the future's expiry/],
    [on('SPX', '2018-10-15'), { expiry: '2018-09-21' }, /expired before/],
  ])('what cannot be named is refused: %#', (chain, ref, message) => {
    expect(() => resolveFuture(chain, ref)).toThrow(message);
  });
});

test.each([
  ['SPX', {}, 'future'],
  ['XSP', {}, 'synthetic'],
  ['BTC', { zone: 'UTC' }, 'synthetic'],
  ['SPY', { exercise: 'american' }, 'underlying'],
])("the desk holds %s's delta in something that trades", (underlying, terms, deltaIn) => {
  expect(choicesOf(marketOf(underlying, terms)).deltaIn).toBe(deltaIn);
});

test('a synthetic forward needs both sides of a strike', () => {
  const outOnly = changeQuotes(
    snapshot,
    ({ type, strike }) => (type === 'call') === strike < 1015 && { openInterest: 0 },
  );
  const market = marketOf(
    'SPX',
    {},
    100,
    changeQuotes(outOnly, ({ openInterest }) => ({ openInterest: openInterest ?? 9 })),
  );
  expect(() => build({ deltaIn: 'synthetic', minOpenInterest: 1 }, market)).toThrow(
    /needs a call and a put at one strike/,
  );
});

test('legs carry the size on their own side, and open interest', () => {
  const market = marketOf(
    'SPX',
    {},
    100,
    changeQuotes(snapshot, () => ({ bidSize: 500, askSize: 2, openInterest: 70 })),
  );
  const [bought, sold] = [-100, 100].map((quantity) => build({ targets: [{ ...call, quantity }] }, market));
  expect([optionsOf(bought)[0], optionsOf(sold)[0]]).toMatchObject([
    { quotedSize: 2, openInterest: 70 },
    { quotedSize: 500 },
  ]);
  expect([bought.warnings, sold.warnings]).toEqual([
    [expect.stringMatching(/larger than the size quoted/)],
    [],
  ]);
});

test.each([
  [{ quantity: -10.5 }, /is listed, and trades in whole contracts/],
  [{ expiry: '2026-12-19' }, /exchange is shut.*2026-12-18/],
])('a doubtful target, %j, gets a warning', (change, warning) => {
  expect(build({ targets: [{ ...call, ...change }] }).warnings).toEqual([expect.stringMatching(warning)]);
});

test('a part of a lot cannot be pinned', () => {
  const pinned = [{ type: 'put', strike: 900, expiry: U1, quantity: 2.5 }];
  expect(() => build({ method: 'fit', pinned })).toThrow(/2.5 SPX .* cannot be traded. Give whole contracts/);
});
