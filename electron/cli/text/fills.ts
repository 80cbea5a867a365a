import { nameOf } from '#core/accounts/fills.ts';
import type { FillsPreview } from '#core/accounts/import-plan.ts';
import { formatAmount, formatNumber } from '#core/format.ts';
import type { Trade } from '#core/tracking/ledger/ledger.ts';
import { textTable } from '../session/command.ts';

const price = (value: number | null | undefined): string => formatNumber(value, 2, 4);

export function fillsText({ fills }: Trade): string {
  const rows = fills.map((fill, i) => [
    ...[String(i + 1), fill.book, formatAmount(fill.quantity), nameOf(fill)],
    ...[price(fill.price), formatNumber(fill.fee)],
  ]);
  return textTable(['Line', 'Book', 'Quantity', 'Contract', 'Price', 'Fee'], rows);
}

export function previewText({ rows, tickets }: FillsPreview): string {
  const lines = rows.map(({ line, label, status, note, fill, mark }) => [
    ...[
      String(line),
      status,
      fill?.date ?? '',
      fill?.book ?? '',
      formatAmount(fill?.quantity),
      fill ? nameOf(fill) : label,
    ],
    ...[price(fill?.price), price(mark), formatNumber(fill?.fee), status === 'new' ? '' : note],
  ]);
  const comparisons = tickets.map(({ entry, date, lines: legs }) => {
    const cells = legs.map((leg) => [
      nameOf(leg),
      ...[formatAmount(leg.asked), price(leg.askedPrice), formatAmount(leg.filled), price(leg.filledPrice)],
    ]);
    return `In place of the ticket of ${date}, entry ${entry}:\n${textTable(['Contract', 'Ticket', 'At', 'Filled', 'At'], cells)}`;
  });
  return [
    textTable(['Line', 'Status', 'Date', 'Book', 'Quantity', 'Contract', 'Price', 'Mark', 'Fee', ''], lines),
    ...comparisons,
  ].join('\n\n');
}
