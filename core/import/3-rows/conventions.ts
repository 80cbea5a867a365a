import { DAYS_PER_YEAR, daysBetween } from '../../dates.ts';
import { cellOf, cellsOf, dayOf } from '../2-columns/evidence.ts';
import { captionsOf } from '../2-columns/missing-facts.ts';
import { columnsOf, PRICE_FIELDS } from '../cells/fields.ts';
import { memoized } from '../../memo.ts';
import { type ImportOptions, Unanswered } from '../settings/settings.ts';
import type { Plan } from '../2-columns/column-plan.ts';
import { rowsBelow } from '../2-columns/header.ts';
import { quoted, type Row, type Table } from '../1-table/table.ts';
import { type DecimalMark, decimalMarkOf } from '../cells/numbers.ts';
import {
  type AnyOrder,
  type DateOrder,
  dateOrderOf,
  datesWithin,
  parseMonth,
  parseStamp,
} from '../cells/stamps.ts';
import { parseSymbol } from '../cells/symbols.ts';

/** How one file writes its figures and dates. */
export interface Conventions {
  readonly decimalMark: DecimalMark;
  /** Throws a question if `text` could be read either way and nothing settles it. */
  orderFor(text: string, line?: number): AnyOrder;
  /** Every expiry is the first of a month, as a spreadsheet makes of "Jun-25". */
  readonly datesMonths?: boolean;
}

/** Enough rows for one odd cell to be outvoted. */
const SAMPLE_ROWS = 500;
const DATE_ORDERS: readonly DateOrder[] = ['day-first', 'month-first'];

interface Tally<Choice> {
  readonly votes: Map<Choice, number>;
  readonly open: { text: string; line: number } | null;
}

/** Counts what the cells show, and reads on past the sample for as long as none has shown anything. */
export function tally<Choice extends string>(
  rows: Iterable<Row>,
  indexes: readonly number[],
  judge: (text: string, cells: readonly string[]) => Choice | 'either' | null,
): Tally<Choice> {
  const votes = new Map<Choice, number>();
  let open: Tally<Choice>['open'] = null;
  let count = 0;
  for (const { line, cells } of rows) {
    for (const index of indexes) {
      const text = cells[index]?.trim() ?? '';
      const verdict = judge(text, cells);
      if (verdict === 'either') open ??= { text, line };
      else if (verdict) votes.set(verdict, (votes.get(verdict) ?? 0) + 1);
    }
    if (++count >= SAMPLE_ROWS && votes.size > 0) break;
  }
  return { votes, open };
}

export function winner<Choice>({ votes }: Tally<Choice>): Choice | undefined {
  const [first, second] = [...votes].sort((a, b) => b[1] - a[1]);
  return first && (!second || first[1] > 2 * second[1]) ? first[0] : undefined;
}

/** The mark that the cells show, or else the user's `answer`. */
export function decimalMarkOr(
  answer: DecimalMark | undefined,
  counted: Tally<DecimalMark>,
  { name, separator }: Pick<Table, 'name' | 'separator'>,
): DecimalMark {
  const mark = winner(counted) ?? answer;
  if (mark || !counted.open) return mark ?? 'point';
  const { text, line } = counted.open;
  if (text.includes('.') && (separator === ',' || separator === null)) return 'point';
  throw new Unanswered({
    topic: 'decimalMark',
    message: `${name}, line ${line}: the mark in ${quoted(text)} could stand for decimals or for thousands.`,
    likely: separator === ';' ? 'comma' : 'point',
    choices: ['point', 'comma'],
  });
}

/** Any date past the 12th shows the order, and so does one that a contract's symbol or the file's name repeats, or that fits the days left. */
function dateOrderIn(plan: Plan): DateOrder | undefined {
  const orderOf = memoized(dateOrderOf);
  const symbols = columnsOf(plan.columns, ['symbol']);
  const expiries = columnsOf(plan.columns, ['expiry']);
  const captioned = captionsOf(plan).flatMap(datesWithin);
  const judge = (text: string, cells: readonly string[]): DateOrder | null => {
    const order = orderOf(text);
    if (order !== 'either') return order;
    const isExpiry = expiries.some((index) => cells[index]?.trim() === text);
    const named = isExpiry ? symbols.map((index) => parseSymbol(cells[index]?.trim() ?? '')?.expiry) : [];
    const known = [...named, ...captioned];
    const [date, expiry, days] = (['date', 'expiry', 'daysLeft'] as const).map(
      (field) => cells[plan.columns[field] ?? -1]?.trim() ?? '',
    );
    const fitting = DATE_ORDERS.filter((one) => {
      const [from, to] = [parseStamp(date, one), parseStamp(expiry, one)];
      return from && to && days && Math.abs(daysBetween(from.date, to.date) - Number(days)) <= 1;
    });
    if (fitting.length === 1) return fitting[0];
    return DATE_ORDERS.find((one) => known.includes(parseStamp(text, one)?.date ?? '')) ?? null;
  };
  return winner(tally(rowsBelow(plan), columnsOf(plan.columns, ['date', 'expiry', 'lastTrade']), judge));
}

