import { addDays, weekday } from '#core/dates.ts';
import type { Past } from '#core/market/dynamics/readings.ts';
import type { PackedMarket } from '#core/market/packed-market.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import { withEarlier } from '../dynamics/earlier.ts';

/**
 * `withEarlier` for a run of days. It reads only whole weeks before a day's own, so a week's days share one answer.
 * The weeks are asked for in turn, or they would all fit the same year of markets at once.
 */
export function weeklyPast(
  desk: DeskContext,
  { signal }: CallOptions,
): (market: PackedMarket) => Promise<PackedMarket> {
  let latest: { week: string; past: Promise<Past> } | undefined;
  const pastOf = async (market: PackedMarket, turn?: Promise<Past>): Promise<Past> => {
    await turn;
    return { earlier: (await withEarlier(desk, market, { signal })).fit.earlier };
  };
  return async (market) => {
    const { date, synthetic } = market.snapshot;
    const monday = addDays(date, -((weekday(date) + 6) % 7));
    const week = `${monday} ${synthetic}`;
    if (latest?.week !== week) latest = { week, past: pastOf(market, latest?.past) };
    return { ...market, fit: { ...market.fit, ...(await latest.past) } };
  };
}
