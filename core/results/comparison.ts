import { formatAmount } from '../format.ts';
import type { RungSuggestion } from '../hedging/plan/suggest-rungs.ts';
import type { RungRef } from '../hedging/request.ts';
import type { ComparedMethod } from '../lab/chain-comparison.ts';
import type { CurvePoint, Curves } from '../lab/chain-curves.ts';
import type { PaperLoss } from '../lab/paper-case.ts';
import type { Money } from '../units.ts';
import { AMOUNT, type ColumnOf, inUnit, only, PERCENT, WHOLE } from './columns.ts';

export const COMPARISON_KEY =
  'Errors are the ticket’s root mean squared P&L before costs: in the risk model, and with the still vols of the ' +
  'paper’s world. EDL and PDL are the Lab’s, a unit of the underlying: for the paper’s calls at exact nodes over ' +
  'each whole range, with no delta beside them.';

const PAPER_COLUMNS: readonly ColumnOf<PaperLoss>[] = [
  [
    'EDL',
    { digits: 2, maxDigits: 4, tapers: true },
    (row) => row.edl,
    { hint: 'Expected discounted loss, a unit: the target’s value less that of the paper’s hedge' },
  ],
  ['PDL', PERCENT, (row) => row.pdl, { hint: 'The share of GQ_1’s EDL that the further rungs remove' }],
];

/** `errorsOf` gives one for each rung, earliest first. */
function atEachRung<Row>(
  title: string,
  rungCount: number,
  errorsOf: (row: Row) => readonly Money[],
): ColumnOf<Row>[] {
  return Array.from({ length: rungCount }, (_, i) => [
    `${title} u${rungCount - i}`,
    WHOLE,
    (row) => errorsOf(row)[i],
  ]);
}

export function comparisonColumns(
  rows: readonly ComparedMethod[],
  currency: string,
): ColumnOf<ComparedMethod>[] {
  const rungCount = rows[0].inModel.length;
  return [
    ['Method', 'text', (row) => row.name],
    ['Legs', WHOLE, (row) => row.legs, { hint: 'Options on the ticket' }],
    ...inUnit<ComparedMethod>(currency, [
      ['Outlay', WHOLE, (row) => row.outlay],
      ['Spread, fees', WHOLE, (row) => row.tradingCost],
      ...atEachRung<ComparedMethod>('Error at', rungCount, (row) => row.withSurfaceMoves),
      ...atEachRung<ComparedMethod>('Still vols,', rungCount, (row) => row.inModel),
    ]),
    ...only<ComparedMethod>(
      rows.some((row) => row.edl !== null),
      ...PAPER_COLUMNS,
    ),
  ];
}

/** One of the paper's questions. `x` is what it varies: a number, or a date. */
export interface Question {
  readonly title: string;
  readonly x: ColumnOf<CurvePoint>;
  readonly points: readonly CurvePoint[];
  /** The place of the rung whose range it varies. */
  readonly rung?: number;
}

export function questionsOf({ nodes, u2, widths }: Curves): Question[] {
  return [
    { title: 'Error against nodes', x: ['Nodes a rung', WHOLE, (point) => point.nodes[0]], points: nodes },
    { title: 'Error against u2', x: ['u2', 'date', (point) => point.rungs[1].expiry], points: u2 },
    ...widths.map(({ rung, points }, i): Question => {
      const width = ({ rungs }: CurvePoint): number => (rungs[i].maxStrike ?? 0) - (rungs[i].minStrike ?? 0);
      return {
        title: `Error against ${rung}’s range`,
        x: ['Width of the range', AMOUNT, width],
        points,
        rung: i,
      };
    }),
  ];
}

function rangeText({ minStrike, maxStrike }: RungRef): string {
  return [minStrike, maxStrike].map((strike) => (strike === undefined ? '' : formatAmount(strike))).join('–');
}

export function curveColumns({ x, points, rung }: Question, currency: string): ColumnOf<CurvePoint>[] {
  return [
    x,
    ...only<CurvePoint>(rung !== undefined, [
      'Strikes',
      'text',
      (point) => rangeText(point.rungs[rung ?? 0]),
    ]),
    ['Legs', WHOLE, (point) => point.legs],
    ...inUnit<CurvePoint>(currency, [
      ['Spread, fees', WHOLE, (point) => point.tradingCost],
      ...atEachRung<CurvePoint>('Error at', points.at(0)?.errors.length ?? 0, (point) => point.errors),
    ]),
    ...PAPER_COLUMNS,
  ];
}

export function suggestionColumns(
  rows: readonly RungSuggestion[],
  currency: string,
): ColumnOf<RungSuggestion>[] {
  const rungText = (rung?: RungRef): string | undefined => rung && `${rung.expiry} ${rung.root ?? ''}`.trim();
  return [
    ['Longer expiry, u1', 'text', (row) => rungText(row.rungs[0])],
    ['Nearer expiry, u2', 'text', (row) => rungText(row.rungs.at(1))],
    [`Typical error, ${currency}`, WHOLE, (row) => row.error],
    [`Spread and fees, ${currency}`, WHOLE, (row) => row.tradingCost],
    ...only<RungSuggestion>(
      rows.some((row) => row.minOpenInterest > 0),
      ['Least open int.', AMOUNT, (row) => row.minOpenInterest, { hint: 'The limit that gives this ticket' }],
    ),
    ...only<RungSuggestion>(
      rows.some((row) => row.thinLegs > 0),
      ['Thin legs', WHOLE, (row) => row.thinLegs, { hint: 'Legs larger than their open interest' }],
    ),
  ];
}
