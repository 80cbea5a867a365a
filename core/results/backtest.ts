import { type HedgeOutcome, inBasisPoints } from '../backtest/outcome.ts';
import type { GroupResult, MethodResult } from '../backtest/summary.ts';
import { AMOUNT, type ColumnOf, DECIMAL, inUnit, MOVE, PERCENT, WHOLE } from './columns.ts';

/** What errors are shown in. */
export interface Unit {
  readonly name: string;
  readonly digits: number;
  /** Marks the fields of a result that are in this unit. */
  readonly tag: 'Bp' | '';
  /** Converts from percent of the hedge's premium. */
  readonly of: (hedge: HedgeOutcome, percent: number) => number;
}

export const UNITS: Readonly<Record<'bp' | 'percent', Unit>> = {
  bp: { name: 'bp of the strike', digits: 1, tag: 'Bp', of: inBasisPoints },
  percent: { name: '% of premium', digits: 2, tag: '', of: (_, percent) => percent },
};

const BAND = { hint: 'The share of hedges that ended within the 5–95% band foreseen on their opening day' };

export const METHOD: ColumnOf<MethodResult> = ['Method', 'text', (one) => one.name];
export const BAND_HELD: ColumnOf<MethodResult> = ['5–95% band held', PERCENT, (one) => one.band?.held, BAND];
export const MEAN_LEGS: ColumnOf<MethodResult> = ['Mean legs', { digits: 1 }, (one) => one.meanLegs];

export function methodColumns({ name, digits, tag }: Unit): ColumnOf<MethodResult>[] {
  return inUnit(name, [
    [
      'RMSE before costs',
      { digits },
      (one) => one[`rmse${tag}WithoutCosts`],
      { hint: 'Root mean squared P&L' },
    ],
    ['RMSE after costs', { digits }, (one) => one[`rmse${tag}WithCosts`]],
    ['Mean', { digits, signed: true }, (one) => one[`mean${tag}`]],
    ['Worst', { digits, signed: true }, (one) => one[`worst${tag}`]],
    ['Mean cost', { digits }, (one) => one[`meanCost${tag}`]],
  ]);
}

export const YEAR: ColumnOf<{ year: number }> = ['Year', 'text', (row) => String(row.year)];
export const MONEYNESS: ColumnOf<{ moneyness: number }> = [
  'Strike over forward',
  DECIMAL,
  (row) => row.moneyness,
];
export const FIT_BAND_HELD: ColumnOf<GroupResult> = [
  "Fit's band held",
  PERCENT,
  (row) => row.bandHeld.fit,
  BAND,
];

type Methods = readonly Pick<MethodResult, 'method' | 'name'>[];

export function groupColumns(methods: Methods, { name: unit, digits, tag }: Unit): ColumnOf<GroupResult>[] {
  return [
    ['Hedges', WHOLE, (row) => row.count],
    ...methods.map(({ method, name }): ColumnOf<GroupResult> => [
      name,
      { digits },
      (row) => row[`rmse${tag}`][method],
      { unit },
    ]),
  ];
}

export const HEDGE_TERMS: readonly ColumnOf<HedgeOutcome>[] = [
  ['Opened', 'date', (hedge) => hedge.date],
  ['Until', 'date', (hedge) => hedge.until],
  ['Target expiry', 'date', (hedge) => hedge.expiry],
  ['Strike', AMOUNT, (hedge) => hedge.strike],
  ['Spot move', MOVE, (hedge) => hedge.spotReturn],
];

export function errorColumns(methods: Methods, unit: Unit): ColumnOf<HedgeOutcome>[] {
  const style = { digits: unit.digits, signed: true };
  return methods.map(({ method, name }) => [
    name,
    style,
    (hedge) => unit.of(hedge, hedge.errors[method]),
    { unit: unit.name },
  ]);
}
