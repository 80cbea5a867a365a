import { DeskError } from '#core/errors.ts';
import { PAST_WEEKS } from '#core/market/dynamics/learning.ts';
import { RECENT_DAYS } from '#core/market/dynamics/next-day.ts';
import { type MarketReading, type Past, readingOf } from '#core/market/dynamics/readings.ts';
import type { PackedMarket } from '#core/market/packed-market.ts';
import { cached } from '#core/memo.ts';
import { upTo } from '#core/tracking/ledger/ledger.ts';
import type { Database } from '#db/database.ts';
import { weeklySnapshots } from '#db/dynamics.ts';
import { readAllOverrides } from '#db/markets.ts';
import type { CallOptions } from '../../workers/job.ts';
import { mapLimited } from '../context/concurrency.ts';
import type { DeskContext } from '../context/use-case.ts';
import { type Day, marketIfAny } from '../market/days.ts';

type WithPast = PackedMarket & { readonly fit: Past };

/** By connection, so that a restore forgets them. Snapshots never change, and their ids are not used again. */
const readings = new WeakMap<Database, Map<string, MarketReading | null>>();

/** The market with one reading for each stored week of the year before it, from which its risk model learns. */
export async function withEarlier(
  desk: DeskContext,
  market: PackedMarket,
  call: CallOptions,
): Promise<WithPast> {
  const earlier = await readingsOf(desk, weeklySnapshots(desk.db, market.snapshot, PAST_WEEKS + 1), call);
  return { ...market, fit: { ...market.fit, earlier } };
}

/** The same, and one for each of the last of `days` up to its own, which size the next day's risk. */
export async function withRecent(
  desk: DeskContext,
  market: PackedMarket,
  days: readonly Day[],
  call: CallOptions,
): Promise<WithPast> {
  const last = upTo(days, market.snapshot.date).slice(-RECENT_DAYS - 1);
  const recent = await readingsOf(
    desk,
    last.map(({ id }) => id),
    call,
  );
  const { fit } = await withEarlier(desk, market, call);
  return { ...market, fit: { ...fit, recent } };
}

async function readingsOf(
  desk: DeskContext,
  snapshotIds: readonly number[],
  call: CallOptions,
): Promise<MarketReading[]> {
  const known = cached(readings, desk.db, () => new Map<string, MarketReading | null>());
  const overrides = readAllOverrides(desk.db);
  const read = async (id: number): Promise<MarketReading | null> => {
    const key = `${id} ${overrides.get(id) ?? ''}`;
    if (!known.has(key)) {
      const past = await marketIfAny(desk, id, call, []).catch(unlessNumerical);
      known.set(key, past && readingOf({ ...past.fit, asOf: past.snapshot.asOf }));
    }
    return known.get(key) ?? null;
  };
  return (await mapLimited(snapshotIds, desk.jobs.size + 1, read)).filter((reading) => reading !== null);
}

/** An old chain that cannot be fitted teaches nothing, and must not stop today's hedge. */
function unlessNumerical(error: unknown): null {
  if (error instanceof DeskError && error.code === 'numerical') return null;
  throw error;
}
