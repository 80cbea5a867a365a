import { Temporal } from 'temporal-polyfill';
import type { Instant, IsoDate, Years } from './units.ts';

export const DAY_MS = 86_400_000;
export const DAYS_PER_YEAR = 365;

// ISO dates parse as UTC midnight, so day arithmetic never meets the machine's zone.
const midnightUtc = (date: IsoDate): Instant => Date.parse(date);

export function isIsoDate(text: string): boolean {
  const time = midnightUtc(text);
  return (
    /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(time) && new Date(time).toISOString().startsWith(text)
  );
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return new Date(midnightUtc(date) + days * DAY_MS).toISOString().slice(0, 10);
}

/** Months are `YYYY-MM`. */
export function addMonths(month: string, count: number): string {
  return addDays(`${month}-15`, Math.round((count * DAYS_PER_YEAR) / 12)).slice(0, 7);
}

export function daysBetween(from: IsoDate, to: IsoDate): number {
  return (midnightUtc(to) - midnightUtc(from)) / DAY_MS;
}

/** 0 for Sunday to 6 for Saturday. */
export function weekday(date: IsoDate): number {
  return new Date(midnightUtc(date)).getUTCDay();
}

export function yearsBetween(from: Instant, to: Instant): Years {
  return (to - from) / (DAYS_PER_YEAR * DAY_MS);
}

/** The moment at which clocks in an IANA `zone` show `time` (`HH:MM`) on `date`. */
export function instantAt(date: IsoDate, time: string, zone: string): Instant {
  return Temporal.PlainDateTime.from(`${date}T${time}`).toZonedDateTime(zone).epochMilliseconds;
}

export function dateAt(instant: Instant, zone: string): IsoDate {
  return Temporal.Instant.fromEpochMilliseconds(Math.round(instant))
    .toZonedDateTimeISO(zone)
    .toPlainDate()
    .toString();
}
