import { expect, test } from 'vitest';
import { instantAt } from '#core/dates.ts';
import { contractKey } from '#core/instruments/contracts.ts';
import { sumOf } from '#core/math/arrays.ts';
import { blackPrice } from '#core/models/black.ts';
import { corrected, undoable } from '#core/tracking/ledger/corrections.ts';
import { fundingOf } from '#core/tracking/ledger/funding.ts';
import { standingEntries } from '#core/tracking/ledger/ledger.ts';
import { track } from '#core/tracking/portfolio/view.ts';

const close = (date: string) => instantAt(date, '16:00', 'UTC');
const contract = (type, strike: number, expiry: string) => ({
  type,
  strike,
  expiry,
  expiresAt: close(expiry),
  root: 'X',
  multiplier: 10,
});
const [TARGET, PUT] = [contract('call', 100, '2025-05-27'), contract('put', 95, '2025-03-15')];
const hedges = [
  {
    id: 1,
    rungs: [{ expiry: PUT.expiry, expiresAt: PUT.expiresAt }],
  },
];

const opening = {
  kind: 'trade',
  date: '2025-01-01',
  purpose: 'open',
  spot: 100,
  hedgeId: 1,
  funding: { rate: 0.05, dividendYield: 0.02 },
  fills: [
    { book: 'target', contract: TARGET, quantity: -3, price: 8, fee: 0 },
    { book: 'hedge', contract: PUT, quantity: 2, price: 2.5, fee: 1.3 },
    { book: 'hedge', contract: null, quantity: 15, price: 100, fee: 0 },
  ],
};
const settlement = ({ expiry, expiresAt }, price: number) => ({
  kind: 'settlement',
  date: expiry,
  expiresAt,
  price,
  source: 'official',
});
const ledgerOf = (...events) =>
  events.map((event, i) => ({ amends: null, recordedAt: 0, snapshotId: null, ...event, number: i + 1 }));

function observation(date: string, spot: number, vol = 0.3) {
  const marks = [TARGET, PUT]
    .filter((one) => one.expiry > date)
    .map((one) => {
      const years = (one.expiresAt - close(date)) / 31_536_000_000;
      const price = blackPrice(one.type, spot, one.strike, vol * Math.sqrt(years));
      return [contractKey(one), { price, source: 'quote', vol, forward: spot, discount: 1, years }];
    });
  return { date, snapshotId: 1, spot, spotSource: 'stated', marks: Object.fromEntries(marks) };
}
const tracked = (ledger, ...days) =>
  track(
    { ledger, hedges, terms: { currency: 'USD' }, notices: [], today: days.at(-1)?.date ?? '2026-01-01' },
    days,
  );

test('a small case matches figures worked out by hand', () => {
  const view = tracked(ledgerOf(opening, settlement(PUT, 90), settlement(TARGET, 110)));
  // Each period is 73 days, a fifth of a year: interest is e^0.01 − 1 and the yield e^0.004 − 1.
  expect(view.cashFlows.map((flow) => [flow.kind, flow.cents / 100])).toEqual([
    ['trade', 240],
    ['trade', -50],
    ['fee', -1.3],
    ['trade', -1500],
    ['interest', -13.18], // on −1,311.30
    ['carry', 5.71], // on 15 × 95
    ['settlement', 100], // 20 × (95 − 90)
    ['interest', -12.25], // on −1,218.77
    ['carry', 6.01], // on 15 × 100
    ['settlement', -300], // −30 × (110 − 100)
    ['trade', 1650],
  ]);
  expect(view).toMatchObject({
    status: 'closed',
    next: null,
    targetPnl: -60,
    hedgePnl: 184.99,
    pnl: 124.99,
    premium: 240,
  });
});

