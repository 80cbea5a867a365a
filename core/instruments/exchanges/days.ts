// What exchanges' calendars are made of.
import { addDays, addMonths, weekday } from '../../dates.ts';
import type { IsoDate } from '../../units.ts';

export const [SUNDAY, MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY] = [0, 1, 2, 3, 4, 5, 6];

/** The first such weekday on or after `date`. */
export const firstFrom = (date: IsoDate, day: number): IsoDate =>
  addDays(date, (day - weekday(date) + 7) % 7);

/** By Gauss's rule, with the constants for 1900 to 2099. */
export function goodFriday(year: number): IsoDate {
  const moon = (19 * (year % 19) + 24) % 30;
  const fullMoon = addDays(`${year}-03-21`, moon === 29 || (moon === 28 && year % 19 > 10) ? moon - 1 : moon);
  return addDays(firstFrom(addDays(fullMoon, 1), SUNDAY), -2);
}

export const isWeekend = (date: IsoDate): boolean => weekday(date) === SATURDAY || weekday(date) === SUNDAY;

/** The last such weekday of a month, `YYYY-MM`. */
export function lastIn(month: string, day: number): IsoDate {
  return firstFrom(addDays(`${addMonths(month, 1)}-01`, -7), day);
}

export const isQuarterEnd = (month: string): boolean => Number(month.slice(5)) % 3 === 0;

export interface Holidays {
  isHoliday(this: void, date: IsoDate): boolean;
  /** The first and last years that it is right for. Where rules give the holidays, there is no last. */
  readonly holidayYears: readonly [first: number, last?: number];
}

/** From each year's weekday closures, written `MMDD`. */
export function listedHolidays(byYear: Readonly<Record<number, string>>): Holidays {
  const years = Object.keys(byYear).map(Number);
  return {
    isHoliday: (date) =>
      byYear[Number(date.slice(0, 4))]?.includes(date.slice(5, 7) + date.slice(8)) ?? false,
    holidayYears: [years[0], years.at(-1)],
  };
}

/** `date` if the exchange is open then, or else the nearest such day in the direction of `step`. */
export function openDay(date: IsoDate, step: 1 | -1, isHoliday: Holidays['isHoliday']): IsoDate {
  return isWeekend(date) || isHoliday(date) ? openDay(addDays(date, step), step, isHoliday) : date;
}
