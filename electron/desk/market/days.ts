import { isRefusal } from '#core/errors.ts';
import type { Contract } from '#core/instruments/contracts.ts';
import type { PackedMarket } from '#core/market/packed-market.ts';
import { unpackQuotes } from '#core/market/packed-snapshot.ts';
import { minBy } from '#core/math/arrays.ts';
import { cached } from '#core/memo.ts';
import type { ListedDay, ListedSeries } from '#core/tracking/schedule/notices.ts';
import type { Observation } from '#core/tracking/marks/observation.ts';
import type { IsoDate } from '#core/units.ts';
import type { Database } from '#db/database.ts';
import { listSnapshots, readPackedSnapshot, type SnapshotSummary } from '#db/snapshots.ts';
import type { CallOptions } from '../../workers/job.ts';
import { mapLimited } from '../context/concurrency.ts';
import type { DeskContext } from '../context/use-case.ts';
import { dayCopiedBy } from './holiday-copies.ts';
import { loadMarket } from './markets.ts';

export type Day = Pick<SnapshotSummary, 'id' | 'date' | 'statedSpot'>;

/** The days that the underlying traded on, oldest first. */
export function daysOf(db: Database, underlying: string): SnapshotSummary[] {
  return storedDays(db, underlying).filter((day) => !dayCopiedBy(db, day));
}

/** One snapshot a date, oldest first: the latest of the day among those with at least half the quotes of its fullest. */
export function storedDays(db: Database, underlying: string): SnapshotSummary[] {
  return [...Map.groupBy(listSnapshots(db, underlying), (snapshot) => snapshot.date).values()]
    .map((sameDay) => {
      const fullest = Math.max(...sameDay.map((snapshot) => snapshot.quoteCount));
      const full = sameDay.filter((snapshot) => 2 * snapshot.quoteCount >= fullest);
      return minBy(full.reverse(), (snapshot) => -snapshot.asOf)!;
    })
    .sort((a, b) => a.date.localeCompare(b.date));
}

/** Null where the snapshot's quotes make no market, such as one that holds only an expiry day's spot. */
export async function marketIfAny(
  desk: DeskContext,
  snapshotId: number,
  { signal }: CallOptions,
  expiries?: readonly IsoDate[],
): Promise<PackedMarket | null> {
  try {
    return await loadMarket(desk, snapshotId, { signal }, expiries);
  } catch (error) {
    if (isRefusal(error)) return null;
    throw error;
  }
}

/** That of the latest of `days` that makes one with prices. */
export async function lastMarket(
  desk: DeskContext,
  days: readonly Day[],
  call: CallOptions,
  expiries?: readonly IsoDate[],
): Promise<{ snapshotId: number; market: PackedMarket } | null> {
  for (const { id } of days.toReversed()) {
    const market = await marketIfAny(desk, id, call, expiries);
    if (market && market.fit.smiles.length > 0) return { snapshotId: id, market };
  }
  return null;
}

/** Portfolios on one underlying share their days, and so each day's list of series. */
const seriesByDay = new WeakMap<Day, readonly ListedSeries[]>();

export function listedDay(db: Database, day: Day): ListedDay {
  return {
    date: day.date,
    statedSpot: day.statedSpot,
    series: () => cached(seriesByDay, day, () => readPackedSnapshot(db, day.id, []).series),
    strikes: (expiry) =>
      readPackedSnapshot(db, day.id, [expiry])
        .series.flatMap((series) => unpackQuotes(series).map(({ strike }) => strike))
        .sort((a, b) => a - b),
  };
}

/** A day with neither a market nor a stated spot says nothing and is left out. */
export async function observeDays(
  desk: DeskContext,
  days: readonly Day[],
  contractsOn: (day: Day) => readonly Contract[],
  call: CallOptions,
): Promise<Observation[]> {
  const observe = async (day: Day): Promise<Observation[]> => {
    const { id: snapshotId, date, statedSpot } = day;
    const contracts = contractsOn(day);
    const market = await marketIfAny(desk, snapshotId, call, [
      ...new Set(contracts.map(({ expiry }) => expiry)),
    ]);
    if (market)
      return [
        await desk.jobs.run('portfolio/observe', [market, snapshotId, contracts], { signal: call.signal }),
      ];
    return statedSpot === null
      ? []
      : [{ date, snapshotId, spot: statedSpot, spotSource: 'stated', marks: {} }];
  };
  const report = (count: number): void => {
    if (count % 10 === 0)
      call.onProgress?.({ fraction: count / days.length, label: `Marking day ${count} of ${days.length}` });
  };
  return (await mapLimited(days, desk.jobs.size + 1, observe, report)).flat();
}
