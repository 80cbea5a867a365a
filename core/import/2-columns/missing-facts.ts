// Likely answers for what a file does not state. They are offered to the user, and not acted on unseen.
import { addDays, dateAt, DAYS_PER_YEAR, daysBetween } from '../../dates.ts';
import { tradingDayUpTo } from '../../instruments/calendar.ts';
import { isKnownProduct, type Product, underlyingName } from '../../instruments/products.ts';
import { minBy } from '../../math/arrays.ts';
import type { Instant, IsoDate } from '../../units.ts';
import { baseName, textOf } from '../1-table/table.ts';
import { columnsOf, type FieldKey } from '../cells/fields.ts';
import { englishMonth } from '../cells/months.ts';
import { parseNumber } from '../cells/numbers.ts';
import { sessionAt } from '../cells/sessions.ts';
import { dateOrderOf, datesWithin, parseStamp } from '../cells/stamps.ts';
import { parseOptionType } from '../cells/symbols.ts';
import type { Plan } from './column-plan.ts';
import { cellOf, dayOf } from './evidence.ts';

export const captionsOf = ({ page }: Plan): string[] => [
  baseName(page.table.name),
  ...page.above.map(textOf),
];

/** Each word with and without its figures, and each run of two or three, for "Euro Stoxx 50". */
function phrasesOf(text: string): string[] {
  const words = text.split(/[^\p{L}\d]+/u);
  const runs = words.flatMap((_, i) => [1, 2, 3].map((count) => words.slice(i, i + count).join(' ')));
  return [...text.split(/[^a-z]+/i), ...runs.filter((run) => /\p{L}/u.test(run))];
}

/** The one known product that the file's name or title mentions, or else the one its folder's name does. */
export function namedProduct(plan: Plan): string | undefined {
  return [captionsOf(plan).join(' '), plan.page.table.name]
    .map(
      (text) =>
        new Set(
          phrasesOf(text)
            .map(underlyingName)
            .filter((name) => isKnownProduct(name) && name !== 'DEMO'),
        ),
    )
    .map((names) => (names.size === 1 ? [...names][0] : undefined))
    .find(Boolean);
}

export function likelyUnderlying({ page }: Plan): string | null {
  const words = baseName(page.table.name)
    .replace(/\.\w+$/, '')
    .match(/(?<![A-Za-z])[A-Z]{2,10}(?![A-Za-z])/g);
  return (
    words?.find(
      (word) => !englishMonth(word) && !parseOptionType(word) && !/^(EOD|OPTIONS?|DATA|CHAIN)$/.test(word),
    ) ?? null
  );
}

/** Where a date can come from, the surest first. */
export const DATE_SOURCES = {
  daysLeft: 'counted back from its days to expiry',
  trades: 'the day of the latest trade in it',
  names: 'a date in its name or title',
  notes: 'a date outside its table',
  saved: 'the day it was saved',
  vols: 'estimated from prices and implied vols',
} as const;

export interface DateHint {
  readonly date: IsoDate;
  readonly source: keyof typeof DATE_SOURCES;
  /** Lower is better. */
  readonly doubt: number;
  /** By how many days it may be out. */
  readonly slack: number;
}

/** A download is often named or saved a weekend after its prices. */
export const SLACK_DAYS = 4;
/** An estimate from vols may be out by this share of the options' life. */
const VOL_SLACK = 0.2;
/** A whole chain seldom goes so long without a trade. */
const IDLE_DAYS = 14;

export function dateHints(plan: Plan, product: Product, firstExpiry: IsoDate, savedAt?: Instant): DateHint[] {
  const life = daysLeftByVols(plan);
  const dates: Record<DateHint['source'], IsoDate | undefined> = {
    daysLeft: countedBack(plan),
    trades: lastTradeDay(plan, product),
    names: [...captionsOf(plan), plan.page.table.name]
      .flatMap(datesWithin)
      .find((date) => date < firstExpiry),
    notes:
      plan.columns.date === undefined && plan.layout.isUnknown
        ? notedDay(plan, product, firstExpiry)
        : undefined,
    saved: savedAt === undefined ? undefined : dateAt(savedAt, product.zone),
    vols: life === undefined ? undefined : addDays(firstExpiry, -life),
  };
  return (Object.keys(DATE_SOURCES) as DateHint['source'][]).flatMap((source, rank) => {
    const date = dates[source];
    const days = source === 'vols' ? (life ?? 0) : 0;
    return date
      ? {
          source,
          date: tradingDayUpTo(product, date),
          doubt: rank + days,
          slack: SLACK_DAYS + VOL_SLACK * days,
        }
      : [];
  });
}

