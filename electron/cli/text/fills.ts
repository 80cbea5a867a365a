import type { FillsPreview } from '#core/accounts/import-plan.ts';
import { againstTicketColumns, fillColumns, MARK } from '#core/results/fills.ts';
import type { Trade } from '#core/tracking/ledger/ledger.ts';
import { paragraphs } from '../../reports/document/blocks.ts';
import { tableText } from '../../reports/writers/text.ts';

const UNDERLYING = 'underlying';

export function fillsText({ fills, date }: Trade): string {
  const rows = fills.map((fill, i) => ({ line: i + 1, fill: { ...fill, date } }));
  return tableText(rows, fillColumns(UNDERLYING));
}

export function previewText({ rows, tickets }: FillsPreview): string {
  return paragraphs(
    tableText(rows, [
      ...fillColumns(UNDERLYING),
      MARK,
      ['Status', 'text', ({ status }) => status],
      ['', 'text', ({ status, note }) => (status === 'new' ? '' : note)],
    ]),
    ...tickets.map(({ entry, date, lines: legs }) =>
      tableText(legs, againstTicketColumns(UNDERLYING), `In place of the ticket of ${date}, entry ${entry}:`),
    ),
  );
}
