import { addDays, DAY_MS, instantAt, weekday } from '../dates.ts';
import type { Product } from '../market/products.ts';
import type { Instant, IsoDate } from '../units.ts';
import { memoized } from './memo.ts';
import type { Stamp } from './text/stamps.ts';

const [SUNDAY, MONDAY, THURSDAY, FRIDAY, SATURDAY] = [0, 1, 4, 5, 6];

const firstFrom = (date: IsoDate, day: number): IsoDate => addDays(date, (day - weekday(date) + 7) % 7);

function observed(date: IsoDate): IsoDate {
  return addDays(date, weekday(date) === SATURDAY ? -1 : weekday(date) === SUNDAY ? 1 : 0);
}

/** By Gauss's rule, with the constants for 1900 to 2099. */
function goodFriday(year: number): IsoDate {
  const moon = (19 * (year % 19) + 24) % 30;
  const fullMoon = addDays(`${year}-03-21`, moon === 29 || (moon === 28 && year % 19 > 10) ? moon - 1 : moon);
  return addDays(firstFrom(addDays(fullMoon, 1), SUNDAY), -2);
}

const usHolidays = memoized((year): IsoDate[] => [
  ...['01-01', '07-04', '12-25', ...(year >= '2022' ? ['06-19'] : [])].map((day) =>
    observed(`${year}-${day}`),
  ),
  ...['02-15', '05-25', '09-01', ...(year >= '1998' ? ['01-15'] : [])].map((day) =>
    firstFrom(`${year}-${day}`, MONDAY),
  ),
  firstFrom(`${year}-11-22`, THURSDAY),
  goodFriday(Number(year)),
]);

/** Knows the regular holidays of US exchanges; elsewhere, only weekends. */
export function isTradingDay(product: Product, date: IsoDate): boolean {
  if (product.firstQuoteTime === null) return true;
  if (weekday(date) === SATURDAY || weekday(date) === SUNDAY) return false;
  return product.zone !== 'America/New_York' || !usHolidays(date.slice(0, 4)).includes(date);
}

export function tradingDayUpTo(product: Product, date: IsoDate): IsoDate {
  return isTradingDay(product, date) ? date : tradingDayUpTo(product, addDays(date, -1));
}

/** The third Friday, or the day before when that is a holiday. */
export function isMonthlyExpiry(product: Product, expiry: IsoDate): boolean {
  const thirdFriday = firstFrom(`${expiry.slice(0, 8)}15`, FRIDAY);
  return expiry === thirdFriday || expiry === tradingDayUpTo(product, thirdFriday);
}

/** Until 2015 US options expired on a Saturday, at prices fixed on the trading day before. */
export function settlementDay(product: Product, expiry: IsoDate): IsoDate {
  const isOldSaturday = product.venue === 'us' && expiry < '2016' && weekday(expiry) === SATURDAY;
  return isOldSaturday ? tradingDayUpTo(product, expiry) : expiry;
}

// Clocks change while exchanges are shut, so one look-up serves a whole day.
const offsetAtNoon = memoized((key) => {
  const [date, zone] = key.split(' ');
  return Date.parse(date) + DAY_MS / 2 - instantAt(date, '12:00', zone);
});

function instantOf(date: IsoDate, time: number, zone: number | string): Instant {
  return (
    Date.parse(date) + time - (typeof zone === 'number' ? zone * 60_000 : offsetAtNoon(`${date} ${zone}`))
  );
}

/** When the exchange's clocks show `clock` (`HH:MM`). */
export function exchangeInstant(product: Product, date: IsoDate, clock: string): Instant {
  return instantOf(date, (Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3))) * 60_000, product.zone);
}

export interface Session {
  /** The trading day that prices belong to. */
  readonly date: IsoDate;
  readonly asOf: Instant;
  /** The stamp's own day, where the market had not opened since `date`. */
  readonly stampedOn: IsoDate | null;
  /** Of two quotes of one day, the higher is kept: the nearer to the close, or with no close, the later. */
  readonly rank: number;
}

export function closeOf(product: Product, date: IsoDate): Session {
  return { date, asOf: exchangeInstant(product, date, product.closeTime), stampedOn: null, rank: 0 };
}

/** Prices stamped while the market is shut are those of its last close. A bare date is taken as it stands. */
export function sessionAt(product: Product, { date: written, time, zone }: Stamp): Session {
  const { firstQuoteTime } = product;
  if (time === null || (time === 0 && (zone === null || firstQuoteTime !== null)))
    return closeOf(product, written);
  const instant = instantOf(written, time, zone ?? product.zone);
  const date = new Date(instant + offsetAtNoon(`${written} ${product.zone}`)).toISOString().slice(0, 10);
  if (firstQuoteTime === null) return { date, asOf: instant, stampedOn: null, rank: instant };
  const hasOpened = isTradingDay(product, date) && instant >= exchangeInstant(product, date, firstQuoteTime);
  const close = closeOf(product, hasOpened ? date : tradingDayUpTo(product, addDays(date, -1)));
  return {
    date: close.date,
    asOf: Math.min(instant, close.asOf),
    stampedOn: hasOpened ? null : written,
    rank: -Math.abs(instant - close.asOf),
  };
}
