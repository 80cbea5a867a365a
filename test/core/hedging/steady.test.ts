// A ticket must not jump at a change that a trader would think small.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { typicalError } from '#core/hedging/analysis.ts';
import { buildHedge } from '#core/hedging/plan/build-hedge.ts';
import { frontierOf } from '#core/hedging/plan/frontier.ts';
import { hedgeRequestSchema } from '#core/hedging/request.ts';
import { markContract } from '#core/market/marks.ts';
import { linspace, sumOf } from '#core/math/arrays.ts';
import { buildMarket, changeQuotes, knownChain } from '#test/support/market.ts';

const chain = knownChain({ strikes: linspace(600, 1400, 81) });
const market = buildMarket(chain.snapshot);
const [u2, u1, half, year] = market.series.map(({ expiry }) => expiry);
const rungs = [{ expiry: u1 }, { expiry: u2 }];
const METHODS = ['listed', 'gq', 'fit'];
const seeded = (numRuns: number) => ({ seed: 26, numRuns });

const requestOf = (targets, more = {}) => hedgeRequestSchema.parse({ targets, rungs, ...more });
const build = (targets, more = {}, on = market) => buildHedge(on, requestOf(targets, more));
const errorOf = (hedge) => typicalError(hedge, hedge.rungs.at(-1).expiresAt);
const bareError = (hedge) => errorOf({ ...hedge, ticket: { legs: [] } });

const line = fc.record({
  type: fc.constantFrom('call', 'put'),
  strike: fc.integer({ min: 70, max: 135 }).map((tens) => 10 * tens),
  expiry: fc.constantFrom(half, year),
  quantity: fc.constantFrom(-300, -100, 150),
});

describe.each(METHODS)('by %s', (method) => {
  test('lines that cancel change nothing, in the legs or in the rungs proposed', () => {
    const same = (kept, other, named) => {
      const more = { method, rungs: named ? rungs : undefined };
      const book = [other, kept, { ...other, quantity: -other.quantity }];
      expect(build(book, more).ticket).toEqual(build([kept], more).ticket);
    };
    fc.assert(fc.property(line, line, fc.boolean(), same), seeded(6));
  });

  test('a slightly different strike or size is never much worse', () => {
    const steady = (target) => {
      const near = [{ strike: target.strike + 2 }, { quantity: Math.round(1.03 * target.quantity) }];
      const hedges = [{}, ...near].map((change) => build([{ ...target, ...change }], { method }));
      const shares = hedges.map((hedge) => errorOf(hedge) / bareError(hedge));
      expect(Math.max(...shares)).toBeLessThan(1.25 * Math.min(...shares) + 0.02);
    };
    fc.assert(fc.property(line, steady), seeded(10));
  });
});

test('before rounding, a listed book is the sum of its parts', () => {
  const weightsOf = (options) =>
    Map.groupBy(options, ({ type, strike, maturity }) => `${type} ${strike} ${maturity}`);
  const additive = (book) => {
    const whole = build(book).unrounded;
    const parts = book.map((one) => build([one]).unrounded);
    expect(whole.underlying).toBeCloseTo(
      sumOf(parts, (part) => part.underlying),
      4,
    );
    const summed = weightsOf(parts.flatMap((part) => part.options));
    for (const [key, [{ weight }]] of weightsOf(whole.options))
      expect(weight).toBeCloseTo(
        sumOf(summed.get(key), (one) => one.weight),
        4,
      );
  };
  const book = fc.uniqueArray(line, { minLength: 2, maxLength: 3, selector: ({ strike }) => strike });
  fc.assert(fc.property(book, additive), seeded(8));
});

describe('a cheap option that the listed strikes can only roughly follow', () => {
  const cheap = fc.record({
    type: fc.constant('call'),
    strike: fc.integer({ min: 132, max: 150 }).map((tens) => 10 * tens),
    expiry: fc.constantFrom(half, year),
    quantity: fc.constantFrom(-1000, -100),
  });
  const narrow = { method: 'fit', rungs: [{ expiry: u1, maxStrike: 1150 }] };

  test("is never much worse for one more leg, and the frontier is the tickets' own", () => {
    const steady = (target) => {
      const errors = [1, 2, 3, 6].map((maxLegs) => errorOf(build([target], { ...narrow, maxLegs })));
      errors.slice(1).forEach((error, i) => expect(error).toBeLessThan(1.1 * errors[i]));
      for (const point of frontierOf(market, requestOf([target], narrow)))
        expect(point.errors).toEqual([errorOf(build([target], { ...narrow, maxLegs: point.maxLegs }))]);
    };
    fc.assert(fc.property(cheap, steady), seeded(6));
  });

  test('says so when only a share of it is hedged', () => {
    const { warnings } = build([{ type: 'call', strike: 1380, expiry: half, quantity: -1000 }], {
      ...narrow,
      maxLegs: 1,
    });
    expect(warnings).toContainEqual(expect.stringMatching(/hedges only \d+% of the position/));
  });
});

test('a book whose lines all cancel has nothing to trade', () => {
  const sold = { type: 'call', strike: 1000, expiry: year, quantity: -5 };
  for (const method of METHODS)
    expect(build([sold, { ...sold, quantity: 5 }], { method }).ticket.legs).toEqual([]);
});

test("an old trade deep in the money is doubted, and hedged at its smile's vol", () => {
  const isTarget = ({ type, strike }, series) => type === 'call' && strike === 800 && series === 3;
  const traded = changeQuotes(chain.snapshot, (quote, series) => {
    const mid = ((quote.bid ?? 0) + quote.ask) / 2;
    return {
      bid: null,
      ask: null,
      last: isTarget(quote, series) ? mid - 9 : mid,
      volume: isTarget(quote, series) ? 1 : 500,
    };
  });
  const hedge = build(
    [{ type: 'call', strike: 800, expiry: year, quantity: -100 }],
    { method: 'gq' },
    buildMarket(traded),
  );
  expect(hedge.model.sigma).toBeCloseTo(markContract(market, hedge.targets[0]).vol, 2);
  expect(hedge.warnings).toContainEqual(expect.stringMatching(/traded price .* far from its smile/));
});