/** Where the file says otherwise of the date that its quotes are stored under. */
export function dateDoubts(hints: readonly DateHint[], date: IsoDate): string[] {
  return hints
    .filter(({ source, date: other, slack }) => {
      const gap = daysBetween(date, other);
      // A file can be saved, or annotated, on any day.
      if (source === 'saved' || source === 'notes') return false;
      return source === 'trades' ? gap > 1 || -gap > IDLE_DAYS : Math.abs(gap) > slack;
    })
    .map(
      ({ source, date: other }) =>
        `The quotes are dated ${date}, but the file points to ${other}: ${DATE_SOURCES[source]}. If that is right, import it again with that date.`,
    );
}

/** The latest date in a footer, or among a JSON file's other values. */
function notedDay(
  { page: { table }, line }: Plan,
  product: Product,
  firstExpiry: IsoDate,
): IsoDate | undefined {
  const dates = [...table.notes.values()].flatMap((text) => {
    const stamp = dayOf(text) && dateOrderOf(text) === null ? parseStamp(text, 'month-first') : null;
    return stamp ? sessionAt(product, stamp).date : [];
  });
  for (const row of table.rows())
    if (row.line > line && row.cells.filter(Boolean).length < 3) dates.push(...datesWithin(textOf(row)));
  return dates
    .filter((date) => date < firstExpiry)
    .sort()
    .at(-1);
}

/** Trading days would give each expiry another date, so two or more that agree are calendar days. */
function countedBack({ page, columns }: Plan): IsoDate | undefined {
  const pairs = page.below.flatMap((row) => {
    const [expiry, days] = [dayOf(cellOf(row, columns.expiry)), Number(cellOf(row, columns.daysLeft) || NaN)];
    return expiry && days >= 0 && days < 10_000 ? { expiry, date: addDays(expiry, -Math.round(days)) } : [];
  });
  const isAgreed = pairs.every(({ date }) => date === pairs[0].date);
  return isAgreed && pairs.some(({ expiry }) => expiry !== pairs[0].expiry) ? pairs[0].date : undefined;
}

function lastTradeDay({ page, columns, layout }: Plan, product: Product): IsoDate | undefined {
  const indexes = columnsOf(columns, ['lastTrade']);
  const texts = new Set<string>();
  if (indexes.length > 0)
    for (const { cells } of page.table.rows()) for (const i of indexes) texts.add(cells[i]?.trim() ?? '');
  const isDayFirst = [...texts].some((text) => /^\d\d?\D/.test(text) && dateOrderOf(text) === 'day-first');
  const order = isDayFirst ? 'day-first' : (layout.dateOrder ?? 'month-first');
  const stamps = [...texts].flatMap((text) => parseStamp(text, order) ?? []);
  const latest = minBy(stamps, ({ date, time }) => -Date.parse(date) - (time ?? 0));
  return latest && sessionAt(product, latest).date;
}

/** For one expiry's calls beside its puts: an at-the-money straddle is worth about 0.8 K σ √T. */
function daysLeftByVols({ page, columns }: Plan): number | undefined {
  if (columnsOf(columns, ['expiry', 'symbol']).length > 0) return undefined;
  const keys: FieldKey[] = ['strike', 'call.last', 'put.last', 'call.vendorVol', 'put.vendorVol'];
  const rows = page.below
    .map(({ cells }) => keys.map((key) => parseNumber(cells[columns[key] ?? -1] ?? '', 'point') ?? 0))
    .filter((figures) => figures.every((figure) => figure > 0));
  const nearest = minBy(rows, ([, call, put]) => Math.abs(call - put));
  if (!nearest) return undefined;
  const [strike, call, put, callVol, putVol] = nearest;
  const vol = (callVol + putVol) / 200;
  const days = Math.round(DAYS_PER_YEAR * ((call + put) / (Math.sqrt(2 / Math.PI) * strike * vol)) ** 2);
  return days < 5 * DAYS_PER_YEAR ? days : undefined;
}