test('the parts of each day add up, and each move lands in its own part', () => {
  const days = [
    observation('2025-01-01', 100),
    observation('2025-01-02', 104),
    observation('2025-01-03', 104, 0.35),
  ];
  const { marks } = tracked(ledgerOf(opening), ...days);
  for (const mark of marks) {
    expect(sumOf(Object.values(mark.explained), Number)).toBeCloseTo(mark.dayPnl, 9);
    expect(Math.abs(mark.explained.residual)).toBeLessThan(0.03);
  }
  expect([marks[1].explained.vol, marks[2].explained.spot]).toEqual([0, 0]);
  expect(marks[2].explained.vol / (5 * marks[1].greeks.vega)).toBeCloseTo(1, 1);
  expect(marks[2].explained.time / marks[1].greeks.theta).toBeCloseTo(1, 1);
});

test('daily delta holds minus the delta of the day before', () => {
  const free = { ...opening, funding: { rate: 0, dividendYield: 0 } };
  const days = [
    observation('2025-01-01', 100),
    observation('2025-01-02', 104),
    observation('2025-01-03', 97),
  ];
  const { marks } = tracked(ledgerOf(free), ...days);
  const delta = ({ spot, marks: all }) => {
    const deviation = 0.3 * Math.sqrt(all[contractKey(TARGET)].years);
    return (
      (30 *
        (blackPrice('call', spot + 1e-4, 100, deviation) - blackPrice('call', spot - 1e-4, 100, deviation))) /
      2e-4
    );
  };
  expect(marks[2].deltaHedgePnl).toBeCloseTo(marks[2].targetPnl + 4 * delta(days[0]) - 7 * delta(days[1]), 1);
});

test('a missed expiry is overdue and stale, and pays nothing until it is settled', () => {
  const view = tracked(
    ledgerOf(opening),
    observation('2025-01-01', 100),
    observation(PUT.expiry, 90),
    observation('2025-03-20', 70),
  );
  expect(view).toMatchObject({
    status: 'overdue',
    staleMarks: 1,
    next: { action: 'settle', date: PUT.expiry },
  });
  expect(view.positions[1]).toMatchObject({ source: 'stale', price: 5, pricedOn: PUT.expiry });
  expect(view.cashFlows.filter((flow) => flow.kind === 'settlement')).toEqual([]);
});

test('a correction replaces its entry, and undoing it brings the original back', () => {
  const first = ledgerOf(opening, settlement(PUT, 90));
  const correction = { ...corrected(first, 1, { fills: [{ index: 1, price: 3 }] }), amends: 1 };
  const second = ledgerOf(...first, correction);
  expect(standingEntries(second).map((entry) => entry.number)).toEqual([3, 2]);
  expect(tracked(second).cashFlows[1].cents).toBe(-6000);
  expect(undoable(second).number).toBe(3);

  const third = ledgerOf(...second, { kind: 'reversal', date: opening.date, amends: 3 });
  expect(tracked(third).cashFlows).toEqual(tracked(first).cashFlows);
  expect(tracked(third).ledger.map((entry) => entry.amendedBy)).toEqual([null, null, 4, null]);
  expect(undoable(ledgerOf(opening))).toBeNull();
});

test('quantities that a later trade was worked out from cannot be changed', () => {
  const ledger = ledgerOf(opening, { ...opening, purpose: 'roll', date: '2025-02-01', fills: [] });
  expect(() => corrected(ledger, 1, { fills: [{ index: 1, quantity: 1 }] })).toThrow(
    /Entry 2 was worked out from these quantities/,
  );
  expect(() => corrected(ledger, 2, { fills: [{ index: 0, price: 1 }] })).toThrow(/only 0 lines/);
});

const FUTURE = { ...contract('future', null, '2025-03-15'), root: 'F', multiplier: 50 };
const traded = (date: string, ...fills) => ({
  kind: 'trade',
  date,
  purpose: 'trade',
  spot: 100,
  fills: fills.map(([one, quantity, price, book = 'hedge']) => ({
    book,
    contract: one,
    quantity,
    price,
    fee: 0,
  })),
});
const unfunded = { ...opening, funding: { rate: 0, dividendYield: 0 } };

