import { badInput } from '../../errors.ts';
import { minBy } from '../../math/arrays.ts';
import { headerKey } from '../cells/fields.ts';
import { countKnownHeaders } from './guess-columns.ts';
import type { Layout, Page } from '../layouts/layout.ts';
import { general } from '../layouts/general.ts';
import { vendorLayouts } from '../layouts/layouts.ts';
import { LIMITS } from '../1-table/limits.ts';
import { commonest, type Row, type Table } from '../1-table/table.ts';
import { parseName } from '../cells/contract-names.ts';
import { parseSymbol } from '../cells/symbols.ts';
import { isNumber } from '../cells/numbers.ts';

const MAX_TITLE_ROWS = 60;

export interface Header {
  readonly layout: Layout;
  readonly page: Page;
  /** Rows after this line are the table's body. */
  readonly line: number;
}

export function* rowsBelow({ page, line }: Header): Generator<Row> {
  for (const row of page.table.rows()) if (row.line > line) yield row;
}

function pageOf(table: Table, above: readonly Row[], header: readonly string[], below: readonly Row[]): Page {
  const keys = new Set(header.map(headerKey));
  return { table, above, header, below, has: (...names) => names.every((name) => keys.has(headerKey(name))) };
}

const filled = (row: Row): number => row.cells.filter(Boolean).length;
const figures = (row: Row): number => row.cells.filter(isNumber).length;

const namesContract = (cell: string): boolean => Boolean((parseSymbol(cell) ?? parseName(cell))?.type);

/** The header of a vendor's layout, or the row most like a header. Null if the rows are no table of figures. */
export function findHeader(table: Table, head: readonly Row[]): Header | null {
  if (head.some(({ cells }) => cells.findLastIndex(Boolean) >= LIMITS.columns)) {
    throw badInput(
      `${table.name} has more than ${LIMITS.columns} columns, which is the limit. Save only those that are needed.`,
    );
  }
  const pageAt = (i: number): Page => pageOf(table, head.slice(0, i), head[i].cells, head.slice(i + 1));
  const candidates = head
    .slice(0, MAX_TITLE_ROWS)
    .map((row, i) => ({ row, i, known: figures(row) > filled(row) / 2 ? 0 : countKnownHeaders(row.cells) }))
    .filter(({ row }) => filled(row) >= 2 && figures(row) < 2);

  for (const { row, i } of candidates) {
    const page = pageAt(i);
    const layout = vendorLayouts.find((vendor) => vendor.recognises(page));
    if (layout)
      return {
        layout,
        page: layout.repairHeader ? { ...page, header: layout.repairHeader(page) } : realigned(page),
        line: row.line,
      };
  }
  const best = minBy(candidates, ({ known }) => -known);
  if (best && best.known >= 3)
    return { layout: general, page: realigned(pageAt(best.i)), line: best.row.line };

  const body = head.filter((row) => figures(row) >= (row.cells.some(namesContract) ? 1 : 2));
  const width = commonest(body.map(({ cells }) => cells.length));
  const first = body.find(({ cells }) => cells.length === width);
  if (!first || !width || width < 3) return null;
  const named = candidates.findLast(({ row }) => row.line < first.line && filled(row) > width / 2);
  if (named) return { layout: general, page: pageAt(named.i), line: named.row.line };
  const at = head.indexOf(first);
  const page = pageOf(table, head.slice(0, at), Array<string>(width).fill(''), head.slice(at));
  return { layout: general, page, line: first.line - 1 };
}

/** R writes a number before each row and no header above it; a header copied from a page can lose its empty first cell. */
function realigned(page: Page): Page {
  const { header, below } = page;
  const named = header.findLastIndex(Boolean) + 1;
  const firsts = new Set(below.map(({ cells }) => cells[0]));
  const isNumbered =
    firsts.size === below.length &&
    [...firsts].every((cell) => /^\d+$/.test(cell)) &&
    !/strike/i.test(header[0]);
  const isShifted =
    below.length > 1 &&
    header[0] !== '' &&
    (isNumbered ? header.length === named : firsts.size === 1 && firsts.has('')) &&
    below.every(({ cells }) => cells.length > named && !cells.slice(named + 1).some(Boolean)) &&
    below.some(({ cells }) => cells[named]);
  return isShifted ? { ...page, header: ['', ...header] } : page;
}
