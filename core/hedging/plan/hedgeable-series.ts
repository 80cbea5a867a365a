import type { Market, MarketSeries } from '../../market/market.ts';
import { minBy } from '../../math/arrays.ts';
import { normalCdf } from '../../math/normal.ts';
import type { IsoDate, Years } from '../../units.ts';

/** One series a date, earliest first: the one that best covers the strikes, where two roots share a date. */
export function hedgeableSeries(market: Market, before: IsoDate): MarketSeries[] {
  const open = market.series.filter(
    (series) => series.expiry < before && series.expiry > market.date && series.reach !== null,
  );
  return [...Map.groupBy(open, (series) => series.expiry).values()].flatMap(
    (sameDay) => minBy(sameDay, (series) => thinness(series, series.years)) ?? [],
  );
}

/** Near 0 for dense strikes across all that spot can reach in `years`; above 1 for a handful. */
export function thinness(series: MarketSeries, years: Years): number {
  if (!series.reach) return Infinity;
  const { count, low, high } = series.reach;
  const deviation = (series.atmVol ?? 0.3) * Math.sqrt(years);
  const share = (strike: number): number => normalCdf(Math.log(strike / series.forward) / deviation);
  return 1 - (share(high) - share(low)) + 2 / count;
}
