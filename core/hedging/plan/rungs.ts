import { badInput } from '../../errors.ts';
import { formatAmount } from '../../format.ts';
import type { Market, MarketQuote, MarketSeries } from '../../market/market.ts';
import { minBy } from '../../math/arrays.ts';
import { outOfTheMoneyType } from '../../models/black.ts';
import type { IsoDate } from '../../units.ts';
import type { HedgeRequest, RungRef } from '../request.ts';
import type { ListedRung, MarkedLine } from '../ticket.ts';
import { refersTo, seriesOn } from './contracts.ts';
import { hedgeableSeries, thinness } from './hedgeable-series.ts';
import { proposeRungs, rungsByDays } from './propose-rungs.ts';

export interface TradableRung extends ListedRung {
  readonly series: MarketSeries;
  /** Within the range and the user's limits, on either side of the money. */
  readonly quotes: readonly MarketQuote[];
  /** Those whose out-of-the-money side is among `quotes`, rising. */
  readonly strikes: readonly number[];
}

export function listedRungOf({ root, expiry, expiresAt, minStrike, maxStrike }: ListedRung): ListedRung {
  return { root, expiry, expiresAt, minStrike, maxStrike };
}

const isOutOfTheMoney = (series: MarketSeries, quote: MarketQuote): boolean =>
  quote.type === outOfTheMoneyType(quote.strike, series.forward);

/** Longest first. */
export function resolveRungs(
  market: Market,
  targets: readonly MarkedLine[],
  request: HedgeRequest,
): TradableRung[] {
  const last = minBy(targets, (target) => -target.expiresAt)!;
  const refs =
    request.rungs?.toSorted((a, b) => b.expiry.localeCompare(a.expiry)) ??
    (request.rungDays
      ? rungsByDays(market, last.expiry, { ...request, rungDays: request.rungDays })
      : proposeRungs(market, targets, request.rungCount));
  return refs.map((ref, i) => {
    if (ref.expiry >= last.expiry) {
      const target = targets.length > 1 ? "the book's last expiry" : "the target's expiry";
      throw badInput(
        `The rung ${ref.expiry} is ${ref.expiry === last.expiry ? 'on' : 'after'} ${target}, ${last.expiry}. Choose an earlier expiry.`,
      );
    }
    if (ref.expiry === refs[i - 1]?.expiry)
      throw badInput(`The rung ${ref.expiry} is given twice. Each rung needs its own expiry.`);
    return tradableRung(rungSeries(market, ref, last.expiry), ref, request);
  });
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
