import { badInput } from '../../errors.ts';
import { formatAmount, formatCount } from '../../format.ts';
import type { Market, MarketQuote, MarketSeries } from '../../market/market.ts';
import { groupBy, minBy } from '../../math/arrays.ts';
import { normalCdf } from '../../math/normal.ts';
import { outOfTheMoneyType } from '../../models/black.ts';
import type { IsoDate, Years } from '../../units.ts';
import type { HedgeRequest, RungRef } from '../request.ts';
import type { ListedRung, MarkedHolding } from '../ticket.ts';
import { refersTo, seriesOn } from './contracts.ts';

export interface TradableRung extends ListedRung {
  readonly series: MarketSeries;
  /** Within the range and the user's limits, on either side of the money. */
  readonly quotes: readonly MarketQuote[];
  /** Those whose out-of-the-money side is among `quotes`, rising. */
  readonly strikes: readonly number[];
}

const DEFAULT_RUNGS = 2;
/** Each proposed rung aims at this share of the time to the one before it. */
const RUNG_SPACING = 0.5;

const isOutOfTheMoney = (series: MarketSeries, quote: MarketQuote): boolean =>
  quote.type === outOfTheMoneyType(quote.strike, series.forward);

/** One series a date, earliest first: the one that best covers the strikes, where two roots share a date. */
export function hedgeableSeries(market: Market, before: IsoDate): MarketSeries[] {
  const open = market.series.filter(
    (series) => series.expiry < before && series.expiry > market.date && series.reach !== null,
  );
  return [...groupBy(open, (series) => series.expiry).values()].flatMap(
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

/** Longest first. */
export function resolveRungs(
  market: Market,
  targets: readonly MarkedHolding[],
  request: HedgeRequest,
): TradableRung[] {
  const first = targets.reduce((earliest, target) =>
    target.expiresAt < earliest.expiresAt ? target : earliest,
  );
  const refs =
    request.rungs?.toSorted((a, b) => b.expiry.localeCompare(a.expiry)) ??
    proposeRungs(market, first, request.rungCount);
  return refs.map((ref, i) => {
    if (ref.expiry >= first.expiry) {
      const target = targets.length > 1 ? "the book's first expiry" : "the target's expiry";
      throw badInput(
        `The rung ${ref.expiry} is ${ref.expiry === first.expiry ? 'on' : 'after'} ${target}, ${first.expiry}. Choose an earlier expiry.`,
      );
    }
    if (ref.expiry === refs[i - 1]?.expiry)
      throw badInput(`The rung ${ref.expiry} is given twice. Each rung needs its own expiry.`);
    return tradableRung(rungSeries(market, ref, first.expiry), ref, request);
  });
}

/** Expiries before `target`'s that are well spaced and well quoted, longest first. */
export function proposeRungs(market: Market, target: MarkedHolding, wanted: number | undefined): RungRef[] {
  let earlier = hedgeableSeries(market, target.expiry);
  const count = wanted ?? Math.max(1, Math.min(DEFAULT_RUNGS, earlier.length));
  if (earlier.length < count) {
    throw badInput(
      `${formatCount(count, 'rung')} cannot be had: this chain has ${formatCount(earlier.length, 'expiry', 'expiries')} with usable quotes ` +
        `before ${target.expiry}. ${earlier.length > 0 ? 'Use fewer rungs' : 'Import a chain with shorter expiries'}, or choose a later target.`,
    );
  }
  const rungs: RungRef[] = [];
  for (let years = target.mark.years; rungs.length < count;) {
    const ideal = years * RUNG_SPACING;
    const choices = earlier.slice(count - rungs.length - 1);
    const chosen =
      minBy(
        choices,
        (series) => Math.abs(Math.log(series.years / ideal)) + 2 * thinness(series, target.mark.years),
      ) ?? choices[0];
    rungs.push({ expiry: chosen.expiry, root: chosen.root });
    earlier = earlier.slice(0, earlier.indexOf(chosen));
    years = chosen.years;
  }
  return rungs;
}

function rungSeries(market: Market, { expiry, root }: RungRef, before: IsoDate): MarketSeries {
  const series = minBy(seriesOn(market, expiry, root), (candidate) => thinness(candidate, candidate.years));
  if (series?.reach) return series;
  const distance = (other: MarketSeries): number => Math.abs(Date.parse(other.expiry) - Date.parse(expiry));
  const nearest = hedgeableSeries(market, before)
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, 3);
  const cure =
    nearest.length > 0
      ? `The nearest with usable quotes: ${nearest
          .map((other) => other.expiry)
          .sort()
          .join(', ')}.`
      : 'Import a chain with two-sided quotes.';
  if (series)
    throw badInput(
      `The expiry ${expiry} has no usable quotes: none out of the money is two-sided or traded. ${cure}`,
    );
  throw badInput(
    `This chain of ${market.date} has no unexpired ${root ?? market.underlying} options for ${expiry}, so no usable quotes there. ${cure}`,
  );
}

/** Applies the limits one at a time, so that the one that leaves nothing can be named. */
function tradableRung(
  series: MarketSeries,
  ref: RungRef,
  { banned, minOpenInterest, minSize }: HedgeRequest,
): TradableRung {
  const { root, expiry, expiresAt } = series;
  const { low, high } = series.reach!;
  const { minStrike = low, maxStrike = high } = ref;
  const atLeast = (name: string, least: number, amount: (quote: MarketQuote) => number | null): Limit => ({
    allows: (quote) => (amount(quote) ?? 0) >= least,
    cause: (left) => {
      const known = left.flatMap((quote) => amount(quote) ?? []);
      const cure =
        known.length > 0
          ? `the most is ${formatAmount(Math.max(...known))}. Lower it`
          : `this chain gives no ${name}. Set it to 0`;
      return `the minimum ${name} of ${formatAmount(least)}: ${cure}`;
    },
  });
  const limits: Limit[] = [
    {
      allows: ({ strike }) => strike >= minStrike && strike <= maxStrike,
      cause: () =>
        `the strike range ${formatAmount(minStrike)} to ${formatAmount(maxStrike)}: usable quotes run from ` +
        `${formatAmount(low)} to ${formatAmount(high)}. Widen it`,
    },
    {
      allows: ({ type, strike }) => !banned.some((ban) => refersTo(ban, { type, strike, expiry, root })),
      cause: () => 'the banned legs. Allow some',
    },
    atLeast('open interest', minOpenInterest, (quote) => quote.openInterest),
    atLeast('quoted size', minSize, ({ bidSize, askSize }) =>
      bidSize === null || askSize === null ? null : Math.min(bidSize, askSize),
    ),
  ];
  const outOfTheMoney = (quotes: readonly MarketQuote[]): MarketQuote[] =>
    quotes.filter((quote) => isOutOfTheMoney(series, quote));
  let quotes = series.quotes.filter((quote) => quote.usable);
  for (const { allows, cause } of limits) {
    const allowed = quotes.filter(allows);
    if (outOfTheMoney(allowed).length === 0)
      throw badInput(
        `Nothing can be traded in the rung ${expiry} because of ${cause(outOfTheMoney(quotes))}.`,
      );
    quotes = allowed;
  }
  const strikes = outOfTheMoney(quotes).map((quote) => quote.strike);
  return {
    root,
    expiry,
    expiresAt,
    minStrike: strikes[0],
    maxStrike: strikes[strikes.length - 1],
    series,
    quotes,
    strikes,
  };
}

interface Limit {
  readonly allows: (quote: MarketQuote) => boolean;
  readonly cause: (left: readonly MarketQuote[]) => string;
}