/** Read another way, 25/03/03 and 25/06/20 are no dates, or lie further apart than a chain's do. */
function isYearFirst({ page, columns }: Plan): boolean {
  const texts = [
    ...new Set(columnsOf(columns, ['date', 'expiry']).flatMap((index) => cellsOf(page.below, index))),
  ].filter((text) => /^\d\d([-/.]?)\d\d\1\d\d(?![\d.])/.test(text));
  const yearsApart = (order: AnyOrder): number => {
    const dates = texts.map((text) => parseStamp(text, order)?.date ?? '').sort();
    return dates[0] ? daysBetween(dates[0], dates.at(-1)!) / DAYS_PER_YEAR : Infinity;
  };
  const runsBack = (order: AnyOrder): boolean =>
    page.below.slice(0, 30).some((row) => {
      const [date, expiry] = [columns.date, columns.expiry].map(
        (index) => parseStamp(cellOf(row, index), order)?.date,
      );
      return date && expiry && daysBetween(expiry, date) > DAYS_PER_YEAR / 2;
    });
  return (
    !texts.every(parseMonth) &&
    yearsApart('year-first') < 3 &&
    !runsBack('year-first') &&
    DATE_ORDERS.every((order) => yearsApart(order) > 6 || runsBack(order))
  );
}

function datesMonths({ page, columns, layout }: Plan): boolean {
  if (!layout.isUnknown || columns.expiry === undefined || columnsOf(columns, ['symbol']).length > 0)
    return false;
  const firstsIn = (rows: Iterable<Row>): number => {
    const texts = new Set<string>();
    for (const row of rows) if (row.line >= page.below[0].line) texts.add(cellOf(row, columns.expiry));
    const days = [...texts].flatMap((text) =>
      dateOrderOf(text) === 'either' ? 'open' : (dayOf(text) ?? []),
    );
    return days.every((day) => day.endsWith('-01')) ? days.length : 0;
  };
  return firstsIn(page.below) > 0 && firstsIn(page.table.rows()) > 1;
}

export function conventionsOf(plan: Plan, options: ImportOptions): Conventions {
  let settled: { order: DateOrder | undefined } | undefined;
  const yearFirst = plan.layout.isUnknown && !options.dateOrder && isYearFirst(plan);
  const figures = columnsOf(plan.columns, ['strike', 'spot', 'forward', ...PRICE_FIELDS]);
  const marks = tally(rowsBelow(plan), figures, decimalMarkOf);
  return {
    decimalMark: decimalMarkOr(options.decimalMark, marks, plan.page.table),
    datesMonths: datesMonths(plan),
    orderFor(text, line) {
      if (yearFirst && line !== undefined) return 'year-first';
      const own = dateOrderOf(text);
      // A title is the vendor's own text, which stays as it is when a spreadsheet rewrites the cells.
      if (own === null || (own !== 'either' && line === undefined)) return own ?? 'month-first';
      const order = (settled ??= { order: dateOrderIn(plan) }).order ?? options.dateOrder;
      if (order || own !== 'either') return order ?? (own as DateOrder);
      const [dayFirst, monthFirst] = [parseStamp(text, 'day-first'), parseStamp(text, 'month-first')];
      const place = line === undefined ? plan.page.table.name : `${plan.page.table.name}, line ${line}`;
      throw new Unanswered({
        topic: 'dateOrder',
        message: `${place}: ${quoted(text)} could be ${dayFirst?.date} (day first) or ${monthFirst?.date} (month first).`,
        likely: /^\d+\/\d+\//.test(text) ? (plan.layout.dateOrder ?? 'month-first') : 'day-first',
        choices: DATE_ORDERS,
      });
    },
  };
}
