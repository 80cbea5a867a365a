import type { ImportRow } from '../accounts/import-plan.ts';
import type { TicketLine } from '../accounts/tickets.ts';
import { capitalised, formatContract } from '../format.ts';
import type { Fill } from '../tracking/ledger/ledger.ts';
import { AMOUNT, type ColumnOf, DECIMAL, type NumberStyle } from './columns.ts';

const PRICE: NumberStyle = { digits: 2, maxDigits: 4 };

const nameOf = ({ contract }: Pick<Fill, 'contract'>, underlying: string): string =>
  contract ? formatContract(contract) : `${underlying} (units)`;

/** A line of a trade, or of a file; one that gave no fill has a `label`. */
type FillLine = Pick<ImportRow, 'line' | 'fill'> & { readonly label?: string };

export function fillColumns(underlying: string): ColumnOf<FillLine>[] {
  return [
    ['Line', 'text', ({ line }) => line],
    ['Date', 'date', ({ fill }) => fill?.date],
    ['Book', 'text', ({ fill }) => fill && capitalised(fill.book)],
    ['Contract', 'text', ({ fill, label }) => (fill ? nameOf(fill, underlying) : label)],
    ['Quantity', AMOUNT, ({ fill }) => fill?.quantity],
    ['Price', PRICE, ({ fill }) => fill?.price],
    ['Fee', DECIMAL, ({ fill }) => fill?.fee],
  ];
}

export const MARK: ColumnOf<ImportRow> = ['Mark', PRICE, ({ mark }) => mark];

export function againstTicketColumns(underlying: string): ColumnOf<TicketLine>[] {
  return [
    ['Contract', 'text', (line) => nameOf(line, underlying)],
    ['Ticket', AMOUNT, (line) => line.asked],
    ['Filled', AMOUNT, (line) => line.filled],
    ['Ticket price', PRICE, (line) => line.askedPrice],
    ['Mean fill', PRICE, (line) => line.filledPrice],
  ];
}
