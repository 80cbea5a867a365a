import { badInput } from '#core/errors.ts';
import { LIMITS, tooLarge } from '#core/import/limits.ts';
import { type Table, tableOfRows } from '#core/import/table.ts';
import { withPlainSpaces } from '#core/import/text/decode.ts';
import { sumOf } from '#core/math/arrays.ts';
import type { Entry } from './archives.ts';

export function isWorkbook(entries: readonly Entry[]): boolean {
  return entries.some(({ name }) => name.startsWith('xl/workbook.'));
}

/** A table for each sheet that has anything in it. */
export async function workbookTables(
  name: string,
  bytes: Uint8Array,
  entries: readonly Entry[],
): Promise<Table[]> {
  if (sumOf(entries, ({ size }) => size) > LIMITS.wholeFileBytes) {
    throw tooLarge(`${name}, as an unpacked workbook,`, LIMITS.wholeFileBytes);
  }
  // Proves the checksums and the declared sizes, which the reader takes on trust.
  for (const entry of entries) entry.unpack();
  const { default: readWorkbook } = await import('read-excel-file/node');
  const sheets = await readWorkbook(Buffer.from(bytes)).catch(() => {
    throw badInput(`${name} cannot be read as a workbook. Save it again as xlsx or CSV.`);
  });
  const filled = sheets.filter(({ data }) => data.length > 0);
  if (filled.length === 0) throw badInput(`${name} is empty. Export it again.`);
  return filled.map(({ sheet, data }) =>
    tableOfRows(
      filled.length > 1 ? `${name} (${sheet})` : name,
      data.map((row, i) => ({ line: i + 1, cells: row.map(cellText) })),
    ),
  );
}

function cellText(cell: unknown): string {
  if (typeof cell === 'number') return String(Number(cell.toPrecision(15)));
  if (typeof cell === 'string') return withPlainSpaces(cell);
  if (!(cell instanceof Date)) return typeof cell === 'boolean' ? String(cell) : '';
  if (Number.isNaN(cell.getTime())) return '#DATE';
  // A sheet's dates have no zone; the reader gives them as if in UTC, a fraction of a second out.
  const [date, time] = new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString().split(/[T.]/);
  return date < '1901' ? time : time === '00:00:00' ? date : `${date} ${time}`;
}
