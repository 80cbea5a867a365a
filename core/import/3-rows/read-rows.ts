import { badInput } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { minBy } from '../../math/arrays.ts';
import { CellReader } from './cell-reader.ts';
import { conventionsOf } from './conventions.ts';
import { columnsOf, headerKey } from '../cells/fields.ts';
import { cellsOf, dayOf } from '../2-columns/evidence.ts';
import { countKnownHeaders } from '../2-columns/guess-columns.ts';
import type { Facts, QuoteRow } from '../layouts/layout.ts';
import { type ImportOptions } from '../settings/settings.ts';
import type { Plan } from '../2-columns/column-plan.ts';
import { completeRow, readQuoteRow, type Side, sidesOf } from './quote-row.ts';
import type { SkipLog } from './skipped.ts';
import { checkExpiryYears, unstatedExpiry } from './unstated-expiry.ts';
import { commonest, quoted, type Row, textOf } from '../1-table/table.ts';
import { isBlank, isNumber } from '../cells/numbers.ts';
import { parseStamp, type Stamp } from '../cells/stamps.ts';

/** A row that names its contract in full, or a future with its expiry. */
export type CompleteRow = QuoteRow & { expiry: string };

export interface RowSink {
  readonly skipped: SkipLog;
  accept(row: CompleteRow, line: number): void;
  onProgress?(this: void, fraction: number): void;
}

export const isTotal = ({ cells }: Row): boolean => /^\s*(grand |sub)?totals?:?\s*$/i.test(cells[0]);

/** Hands each contract of a table to `sink`, and accounts for every other row below the header. Returns what was assumed. */
export function readRows(plan: Plan, options: ImportOptions, sink: RowSink): string[] {
  const { layout, page, labels, types } = plan;
  const { name } = page.table;
  const conventions = conventionsOf(plan, options);
  const readStamp = (text: string): Stamp | undefined =>
    parseStamp(text, conventions.orderFor(text)) ?? undefined;
  const moment = layout.isOneMoment ? momentOf(plan) : undefined;
  const columns = moment ? { ...plan.columns, date: undefined } : plan.columns;
  const stated = layout.facts?.(page, readStamp);
  let facts: Facts = { ...stated, stamp: moment ?? stated?.stamp, type: types.only ?? stated?.type };
  const cells = new CellReader(labels, conventions);
  const sides = sidesOf(columns, types.codes);
  const adjust = layout.adjuster?.(page);
  const widthFault = widthCheck(plan);

  const namesExpiries = columnsOf(columns, ['expiry', 'symbol']).length > 0;

  if (layout.isUnknown) checkExpiryYears(plan, options);
  const unstated = unstatedExpiry(plan, options, cells);
  const isFilledDown = layout.isUnknown && givesExpiryOnce(plan);

  const faultOf = (row: QuoteRow, side: Side): string | null => {
    adjust?.(row, cells);
    const fault = cells.fault ?? completeRow(row, cells, side, facts);
    if (fault) return fault;
    if (isFilledDown) facts.expiry = row.expiry;
    if (!row.isFuture && !(row.strike && row.strike > 0)) return missing('strike', side);
    if (!row.isFuture && !row.type) return missing('call or put', side);
    if (row.expiry ? row.expiry.startsWith('--') : !namesExpiries) row.expiry = unstated.of(row, side);
    if (!row.stamp && side.at.date !== undefined && !options.date) return 'no quote date';
    return row.expiry ? null : missing('expiry', side);
  };
  const missing = (what: string, { at }: Side): string =>
    cells.textAt(at.symbol)
      ? `no ${what}, and ${quoted(cells.textAt(at.symbol))} is not a contract's symbol`
      : `no ${what}`;

  /** Whether the row is a heading, whose facts then hold for the rows below. */
  const follow = (row: Row): boolean => {
    const text = textOf(row);
    const isExpiry =
      layout.isUnknown && !namesExpiries && row.line > plan.line && row.cells.filter(Boolean).length === 1;
    const expiry = isExpiry && dayOf(text) ? readStamp(text)?.date : undefined;
    const heading = expiry ? { expiry } : layout.heading?.(text);
    if (heading) facts = { ...facts, ...heading };
    return Boolean(heading);
  };
  page.above.forEach(follow);

  for (const row of page.table.rows(sink.onProgress)) {
    if (row.line <= plan.line || (isSparse(row) && follow(row))) continue;
    if (isTotal(row)) {
      sink.skipped.add(name, row.line, 'text', 'a row of totals');
      continue;
    }
    const misshapen = widthFault(row);
    let fault = misshapen;
    for (const side of misshapen ? [] : sides) {
      cells.moveTo(row);
      if (side.own.length > 0 && side.own.every((index) => isBlank(cells.textAt(index)))) continue;
      const quote = readQuoteRow(cells, side, facts);
      const sideFault = faultOf(quote, side);
      if (sideFault === null) sink.accept(quote as CompleteRow, row.line);
      else fault ??= side.type ? `${side.type}: ${sideFault}` : sideFault;
    }
    if (fault === null && !isSparse(row)) continue;
    const figures = row.cells.filter((cell) => isNumber(cell.trim())).length;
    if (figures === 0 && isHeaderAgain(plan, row)) continue;
    if (figures === 0) sink.skipped.add(name, row.line, 'text', `not a quote: ${quoted(textOf(row))}`);
    else if (fault !== null) sink.skipped.add(name, row.line, 'unreadable', fault);
  }
  const { count, first } = cells.errors;
  return [
    types.note,
    !namesExpiries && unstated.note,
    isFilledDown && 'A row without an expiry is taken to have that of the row above.',
    count > 0 &&
      `A spreadsheet's error or a remark is read as empty in ${formatCount(count, 'cell')}, first ${first}.`,
  ].filter((note) => typeof note === 'string');
}

