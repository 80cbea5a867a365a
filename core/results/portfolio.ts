import { capitalised } from '../format.ts';
import { sumOf } from '../math/arrays.ts';
import type { CashFlow } from '../tracking/ledger/account.ts';
import type { Fill } from '../tracking/ledger/ledger.ts';
import type { DayMark } from '../tracking/marks/history.ts';
import type { MarkedPosition } from '../tracking/marks/marking.ts';
import type { PortfolioView } from '../tracking/portfolio/portfolio.ts';
import type { DescribedEntry } from '../tracking/portfolio/view.ts';
import {
  AMOUNT,
  type ColumnOf,
  DECIMAL,
  inUnit,
  type NumberStyle,
  PERCENT,
  SIGNED,
  WHOLE,
} from './columns.ts';

/** A row without a contract is units of the underlying. */
type Held = Pick<Fill, 'book' | 'contract'>;

export function contractColumns(underlying: string): ColumnOf<Held>[] {
  return [
    ['Book', 'text', ({ book }) => capitalised(book)],
    ['Root', 'text', ({ contract }) => (contract ? (contract.root ?? 'OTC') : underlying)],
    ['Expiry', 'date', ({ contract }) => contract?.expiry],
    ['Strike', AMOUNT, ({ contract }) => contract?.strike],
    ['Type', 'text', ({ contract }) => contract?.type ?? 'units'],
  ];
}

export interface PositionRow
  extends Held, Partial<Pick<MarkedPosition, 'tradedAt' | 'estimate' | 'pricedOn' | 'mark'>> {
  readonly quantity: number;
  readonly price: number;
  readonly source: string;
  readonly value: number;
}

export function inTicketOrder(a: MarkedPosition, b: MarkedPosition): number {
  return (
    b.book.localeCompare(a.book) ||
    b.contract.expiresAt - a.contract.expiresAt ||
    (a.contract.strike ?? 0) - (b.contract.strike ?? 0)
  );
}

export function positionRows({ positions, units, spot: price }: PortfolioView): PositionRow[] {
  const unitRows = (['target', 'hedge'] as const)
    .filter((book) => units[book] !== 0)
    .map((book) => ({
      book,
      contract: null,
      quantity: units[book],
      price,
      source: 'spot',
      value: units[book] * price,
    }));
  return [...positions.toSorted(inTicketOrder), ...unitRows];
}

export function positionColumns({ underlying, currency }: PortfolioView): ColumnOf<PositionRow>[] {
  return [
    ...contractColumns(underlying),
    ['Quantity', AMOUNT, (row) => row.quantity],
    ['Lot', AMOUNT, (row) => row.contract?.multiplier],
    ['Last fill', DECIMAL, (row) => row.tradedAt],
    ['Mark', DECIMAL, (row) => row.price],
    ['Source', 'text', (row) => (row.estimate ? `stale, ${row.estimate}` : row.source)],
    ['Vol σ', PERCENT, (row) => (row.contract?.type === 'future' ? null : row.mark?.vol)],
    [`Value, ${currency}`, DECIMAL, (row) => row.value],
  ];
}

export function markColumns(currency: string, style: NumberStyle): ColumnOf<DayMark>[] {
  return [
    ['Date', 'date', (mark) => mark.date],
    ['Spot', DECIMAL, (mark) => mark.spot],
    ...inUnit<DayMark>(currency, [
      ['Target P&L', style, (mark) => mark.targetPnl, { hint: 'Cumulative' }],
      ['Hedge P&L', style, (mark) => mark.hedgePnl, { hint: 'Cumulative, with interest and carry' }],
      ['Net P&L', style, (mark) => mark.pnl, { hint: 'Cumulative' }],
      ['Change', style, (mark) => mark.dayPnl, { hint: 'Since the mark before: the sum of its causes' }],
      ['If delta-hedged', style, (mark) => mark.deltaHedgePnl],
    ]),
    ['Not quotes', 'text', notQuotes, { hint: 'The marks that are modelled, implied or stale' }],
  ];
}

function notQuotes({ sources, spotSource }: DayMark): string {
  const options = (['surface', 'forward', 'stale'] as const).flatMap((source) =>
    sources[source] > 0 ? [`${sources[source]} ${source}`] : [],
  );
  return [...options, ...(spotSource === 'stated' ? [] : [`${spotSource} spot`])].join(', ');
}

const CAUSES: readonly (readonly [cause: keyof DayMark['explained'], hint: string])[] = [
  ['spot', 'The move in spot, in full'],
  ['time', 'Time decay'],
  ['vol', "The change in each option's implied vol"],
  ['basis', 'Forwards, futures and settlement prices moving against spot, and rates'],
  ['carry', 'Interest, and dividends or futures carry'],
  ['trading', "Fills against that day's marks, and fees"],
  ['residual', 'Prices that no vol gives, contracts that no chain prices, and rounding'],
];

/** A row is one mark or several, whose causes are added up. */
export function causeColumns(unit: string, style: NumberStyle): ColumnOf<readonly DayMark[]>[] {
  return CAUSES.map(([cause, hint]) => [
    capitalised(cause),
    style,
    (marks) => sumOf(marks, (mark) => mark.explained[cause]),
    { unit, hint },
  ]);
}

export function entryText({ description, detail }: DescribedEntry): string {
  return detail ? `${description} – ${detail}` : description;
}

export function entryColumns(ledger: readonly DescribedEntry[]): ColumnOf<DescribedEntry>[] {
  const statusOf = ({ amendedBy }: DescribedEntry): string =>
    amendedBy === null
      ? 'In force'
      : `${ledger[amendedBy - 1].kind === 'reversal' ? 'Undone' : 'Corrected'} by entry ${amendedBy}`;
  return [
    ['Entry', WHOLE, (entry) => entry.number],
    ['Date', 'date', (entry) => entry.date],
    ['What happened', 'text', entryText],
    ['Status', 'text', statusOf],
  ];
}

export function cashFlowColumns(currency: string): ColumnOf<CashFlow>[] {
  return [
    ['Date', 'date', (flow) => flow.date],
    ['Book', 'text', (flow) => flow.book],
    ['Kind', 'text', (flow) => flow.kind],
    ['Description', 'text', (flow) => flow.description],
    [`Received, ${currency}`, SIGNED, (flow) => flow.cents / 100],
  ];
}
