import { zipSync } from 'fflate';
import { badInput } from '#core/errors.ts';
import { formatNumber } from '#core/format.ts';
import { LIMITS, tooLarge } from '#core/import/1-table/limits.ts';
import { type Table, tableOfRows } from '#core/import/1-table/table.ts';
import { withPlainSpaces } from '#core/import/1-table/decode.ts';
import { sumOf } from '#core/math/arrays.ts';
import type { Entry } from './archives.ts';

export function isWorkbook(entries: readonly Entry[]): boolean {
  return entries.some(({ name }) => name.startsWith('xl/workbook.'));
}

/** A table for each sheet that has anything in it. */
export async function workbookTables(name: string, entries: readonly Entry[]): Promise<Table[]> {
  if (sumOf(entries, ({ size }) => size) > LIMITS.wholeFileBytes) {
    throw tooLarge(`${name}, as an unpacked workbook,`, LIMITS.wholeFileBytes);
  }
  const parts = entries
    .filter((entry) => /\.(xml|rels)$/.test(entry.name))
    .map((entry) => [entry.name, withErrorsAsText(entry.unpack())] as const);
  const cells = sumOf(parts, ([, part]) => gridSize(new TextDecoder().decode(part)));
  if (cells > LIMITS.cells) {
    throw badInput(
      `${name} spans more than ${formatNumber(LIMITS.cells, 0)} cells. Delete any stray cells far from its table, or save it as CSV.`,
    );
  }
  const { default: readWorkbook } = await import('read-excel-file/node');
  // The reader can wait for ever on a damaged zip, so it gets a fresh one, of parts whose checksums held.
  const sound = zipSync(Object.fromEntries(parts), { level: 0 });
  const sheets = await readWorkbook(Buffer.from(sound.buffer)).catch(() => {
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

/** The reader gives `#REF!` as an empty cell, which would pass for no fee or no side. */
function withErrorsAsText(xml: Uint8Array): Uint8Array {
  const text = Buffer.from(xml).toString('latin1');
  return Buffer.from(text.replace(/(<(?:\w+:)?c [^<>]*?\bt=["'])e(?=["'])/g, '$1str'), 'latin1');
}

/** The reader fills in every cell up to the furthest one, however few are used. */
function gridSize(sheetXml: string): number {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of sheetXml.matchAll(/ r=["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * Math.max(1, columns);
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