/** The latest of the rows' stamps, unless some contract comes twice, as it does in several fetches saved together. */
function momentOf({ page, columns: { date = -1, symbol = -1 }, line: headerLine }: Plan): Stamp | undefined {
  const rows = [...page.table.rows()].filter(({ line }) => line > headerLine);
  if (new Set(rows.map(({ cells }) => cells[symbol])).size < rows.length) return undefined;
  const stamps = rows.flatMap(({ cells }) => parseStamp(cells[date]?.trim() ?? '', 'month-first') ?? []);
  return minBy(stamps, (stamp) => -Date.parse(stamp.date) - (stamp.time ?? 0));
}

/** As merged cells do, the table gives each expiry only on the first of its rows. */
function givesExpiryOnce({ page, columns: { expiry } }: Plan): boolean {
  if (expiry === undefined || !page.below[0]?.cells[expiry]) return false;
  const given = cellsOf(page.below, expiry);
  return given.length < page.below.length / 3 && new Set(given).size === given.length;
}

/** Headings and footers fill at most a few cells. */
function isSparse({ cells }: Row): boolean {
  let filled = 0;
  for (const cell of cells) if (cell !== '' && cell !== ' ' && ++filled > 5) return false;
  return true;
}

/** A separator too many or too few moves every cell after it under the wrong header. */
function widthCheck({ page }: Plan): (row: Row) => string | null {
  if (page.table.separator === null) return () => null;
  const named = page.header.findLastIndex(Boolean) + 1 || page.header.length;
  const usual = commonest(page.below.map(({ cells }) => cells.length)) ?? named;
  const most = page.header.length;
  return ({ cells }) => {
    const spills =
      cells.length > most && (cells.length > usual || cells.slice(most).some((cell) => cell.trim()));
    return cells.length < named || spills ? `${cells.length} fields where the header has ${named}` : null;
  };
}

function isHeaderAgain({ page }: Plan, row: Row): boolean {
  if (page.header.every((text, i) => headerKey(text) === headerKey(row.cells[i] ?? ''))) return true;
  if (countKnownHeaders(row.cells) < 3) return false;
  throw badInput(
    `${page.table.name}, line ${row.line}: a second table starts here, with other columns. Save it as a file of its own.`,
  );
}
