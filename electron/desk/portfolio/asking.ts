import { dateAt } from '#core/dates.ts';
import { badInput } from '#core/errors.ts';
import type { Event } from '#core/tracking/ledger/ledger.ts';
import type { IsoDate } from '#core/units.ts';
import type { DeskContext } from '../context/use-case.ts';
import type { StoredPortfolio } from './stored.ts';

export interface Recorded {
  readonly entry: number;
  readonly warnings: readonly string[];
}

/** A day has come once a chain or the calendar has reached it. */
export function hasCome(desk: DeskContext, { today, terms }: StoredPortfolio, date: IsoDate): boolean {
  return date <= today || date <= dateAt(desk.now(), terms.zone);
}

export function checkDate(desk: DeskContext, portfolio: StoredPortfolio, date: IsoDate): void {
  const [{ date: opened }] = portfolio.events;
  if (date < opened)
    throw badInput(
      `${date} is before "${portfolio.name}" was opened, on ${opened}. Check the date, or start a portfolio from that day.`,
    );
  if (!hasCome(desk, portfolio, date)) throw badInput(`${date} has not come yet. Check the date.`);
}

/** Of a split or a moved expiry that waits to be recorded. A new lot does no harm meanwhile. */
export function noticeQuestions({ notices }: StoredPortfolio): string[] {
  return notices.filter(({ change }) => change.kind !== 'lot').map(({ message }) => message);
}

/** The ledger's events with the lot changes that wait to be recorded, so that orders are in the lot that now trades. */
export function inCurrentLots({ events, notices }: StoredPortfolio): Event[] {
  const lots = notices.flatMap(({ change }) => (change.kind === 'lot' ? [change] : []));
  return [...events, ...lots].sort((a, b) => a.date.localeCompare(b.date));
}
