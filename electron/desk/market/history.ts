import { DeskError } from '#core/errors.ts';
import { knowsHolidays } from '#core/instruments/calendar.ts';
import { productWith, underlyingName } from '#core/instruments/products.ts';
import { type Gap, gapsIn, type Glance, GLANCE_DAYS } from '#core/market/history.ts';
import type { IsoDate, Price } from '#core/units.ts';
import { listSnapshots, readSeriesAround } from '#db/snapshots.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import { dayCopiedBy } from './holiday-copies.ts';

export interface HistoryDay extends Glance {
  readonly snapshotId: number;
  readonly date: IsoDate;
  /** As stated. */
  readonly spot: Price | null;
}

export interface History {
  readonly underlying: string;
  /** Oldest first, by each day's last chain. */
  readonly days: readonly HistoryDay[];
  readonly gaps: readonly Gap[];
  /** If not, some gaps may be holidays. */
  readonly knowsHolidays: boolean;
}

/** Few enough that reading their quotes does not hold up other calls. */
const DAYS_AT_ONCE = 100;

export async function readHistory(
  { db, jobs }: DeskContext,
  input: { underlying: string },
  { signal }: CallOptions,
): Promise<History> {
  const underlying = underlyingName(input.underlying);
  const stored = [...new Map(listSnapshots(db, underlying).map((one) => [one.date, one])).values()].filter(
    (day) => !dayCopiedBy(db, day),
  );
  if (stored.length === 0)
    throw new DeskError('not-found', `No chain of ${underlying} is stored. Import one first.`);
  const glances: Glance[] = [];
  while (glances.length < stored.length) {
    const some = stored.slice(glances.length, glances.length + DAYS_AT_ONCE);
    const days = some.map(({ id, asOf, statedSpot }) => ({
      asOf,
      statedSpot,
      series: readSeriesAround(db, id, GLANCE_DAYS),
    }));
    glances.push(...(await jobs.run('market/glance', [days], { signal })));
  }
  const { terms } = stored[stored.length - 1];
  const product = { ...productWith(underlying, terms), ...terms };
  const gaps = gapsIn(
    product,
    stored.map(({ date }) => date),
  );
  return {
    underlying,
    days: stored.map(({ id, date, statedSpot }, i) => ({
      snapshotId: id,
      date,
      spot: statedSpot,
      ...glances[i],
    })),
    gaps,
    knowsHolidays: gaps.every(({ from, to }) => knowsHolidays(product, from) && knowsHolidays(product, to)),
  };
}
