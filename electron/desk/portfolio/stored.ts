import { z } from 'zod';
import { badInput } from '#core/errors.ts';
import { productWith } from '#core/instruments/products.ts';
import { cached } from '#core/memo.ts';
import { idSchema } from '#core/schemas.ts';
import { Account } from '#core/tracking/ledger/account.ts';
import {
  type Event,
  type Reversal,
  standingEntries,
  type StandingEntry,
  upTo,
} from '#core/tracking/ledger/ledger.ts';
import { alignedWith } from '#core/tracking/events/naming.ts';
import { noticeChanges } from '#core/tracking/schedule/notices.ts';
import type { PortfolioRecord, SavedHedge } from '#core/tracking/portfolio/portfolio.ts';
import { type Schedule, scheduleOf } from '#core/tracking/schedule/schedule.ts';
import type { TrackedLedger } from '#core/tracking/portfolio/view.ts';
import type { IsoDate } from '#core/units.ts';
import type { Database } from '#db/database.ts';
import { readHedgeOutlines, readHedges } from '#db/hedges.ts';
import { appendEntry, readLedger } from '#db/ledger.ts';
import { listPortfolios, readPortfolio } from '#db/portfolios.ts';
import type { DeskContext } from '../context/use-case.ts';
import { type Day, daysOf, listedDay } from '../market/days.ts';

/** A portfolio's id, or its name. */
export const portfolioKey = z.object({ portfolio: z.union([idSchema, z.string().trim()]) });

export interface StoredPortfolio extends PortfolioRecord, TrackedLedger {
  /** `today`, if that was asked for and is not the latest day. */
  readonly asOf: IsoDate | null;
  /** Those in force, up to `today`. */
  readonly events: readonly StandingEntry[];
  readonly schedule: Schedule;
  /** The snapshots that mark it, from its opening to `today`. */
  readonly days: readonly Day[];
}

/** With `asOf`, as it stood at the end of that day. */
export function loadPortfolio(db: Database, key: number | string, asOf?: IsoDate): StoredPortfolio {
  const record = readPortfolio(db, key);
  const portfolio = withLedger(db, record, daysOf(db, record.underlying), asOf);
  if (portfolio) return portfolio;
  const [{ date }] = standingEntries(readLedger(db, record.id));
  throw badInput(`"${record.name}" was opened on ${date}, after ${asOf}. Choose that day or a later one.`);
}

/** With `asOf`, those opened by then, as they stood. */
export function loadPortfolios(db: Database, asOf?: IsoDate): StoredPortfolio[] {
  const histories = new Map<string, Day[]>();
  return listPortfolios(db).flatMap((record) => {
    const history = cached(histories, record.underlying, () => daysOf(db, record.underlying));
    return withLedger(db, record, history, asOf) ?? [];
  });
}

function withLedger(
  db: Database,
  record: PortfolioRecord,
  history: readonly Day[],
  asOf: IsoDate | undefined,
): StoredPortfolio | null {
  const ledger = readLedger(db, record.id);
  const whole = standingEntries(ledger);
  const events = upTo(whole, asOf);
  if (events.length === 0) return null;
  const hedges = readHedgeOutlines(db, record.id);
  const byDate = new Map(history.filter((day) => day.date >= events[0].date).map((day) => [day.date, day]));
  // On a day it traded, the chain that priced the trade marks it too.
  for (const event of events) {
    if (
      event.kind === 'trade' &&
      event.snapshotId !== null &&
      byDate.get(event.date)?.id !== event.snapshotId
    )
      byDate.set(event.date, { id: event.snapshotId, date: event.date, statedSpot: event.spot });
  }
  const all = [...byDate.values()].sort((a, b) => a.date.localeCompare(b.date));
  const newest = [whole[whole.length - 1].date, all[all.length - 1].date].sort()[1];
  const today = asOf !== undefined && asOf < newest ? asOf : newest;
  const days = upTo(all, today);
  const canSplit =
    record.terms.exercise === 'american' || !productWith(record.underlying, record.terms).known;
  const account = new Account(events);
  const notices = noticeChanges(
    events,
    days.map((day) => listedDay(db, day)),
    canSplit,
    account,
  );
  const schedule = scheduleOf(events, hedges, today, notices, account);
  return {
    ...record,
    ledger,
    events,
    hedges,
    today,
    asOf: today < newest ? today : null,
    notices,
    schedule,
    days: schedule.status === 'closed' ? upTo(days, events[events.length - 1].date) : days,
  };
}

/** Those whose trades are still in force, oldest first. */
export function standingHedges(
  db: Database,
  { id, events }: { id: number; events: readonly Event[] },
): SavedHedge[] {
  return readHedges(db, id).filter((saved) =>
    events.some((event) => event.kind === 'trade' && event.hedgeId === saved.id),
  );
}

export interface NewEntry {
  readonly event: Event | Reversal;
  readonly snapshotId?: number | null;
  readonly amends?: number;
}

/** Returns the last new entry's number. */
export function record(
  desk: DeskContext,
  { id, ledger }: Pick<StoredPortfolio, 'id' | 'ledger'>,
  ...entries: readonly NewEntry[]
): number {
  const written = [...ledger];
  for (const { event, snapshotId = null, amends = null } of entries) {
    const isNewTrade = event.kind === 'trade' && amends === null;
    const entry = {
      ...(isNewTrade ? alignedWith(new Account(upTo(standingEntries(written), event.date)), event) : event),
      number: written.length + 1,
      recordedAt: desk.now(),
      amends,
      snapshotId,
    };
    appendEntry(desk.db, id, entry);
    written.push(entry);
  }
  return written.length;
}
