import { expect, test } from 'vitest';
import { buildHedge } from '#core/hedging/plan/build-hedge.ts';
import { figuresOf } from '#core/hedging/plan/compare.ts';
import { hedgeRequestSchema } from '#core/hedging/request.ts';
import { compareOnChain } from '#core/lab/chain-comparison.ts';
import { curvesOnChain } from '#core/lab/chain-curves.ts';
import { startExperiment } from '#core/lab/experiment.ts';
import { unmonitored } from '#core/monitor.ts';
import { buildMarket, knownChain } from '#test/support/market.ts';

const [U3, U2, U1, T] = ['2026-02-04', '2026-04-05', '2026-07-04', '2027-01-05'];
const market = buildMarket(knownChain().snapshot);
const call = { type: 'call', strike: 1000, expiry: T, quantity: -100 };
const rungs = [
  { expiry: U1, minStrike: 900, maxStrike: 1100 },
  { expiry: U2, minStrike: 750, maxStrike: 1200 },
  { expiry: U3, minStrike: 700, maxStrike: 1300 },
];
const requestOf = (changes = {}) =>
  hedgeRequestSchema.parse({ targets: [call], method: 'gq', rungs: rungs.slice(0, 2), ...changes });
const compare = (changes = {}) => compareOnChain(market, requestOf(changes), unmonitored);
const ticketFigures = (changes) => figuresOf(buildHedge(market, requestOf(changes)));

test.each([
  ['one rung', { rungs: rungs.slice(0, 1) }, ['GQ_1']],
  ['three rungs', { rungs, nodes: [3, 5, 7] }, ['GQ_1', 'GQ_2', 'GQ_3']],
  ['a put under Merton', { targets: [{ ...call, type: 'put' }], model: 'merton' }, ['GQ_1', 'GQ_2']],
  ['a leg held', { held: [{ ...call, expiry: U1, quantity: 20 }], deltaIn: 'synthetic' }, ['GQ_1', 'GQ_2']],
])('with %s, each row is the ticket that its method gives', (_, changes, orders) => {
  const { methods, paper, notes } = compare(changes);
  expect(notes).toEqual([]);
  expect(methods.slice(0, -4).map((row) => row.name)).toEqual(['CW_a', 'CW_b', ...orders]);
  for (const { method, legs, tradingCost, withSurfaceMoves } of methods.slice(0, -2))
    expect(ticketFigures({ ...changes, method })).toEqual({ legs, tradingCost, errors: withSurfaceMoves });
  expect(methods.slice(0, -4)).toMatchObject(paper.hedges.map(({ edl, pdl }) => ({ edl, pdl })));
});

test("the Lab's case has the target's own value, and u2 removes most of what a narrow u1 leaves", () => {
  const { spec, hedges } = compare({ nodes: [7, 9] }).paper;
  const [{ mark }] = buildHedge(market, requestOf()).targets;
  expect(startExperiment(spec, unmonitored).result.cases[0].targetValue).toBeCloseTo(mark.price, 6);
  expect(spec.rungs).toMatchObject([
    { minStrike: 900, maxStrike: 1100, nodes: 7 },
    { minStrike: 750, maxStrike: 1200, nodes: 9 },
  ]);
  expect(hedges[3].pdl).toBeGreaterThan(0.5);
  expect(hedges[3].pdl).toBeCloseTo(1 - Math.abs(hedges[3].edl / hedges[2].edl), 12);
});

test('a put has the EDL of a call at its vol', () => {
  const model = { kind: 'black-scholes', sigma: 0.2 };
  const [ofCall, ofPut] = ['call', 'put'].map(
    (type) => compare({ model, targets: [{ ...call, type }] }).paper.hedges,
  );
  expect(ofPut).toMatchObject(ofCall.map(({ edl }) => ({ edl: expect.closeTo(edl, 8) })));
});

test('what cannot be had is left out, with the reason', () => {
  const book = compare({ targets: [call, { ...call, expiry: '2026-06-01' }] });
  expect(book.methods.map((row) => row.method)).toEqual(['gq', 'listed', 'fit', null, null]);
  expect(book.paper).toMatchObject({ spec: null, hedges: [] });
  expect(book.notes.join(' ')).toMatch(/GQ_1 buys nothing before 2026-07-04.*No EDL or PDL/);
  const aside = compare({ rungs: [{ expiry: U1, minStrike: 1050, maxStrike: 1100 }] });
  expect(compare({ rungs: undefined }).notes).toEqual([expect.stringMatching(/^Without a range/)]);
  expect(aside.notes[0]).toMatch(/None of CW_a's strikes falls in u1's range/);
});

test('each point of a curve changes one input, and is the ticket that it names', () => {
  const { nodes, u2, widths } = curvesOnChain(market, requestOf({ method: 'fit' }), unmonitored);
  const own = compare().methods.find((row) => row.method === 'gq');
  for (const points of [nodes, u2, widths[0].points, widths[1].points]) {
    expect(points.filter((point) => point.isCurrent)).toMatchObject([
      { errors: own.withSurfaceMoves, edl: own.edl, pdl: own.pdl },
    ]);
    expect(points[0]).toMatchObject(ticketFigures({ rungs: points[0].rungs, nodes: points[0].nodes }));
  }
  expect(u2.map((point) => point.rungs)).toMatchObject(
    [U3, U2].map((expiry) => [rungs[0], { ...rungs[1], expiry }]),
  );
  expect(nodes[0].errors[0]).toBeGreaterThan(nodes.at(-1).errors[0]);
  const { points } = widths[0];
  expect(points[0].errors[1]).toBeGreaterThan(2 * points.at(-1).errors[1]);
});
