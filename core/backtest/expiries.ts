// Which listed expiries a rule's numbers of days stand for.
import { DAYS_PER_YEAR } from '../dates.ts';
import { seriesOn } from '../hedging/plan/contracts.ts';
import { type RungsByDays, rungsNear } from '../hedging/plan/propose-rungs.ts';
import type { RungRef } from '../hedging/request.ts';
import type { Market, MarketSeries } from '../market/market.ts';
import { minBy } from '../math/arrays.ts';
import { outOfTheMoneyType } from '../models/black.ts';
import type { IsoDate } from '../units.ts';

/** An expiry more than this many times longer or shorter than asked for is not what was asked for. */
const TENOR_TOLERANCE = 2;

const daysTo = (series: MarketSeries): number => series.years * DAYS_PER_YEAR;

const isNear = (series: MarketSeries, days: number): boolean =>
  Math.abs(Math.log(daysTo(series) / days)) <= Math.log(TENOR_TOLERANCE);

export function targetSeries(market: Market, days: number): MarketSeries | undefined {
  return minBy(
    market.series.filter((series) => isNear(series, days) && series.quotes.length > 0),
    (series) => Math.abs(daysTo(series) - days),
  );
}

/** Longest first; null unless every rung can be had. */
export function openingRungs(market: Market, before: IsoDate, asked: RungsByDays): RungRef[] | null {
  const rungs = rungsNear(market, before, asked, isNear);
  return rungs.length === asked.rungDays.length ? rungs : null;
}

export function hasStrikeInRange(market: Market, { expiry, root, minStrike, maxStrike }: RungRef): boolean {
  if (minStrike === undefined || maxStrike === undefined) return true;
  const [{ quotes, forward }] = seriesOn(market, expiry, root);
  return quotes.some(
    ({ usable, type, strike }) =>
      usable && type === outOfTheMoneyType(strike, forward) && strike >= minStrike && strike <= maxStrike,
  );
}