test('a future takes no outlay, and pays its gain when it trades and when it settles', () => {
  const ledger = ledgerOf(
    unfunded,
    traded('2025-01-02', [FUTURE, 4, 101]),
    traded('2025-02-03', [FUTURE, -1, 103.5]),
    settlement(FUTURE, 98),
  );
  expect(
    tracked(ledger)
      .cashFlows.slice(4)
      .map((flow) => [flow.kind, flow.cents / 100]),
  ).toEqual([
    ['margin', 500], // 200 × (103.5 − 101)
    ['settlement', -825], // 150 × (98 − 103.5)
  ]);
});

test('a future that moves against spot is basis', () => {
  const day = (date: string, spot: number, price: number) => {
    const seen = observation(date, spot);
    const mark = { price, forward: price, source: 'surface', vol: 0, discount: 1, years: 0.2 };
    return { ...seen, marks: { ...seen.marks, [contractKey(FUTURE)]: mark } };
  };
  const start = { ...unfunded, fills: traded('', [FUTURE, 4, 101]).fills };
  const { marks, greeks } = tracked(
    ledgerOf(start),
    day('2025-01-01', 100, 101),
    day('2025-01-02', 102, 104),
  );
  expect(marks[1].dayPnl).toBe(600);
  expect(marks[1].explained).toMatchObject({
    spot: expect.closeTo(404),
    basis: expect.closeTo(196),
    residual: expect.closeTo(0),
  });
  expect(greeks.delta).toBeCloseTo((200 * 104) / 102);
});

test('a trade on an expiry day is settled with it, even if it is entered afterwards', () => {
  const ledger = ledgerOf(unfunded, settlement(PUT, 90), traded(PUT.expiry, [PUT, -1, 4]));
  const { cashFlows, positions } = tracked(ledger);
  expect(cashFlows.slice(4).map((flow) => flow.cents / 100)).toEqual([40, 50]);
  expect(positions.map((one) => one.contract)).toEqual([TARGET]);
});

test.each([4, 1.5, 0.1])('a split of %f for 1 changes no payoff', (ratio) => {
  const pnlOf = (...events) => tracked(ledgerOf(opening, ...events)).pnl;
  const split = { kind: 'split', date: '2025-02-03', ratio };
  // Both options end out of the money, since their strikes are rounded to the cent.
  expect(pnlOf(split, settlement(PUT, 120 / ratio), settlement(TARGET, 90 / ratio))).toBeCloseTo(
    pnlOf(settlement(PUT, 120), settlement(TARGET, 90)),
    1,
  );
  const { positions, underlyingUnits } = tracked(ledgerOf(opening, split));
  const [{ quantity, contract: target }] = positions;
  expect([quantity * target.multiplier, target.strike, underlyingUnits]).toEqual([
    expect.closeTo(-30 * ratio),
    expect.closeTo(100 / ratio),
    expect.closeTo(15 * ratio),
  ]);
});

test('an impossible fill that is already stored is announced', () => {
  const fills = [{ ...opening.fills[0], price: 8000 }];
  const { doubts } = tracked(ledgerOf({ ...opening, fills }), observation('2025-01-01', 100));
  expect(doubts).toEqual([
    expect.stringMatching(/8,000.00 .* is impossible.* Correct that fill of 2025-01-01/),
  ]);
});

test('carry ignores how far spot lies from all the forwards', () => {
  const carry = [0.005, 0.1, 0.25, 0.5, 1, 31].map((time) => ({
    time,
    discount: Math.exp(-0.03 * time),
    growth: 0.998 * Math.exp(0.01 * time),
  }));
  expect(fundingOf({ carry })).toEqual({ rate: 0.03, dividendYield: 0.02 });
  expect(fundingOf({ carry: [carry[0], carry[5]] })).toEqual({ rate: 0.03, dividendYield: 0.02 });
});
