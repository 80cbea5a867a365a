import { expect, test } from 'vitest';
import { whereRecorded, withRefs } from '#core/accounts/recorded.ts';

const contract = { type: 'future', strike: null, expiry: '2019-06-21', root: 'ES', multiplier: 50 };
const fill = (quantity: number, price: number, id: string | null = null) => ({
  ...{ book: 'hedge', contract, fee: 0, date: '2019-05-02' },
  ...{ quantity, price, id },
});
const ledger = (...fills: object[]) => [
  { kind: 'trade', purpose: 'trade', date: '2019-05-02', number: 2, fills },
];

test('refs are spelt as stored ledgers have them', () => {
  const fills = withRefs([fill(5, 2915.25, 'execution a.1'), fill(-2, 2916), fill(-2, 2916)]);
  expect(fills.map(({ ref }) => ref)).toEqual([
    'execution a.1|2019-05-02|ES 2019-06-21 future|1',
    'row -100@2916|2019-05-02|ES 2019-06-21 future|1',
    'row -100@2916|2019-05-02|ES 2019-06-21 future|2',
  ]);
});

test('a fill is found by its ref, as pieces of an order, or in another portfolio', () => {
  const fills = withRefs([
    fill(-1, 2900, 'id 7'),
    fill(1, 2910, 'execution a'),
    fill(3, 2914, 'execution b'),
    fill(-4, 2920, 'execution c'),
    fill(-1, 2900, 'id 8'),
  ]);
  const events = ledger({ ...fills[0], price: 2901 }, fill(4, 2913));
  const places = whereRecorded(fills, events, [{ name: 'Other', events: ledger(fills[3], fills[4]) }]);
  expect(fills.map((one) => places.get(one))).toEqual([
    'In entry 2, with other figures, which are kept.',
    'In entry 2.',
    'In entry 2.',
    'In "Other".',
    undefined,
  ]);
});
