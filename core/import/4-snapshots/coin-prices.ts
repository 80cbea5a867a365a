import { badInput } from '../../errors.ts';
import { type PackedSeries, unpackQuotes } from '../../market/packed-snapshot.ts';
import type { Product } from '../../instruments/products.ts';
import type { Quote } from '../../market/snapshot.ts';
import { median } from '../../math/robust.ts';
import type { Price } from '../../units.ts';
import { fairPrice } from './quality.ts';
import { type Figures, type Mended, PRICES, rescaled } from './units.ts';

/** A call is never worth a whole coin, while in dollars few options on a coin cost less than one. */
function isInCoin(series: readonly PackedSeries[]): boolean {
  const prices = series.flatMap(unpackQuotes).flatMap((quote) => fairPrice(quote) ?? []);
  return prices.length > 0 && median(prices) < 1;
}

/** In coin, a call less a put is 1 - K/F. */
function parityForward(quotes: readonly Quote[]): Price | undefined {
  const forwards = [...Map.groupBy(quotes, ({ strike }) => strike)].flatMap(([strike, pair]) => {
    const [call, put] = pair.map(fairPrice);
    return call && put && call - put < 1 ? strike / (1 - call + put) : [];
  });
  return forwards.length > 0 ? median(forwards) : undefined;
}

export function inStrikeCurrency(
  { series, spot }: Figures,
  { name, currency }: Product,
  file: string,
): Mended {
  if (name.includes('_') || !isInCoin(series)) return {};
  return {
    series: series.map((one) => converted(one, spot, file)),
    warning: `Prices were in ${name}, and are converted to ${currency} at each expiry's own future.`,
  };
}

/** Against the expiry's own future: as stated, as parity implies it, or failing both, the spot. */
function converted(series: PackedSeries, spot: Price | null, file: string): PackedSeries {
  const forward = series.statedForward ?? parityForward(unpackQuotes(series)) ?? spot;
  if (forward === null) {
    throw badInput(
      `${file} has prices in coin, but no price of the coin to convert those of ${series.expiry}. Give a spot.`,
    );
  }
  return { ...rescaled(series, PRICES, (coins) => coins * forward), statedForward: forward };
}

/** Futures on a coin differ from one another by more than this share. */
const BASIS = 0.003;

/**
 * "Underlying price" is each expiry's future at some exchanges, and the index at others. The figures tell which:
 * only futures differ from one expiry to the next. `spots` has one for each series.
 */
export function sortCoinLevels({ series, spot }: Figures, spots: readonly (Price | null)[]): Mended {
  const forwards = series.map(({ statedForward }) => statedForward);
  const stated = spots.filter((one) => one !== null);
  if (forwards.every((one) => one === null) && Math.max(...stated) > (1 + BASIS) * Math.min(...stated))
    return { series: series.map((one, i) => ({ ...one, statedForward: spots[i] })), spot: null };
  if (series.length > 1 && forwards[0] !== null && forwards.every((one) => one === forwards[0])) {
    const implied = (one: PackedSeries): Price | null =>
      isInCoin([one]) ? (parityForward(unpackQuotes(one)) ?? null) : null;
    const own = series.map(implied);
    if (own.some((forward) => forward && Math.abs(forward / forwards[0]! - 1) > BASIS))
      return {
        series: series.map((one, i) => ({ ...one, statedForward: own[i] })),
        spot: spot ?? forwards[0],
      };
  }
  return {};
}

export function withFrontFuture({ series, spot }: Figures): Mended {
  if (spot !== null || series[0].statedForward === null) return {};
  const warning = 'The file has no index price, so the spot is the price of the front future.';
  return { spot: series[0].statedForward, warning };
}
