import { addDays, DAY_MS, isIsoDate } from '../../dates.ts';
import type { IsoDate } from '../../units.ts';
import { MONTH_CODES, monthAmong } from './months.ts';

export type DateOrder = 'day-first' | 'month-first';
/** A two-digit year comes first, as in 25/03/03, only where no other order makes sense of a file. */
export type AnyOrder = DateOrder | 'year-first';

/** A date, and perhaps a time, as a file wrote it. */
export interface Stamp {
  readonly date: IsoDate;
  /** Milliseconds since midnight. */
  readonly time: number | null;
  /** Minutes east of UTC, an IANA zone, or null for the exchange's own. */
  readonly zone: number | string | null;
  /** Milliseconds by which the prices trail it. */
  readonly delay?: number;
  /** From a source that goes on showing the close through an overnight session. */
  readonly ignoresNight?: boolean;
}

// prettier-ignore
const ZONES: ReadonlyMap<string, number | string> = new Map(Object.entries({
  z: 0, utc: 0, gmt: 0, bst: 60, cet: 60, mez: 60, cest: 120, mesz: 120, ist: 330, jst: 540,
  et: 'America/New_York', est: -300, edt: -240, ct: 'America/Chicago', cst: -360, cdt: -300,
  mst: -420, mdt: -360, pt: 'America/Los_Angeles', pst: -480, pdt: -420,
}));
const ZONE_NAME = new RegExp(`\\b(${[...ZONES.keys()].join('|')})\\W*$`);
const TIME =
  /(?:t|(?<![\d+]))(\d{1,2})(?::| ?h ?)(\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?!\d) ?(?:([ap])\.? ?m\b\.?)?/;
const NAMED_OFFSET = /(?:gmt|utc) ?([+-])(\d{1,2})(?::?(\d\d))?/;
const BARE_OFFSET = /(?<=:\d\d(?:[.,]\d+)? ?)([+-])(\d\d):?(\d\d)?$/;
const EXCEL_EPOCH = '1899-12-30';
/** Taiwan counts its years from here. */
const MINGUO_EPOCH = 1911;
const CODED_MONTH = new RegExp(`^([${MONTH_CODES}])(\\d\\d)$`);

