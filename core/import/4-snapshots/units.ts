// Strikes in thousandths and prices in cents, which parity gives away.
import { formatNumber } from '../../format.ts';
import { type PackedSeries, QUOTE_WIDTH, SLOT, unpackQuotes } from '../../market/packed-snapshot.ts';
import { median } from '../../math/robust.ts';
import type { Price } from '../../units.ts';
import { fairPrice } from './quality.ts';

export const PRICES: readonly number[] = [SLOT.bid, SLOT.ask, SLOT.last, SLOT.settlement];
const SCALES = [100, 1000, 10_000];
/** Far above any Indian index or share. */
const HIGHEST_RUPEES = 400_000;
const MIN_SLOPES = 4;
/** Prices below this could be fractions of the underlying, as a coin's are. */
const LEAST_CASH_PRICE = 1.5;

/** One day's quotes and spot, on their way into the strike's currency. */
export interface Figures {
  readonly series: PackedSeries[];
  readonly spot: Price | null;
}

/** What a check changes of them, and says. */
export type Mended = Partial<Figures> & { readonly warning?: string };

/** A call less its put falls by the discount factor for each unit of strike, if the two are in one unit. */
export function inOneUnit({ series, spot }: Figures): Mended {
  const pairs = series.map(pairsOf);
  const slopes = pairs.flatMap((own) =>
    own.slice(1).map(({ strike, gap }, i) => (own[i].gap - gap) / (strike - own[i].strike)),
  );
  const slope = slopes.length < MIN_SLOPES ? 1 : median(slopes);
  // Swapped or flat prices are another fault.
  if (slope <= 0 || (slope > 0.2 && slope < 5)) return {};

  const scale = SCALES.find((one) => Math.abs((slope > 1 ? slope / one : slope * one) - 0.95) < 0.12);
  const strike = median(pairs.flat().map((pair) => pair.strike));
  const isNearSpot = (level: number): boolean => spot === null || Math.abs(Math.log(level / spot)) < 1;
  const isCash = spot !== null || pairs.flat().some(({ gap }) => Math.abs(gap) > LEAST_CASH_PRICE);
  if (!scale || !isCash || !isNearSpot(slope > 1 ? strike : strike / scale)) {
    return {
      warning: `Prices and strikes do not seem to be in one unit: a call less its put moves by ${slope.toPrecision(2)} for each unit of strike, and not by about 1. Convert them in the file, and import it again.`,
    };
  }
  const slots = slope > 1 ? PRICES : [SLOT.strike];
  return {
    series: series.map((one) => rescaled(one, slots, (value) => value / scale)),
    warning: `${slope > 1 ? 'Prices' : 'Strikes'} are divided by ${formatNumber(scale, 0)}, as put-call parity shows that they must be.`,
  };
}

/** Indian brokers give every figure in paise, which parity cannot show. */
export function inRupees({ series, spot }: Figures): Mended {
  const isInPaise = series.length > 0 && series.every(({ quotes }) => quotes[SLOT.strike] > HIGHEST_RUPEES);
  if (!isInPaise) return {};
  return {
    series: series.map((one) => rescaled(one, [SLOT.strike, ...PRICES], (paise) => paise / 100)),
    spot: spot !== null && spot > HIGHEST_RUPEES ? spot / 100 : spot,
    warning: 'The figures are too large to be rupees, so they are read as paise.',
  };
}

/** With these figures of each quote converted, where it has them. */
export function rescaled(
  series: PackedSeries,
  slots: readonly number[],
  convert: (value: number) => number,
): PackedSeries {
  const quotes = series.quotes.map((value, at) =>
    value > 0 && slots.includes(at % QUOTE_WIDTH) ? convert(value) : value,
  );
  return { ...series, quotes };
}

function pairsOf(series: PackedSeries): { strike: Price; gap: Price }[] {
  return unpackQuotes(series).flatMap((call, i, quotes) => {
    const put = quotes[i + 1];
    const gap = put?.strike === call.strike ? (fairPrice(call) ?? NaN) - (fairPrice(put) ?? NaN) : NaN;
    return Number.isNaN(gap) ? [] : { strike: call.strike, gap };
  });
}
