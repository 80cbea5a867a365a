import { daysBetween } from '../../dates.ts';
import { formatContract, formatCount } from '../../format.ts';
import { tradingDayUpTo } from '../../instruments/calendar.ts';
import { productWith } from '../../instruments/products.ts';
import type { Market } from '../../market/market.ts';
import { setByHandNotes } from '../../market/set-by-hand.ts';
import type { IsoDate } from '../../units.ts';
import type { HoldingOnDate } from '../marks/held.ts';

/** Something that a total rests on, or lacks. */
export interface Caveat {
  readonly kind: 'left-out' | 'stale' | 'doubt';
  readonly underlying: string;
  /** Null where it holds for all of the underlying's. */
  readonly portfolio: string | null;
  readonly message: string;
}

/** A long weekend is not yet a missing chain. */
export const FRESH_DAYS = 4;
const MOST_NAMED = 3;

export function leftOut(underlying: string, portfolio: string, reason: string): Caveat {
  return { kind: 'left-out', underlying, portfolio, message: `${portfolio} is left out: ${reason}` };
}

export function doubted(underlying: string, portfolio: string, sentence: string): Caveat {
  return { kind: 'doubt', underlying, portfolio, message: `${portfolio}: ${sentence}` };
}

/** `today` is the calendar's, given when the newest figures were asked for and not those of a date. */
export function staleCaveats(market: Market, date: IsoDate, today: IsoDate | null): Caveat[] {
  const { underlying, terms, synthetic } = market;
  const isOld = today !== null && !synthetic && daysBetween(market.date, today) > FRESH_DAYS;
  if (!isOld && tradingDayUpTo(productWith(underlying, terms), date) <= market.date) return [];
  const until = isOld ? today : date;
  const age = formatCount(daysBetween(market.date, until), 'day');
  const message = `${underlying} is stale: its prices are of ${market.date}, ${age} before ${isOld ? 'today' : date}. Import a newer chain.`;
  return [{ kind: 'stale', underlying, portfolio: null, message }];
}

export function setByHandCaveats(market: Market): Caveat[] {
  const { underlying } = market;
  return setByHandNotes(market).map((note) => ({
    kind: 'doubt',
    underlying,
    portfolio: null,
    message: `${underlying}: ${note}`,
  }));
}

/** The risk model knows nothing of how such prices stray from each other. */
export function tradedPriceCaveats({ underlying, basis }: Market): Caveat[] {
  if (basis !== 'closes' && basis !== 'trades') return [];
  const message = `${underlying} is marked from last trades, which jump where trading is thin. A hedged position can pass its value at risk far more often than one day in a hundred: check its breaches, or import bids and asks.`;
  return [{ kind: 'doubt', underlying, portfolio: null, message }];
}

export function holdingCaveats(
  underlying: string,
  portfolio: string,
  { expired, positions }: HoldingOnDate,
): Caveat[] {
  const names =
    expired.length > MOST_NAMED
      ? `${formatCount(expired.length, 'leg')} of ${[...new Set(expired.map(({ expiry }) => expiry))].sort().join(' and ')}`
      : expired.map(formatContract).join(', ');
  const unsettled = `${portfolio}: left out until settled, having expired: ${names}.`;
  return [
    ...(expired.length > 0 ? [{ kind: 'left-out', underlying, portfolio, message: unsettled } as const] : []),
    ...positions.flatMap(({ mark: { doubt } }): Caveat[] =>
      doubt ? [doubted(underlying, portfolio, doubt)] : [],
    ),
  ];
}