/** Null unless these make a real date in the era of listed options. */
export function dateOf(year: number, month: number, day: number): IsoDate | null {
  const fullYear = year < 100 ? year + (year < 70 ? 2000 : 1900) : year;
  const date = `${fullYear}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
  return fullYear >= 1973 && fullYear < 2100 && isIsoDate(date) ? date : null;
}

/** Reads dates in figures or words, Unix times and spreadsheet serials. Null if `text` is none of these. */
export function parseStamp(text: string, order: AnyOrder): Stamp | null {
  if (text.length > 80) return null;
  const parted = withSeparators(text, order);
  if (parted !== text) return parseStamp(parted, order);
  if (/^\d+([.,]\d+)?(e\+?\d+)?$/i.test(text)) return stampOfNumber(text);
  const { rest, time, zone } = splitClock(text);
  const date = time === undefined ? null : parseDate(rest, order);
  return date === null ? null : { date, time: time ?? null, zone };
}

/** For 20250303154500, 03032025 and 250303. */
function withSeparators(text: string, order: AnyOrder): string {
  return text
    .replace(
      /^(20\d\d)(\d\d)(\d\d)[T_ -]?(\d\d)(\d\d)(\d\d)?(Z?)$/,
      (_, y, m, d, h, min, s, zone) => `${y}-${m}-${d} ${h}:${min}:${s ?? '00'}${zone}`,
    )
    .replace(/^([0-3]\d)([0-3]\d)(20\d\d)$/, '$1/$2/$3')
    .replace(/^(\d\d)(\d\d)(\d\d)$/, order === 'year-first' ? '$1/$2/$3' : '$&');
}

/** For a file that gives only the days left to an expiry, and shows that day's closing prices. */
export function closeBefore(expiry: IsoDate, daysLeft: number): Stamp {
  return { date: addDays(expiry, -daysLeft), time: 23 * 3_600_000, zone: null, ignoresNight: true };
}

export function isDate(text: string): boolean {
  return (parseStamp(text, 'day-first') ?? parseStamp(text, 'month-first')) !== null;
}

/** Milliseconds since midnight, for a cell that holds only a time of day. */
export function parseTimeOfDay(text: string): number | null {
  const { rest, time } = splitClock(text);
  return /\d/.test(rest) ? null : (time ?? null);
}

/** What a cell shows of its file's order: `either` for 03/04/2024, and null where the order makes no difference. */
export function dateOrderOf(text: string): DateOrder | 'either' | null {
  const [dayFirst, monthFirst] = [parseStamp(text, 'day-first')?.date, parseStamp(text, 'month-first')?.date];
  if (dayFirst === monthFirst) return null;
  return !monthFirst ? 'day-first' : !dayFirst ? 'month-first' : 'either';
}

/** The dates that can be read in only one way inside a title or file name. */
export function datesWithin(text: string): IsoDate[] {
  const found = text.match(
    /(?<!\d)(20\d{10}(\d\d)?|\d{4}[-_./]?\d\d[-_./]?\d\d|\d{1,2}[-_ ]?[a-z]{3,9}[-_ ]?(\d{4}|\d\d)|[a-z]{3,9} \d{1,2},? \d{4}|\d{1,2}[-_./]\d{1,2}[-_./]\d{4})(?!\d)/gi,
  );
  return (found ?? []).flatMap((part) => {
    const order = dateOrderOf(part);
    return (order !== 'either' && parseStamp(part, order ?? 'month-first')?.date) || [];
  });
}

/** `time` is undefined where there is one but it is impossible. */
function splitClock(text: string): { rest: string; time: number | null | undefined; zone: Stamp['zone'] } {
  let rest = text.normalize('NFKC').toLowerCase().replaceAll('−', '-');
  const take = (pattern: RegExp): RegExpExecArray | null => {
    const match = pattern.exec(rest);
    if (match) rest = rest.replace(pattern, ' ');
    return match;
  };
  const offset = take(NAMED_OFFSET) ?? take(BARE_OFFSET);
  const clock = take(TIME);
  if (!clock) return { rest, time: null, zone: null };
  const named = take(ZONE_NAME)?.[1] ?? '';
  const zone = offset
    ? (offset[1] === '-' ? -1 : 1) * (Number(offset[2]) * 60 + Number(offset[3] ?? 0))
    : (ZONES.get(named) ?? null);
  const half = clock[4] ?? (/下午|午後|오후/.test(rest) ? 'p' : /上午|午前|오전/.test(rest) ? 'a' : null);
  const [hour, minute, second] = [clock[1], clock[2], clock[3] ?? 0].map(Number);
  const hours = half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour;
  const isReal = hour < 24 && minute < 60 && second < 61;
  return { rest, time: isReal ? ((hours * 60 + minute) * 60 + second) * 1000 : undefined, zone };
}

function parseDate(text: string, order: AnyOrder): IsoDate | null {
  const figures = text.match(/\d+/g) ?? [];
  const [a, b, c] = figures.map(Number);
  const yearFirst = figures[0]?.length === 4;
  if (figures.length === 1) return figures[0].length === 8 ? compactDate(figures[0]) : null;
  if (!yearFirst && ![2, 4].includes(figures.at(-1)?.length ?? 0)) return null;
  if (figures.length === 2) {
    const month = monthAmong(text.match(/\p{L}+/gu) ?? []);
    return yearFirst ? dateOf(a, month, b) : dateOf(b, month, a);
  }
  if (figures.length !== 3) return null;
  if (yearFirst) return dateOf(a, b, c);
  if (/^1\d\d$/.test(figures[0])) return dateOf(a + MINGUO_EPOCH, b, c);
  if (figures[2].length === 2 && (order === 'year-first' || /[年년]/.test(text))) return dateOf(a, b, c);
  return order === 'day-first' ? dateOf(c, b, a) : dateOf(c, a, b);
}

function compactDate(digits: string): IsoDate | null {
  return dateOf(Number(digits.slice(0, 4)), Number(digits.slice(4, 6)), Number(digits.slice(6, 8)));
}

function stampOfNumber(text: string): Stamp | null {
  // A spreadsheet rounds a long Unix time to 1.59013E+12, which may be months off.
  if (/^\d[.,]\d{0,8}e/i.test(text)) return null;
  const value = Number(text.replace(',', '.'));
  if (/^\d{8}([.,]0+)?$/.test(text)) {
    const date = compactDate(text);
    return date === null ? null : { date, time: null, zone: null };
  }
  if (value > 30_000 && value < 73_000) {
    const time = Math.round((value % 1) * 86_400) * 1000;
    return { date: addDays(EXCEL_EPOCH, Math.floor(value)), time: time || null, zone: null };
  }
  // Seconds, or thousandths, millionths or billionths of them.
  const instant = [1e3, 1, 1e-3, 1e-6]
    .map((unit) => Math.round(value * unit))
    .find((ms) => ms > 4e11 && ms < 4e12);
  if (instant === undefined) return null;
  return { date: new Date(instant).toISOString().slice(0, 10), time: instant % DAY_MS, zone: 0 };
}

/** A contract month as `YYYY-MM`, with any week after it as TAIFEX writes it: `2025-04W2`. Null for anything else. */
export function parseMonth(text: string): string | null {
  const plain = text.normalize('NFKC').toUpperCase();
  const parts = (
    /^(?<y>(?:19|20)\d\d)(?:[-/. ]?(?<m>\d\d)|[-/年년] ?(?<n>\d\d?)[月월]?限?)(?:\.0)? ?(?<week>[WF][1-5])?$/.exec(
      plain,
    ) ??
    /^(?<m>\d\d?)[-/.](?<y>(?:19|20)\d\d)$/.exec(plain) ??
    /^(?<y>20\d\d)[-/ ]?(?<name>\p{L}{3,9})$/u.exec(plain) ??
    /^(?<name>\p{L}{3,9})\.?[-/ ']{0,2}(?<y>\d\d|\d{4})$/u.exec(plain)
  )?.groups;
  if (!parts) return null;
  const month = parts.name ? monthAmong([parts.name.toLowerCase()]) : Number(parts.m ?? parts.n);
  const first = dateOf(Number(parts.y), month, 1);
  return first && first.slice(0, 7) + (parts.week ?? '');
}

/** Also the forms that are a month only in a column of expiries: `2506`, `20250600`, `M25`, and `JUN` as `--06`. */
export function parseExpiryMonth(text: string): string | null {
  const [, code, year] = CODED_MONTH.exec(text) ?? [];
  if (code) return parseMonth(`${MONTH_CODES.indexOf(code) + 1}/20${year}`);
  const bare = Number(
    /^(\d\d?)[月월]$/.exec(text)?.[1] ?? (/^\p{L}+$/u.test(text) && monthAmong([text.toLowerCase()])),
  );
  if (bare >= 1 && bare <= 12) return `--${String(bare).padStart(2, '0')}`;
  return parseMonth(text.replace(/^[1-3]\d{3}$/, '20$&').replace(/^(20\d{4})00$/, '$1'));
}

/** Whether an expiry is one of `parseMonth`'s, and not yet a date. */
export const isMonth = (expiry: string): boolean => expiry.length < 10;

/** The months that a title or file name gives apart from any date. */
export function monthsWithin(text: string): string[] {
  const found = text.match(
    /(?<![a-z\d]|(?<!\d)\d\d?[-_ ])([a-z]{3}[-_ ]?(20)?\d\d|20\d\d-?\d\d)(?!\d|[-_./]\d\d?(?!\d)|,? \d{4})/gi,
  );
  return (found ?? []).flatMap((part) => parseMonth(part.replace('_', '-')) ?? []);
}
