// The futures on a chain's underlying, and what they are worth in its market.
import { addMonths, daysBetween, instantAt, yearsBetween } from '../dates.ts';
import { badInput } from '../errors.ts';
import { formatContract } from '../format.ts';
import { tradingDayUpTo } from '../instruments/calendar.ts';
import type { FutureContract, FutureLine } from '../instruments/contracts.ts';
import type { FutureListing } from '../instruments/exchanges/exchange.ts';
import { EXCHANGES } from '../instruments/exchanges/exchanges.ts';
import { productWith } from '../instruments/products.ts';
import type { FutureRef } from '../instruments/references.ts';
import { minBy } from '../math/arrays.ts';
import { growthFactor } from '../models/carry.ts';
import type { IsoDate, Price } from '../units.ts';
import type { Mark, Market } from './market.ts';
import { forwardAt } from './marks.ts';
import type { Series, Snapshot } from './snapshot.ts';

/** What naming a future needs of a chain. */
export interface Chain extends Pick<Snapshot, 'underlying' | 'date' | 'terms'> {
  readonly series: readonly Pick<Series, 'expiry' | 'multiplier'>[];
}

/** Trading moves to the next contract about this long before an expiry. */
const ROLL_DAYS = 8;
const MONTHS_AHEAD = 18;
/** For a future of a typed size that the exchange's file does not list. */
const UNLISTED_ROOT = 'FUT';

/** Those that trade on the chain's date, the largest first. */
export function futuresOf({ underlying, terms, date }: Omit<Chain, 'series'>): readonly FutureListing[] {
  const { futures = {} } = EXCHANGES[productWith(underlying, terms).venue];
  return Object.hasOwn(futures, underlying)
    ? futures[underlying].filter(({ from = date }) => from <= date)
    : [];
}

/** From the chain's date on, earliest first. */
export function listedFutures(chain: Chain, listing: FutureListing): FutureContract[] {
  const product = productWith(chain.underlying, chain.terms);
  const months = Array.from({ length: MONTHS_AHEAD }, (_, i) => addMonths(chain.date.slice(0, 7), i));
  return months.flatMap((month) => {
    const usual = listing.expiryIn(month);
    if (usual === null) return [];
    const options =
      listing.multiplier === 'lot'
        ? chain.series.findLast(
            ({ expiry }) => Math.abs(daysBetween(usual, expiry)) < 4 && expiry.startsWith(month),
          )
        : undefined;
    const expiry = options?.expiry ?? tradingDayUpTo(product, usual);
    return expiry < chain.date
      ? []
      : [futureOn(chain, expiry, listing.root, sizeOf(chain, listing, expiry), listing)];
  });
}

/** The exchange's listing of this very contract, if it has one. */
export function listingOfFuture(
  chain: Chain,
  { root, expiry, multiplier }: FutureContract,
): FutureListing | undefined {
  return futuresOf(chain).find(
    (listing) =>
      listing.root === root &&
      listedFutures(chain, listing).some((one) => one.expiry === expiry && one.multiplier === multiplier),
  );
}

/** With no expiry, the front month: the first that is not about to expire, and later than `after` if that is given. */
export function resolveFuture(chain: Chain, ref: FutureRef, after: IsoDate = chain.date): FutureContract {
  const listings = futuresOf(chain);
  const root = ref.root?.toUpperCase();
  const named = listings.find((one) =>
    root
      ? one.root === root
      : ref.multiplier === undefined || sizeOf(chain, one, ref.expiry ?? chain.date) === ref.multiplier,
  );
  if (!named && ref.multiplier === undefined) {
    const cause =
      listings.length > 0
        ? `${root} is not a future on ${chain.underlying} on ${chain.date}. Choose ${listings.map((one) => one.root).join(' or ')}, or give`
        : `No future on ${chain.underlying} is known. Hold the delta another way, or give`;
    throw badInput(`${cause} the future's size in units of ${chain.underlying}.`);
  }
  const calendar = named ?? listings.at(0);
  const isFront = ({ expiry }: FutureContract): boolean =>
    expiry > after && daysBetween(chain.date, expiry) > ROLL_DAYS;
  const expiry = ref.expiry ?? (calendar && listedFutures(chain, calendar).find(isFront)?.expiry);
  if (!expiry)
    throw badInput(`The expiries of ${chain.underlying}'s futures are not known. Give the future's expiry.`);
  if (expiry < chain.date)
    throw badInput(`The future of ${expiry} expired before ${chain.date}. Choose a later one.`);
  const multiplier = ref.multiplier ?? sizeOf(chain, named!, expiry);
  return futureOn(chain, expiry, root ?? named?.root ?? UNLISTED_ROOT, multiplier, calendar);
}

/** Its own price in the chain's file; or else, from the `surface`, the forward that the options imply for its expiry. */
export function markFuture(market: Market, future: FutureContract): Mark {
  const years = yearsBetween(market.asOf, future.expiresAt);
  if (years <= 0)
    throw badInput(
      `${formatContract(future)} has expired by the prices of ${market.date}. Choose a later one.`,
    );
  const quoted = market.series.find((one) => one.expiresAt === future.expiresAt)?.statedForward;
  const price = quoted || forwardAt(market, years);
  return { price, source: quoted ? 'quote' : 'surface', vol: 0, forward: price, discount: 1, years };
}

/** A price that the order can have: a buy's is rounded up and a sale's down, as in a basket. An unlisted future's tick is a cent. */
export function onFutureTick(chain: Chain, { root, quantity }: FutureLine, price: Price): Price {
  const { tick = 0.01, priceScale = 1 } = futuresOf(chain).find((listing) => listing.root === root) ?? {};
  const ticks = Number(((price * priceScale) / tick).toFixed(6));
  const whole = Math.max(1, quantity > 0 ? Math.ceil(ticks) : Math.floor(ticks));
  return Number(((whole * tick) / priceScale).toPrecision(12));
}

/** The units of the underlying that gain as much when spot moves. A future pays its gain at once, so it is not discounted. */
export function futureDelta(
  { asOf, carry }: Pick<Market, 'asOf' | 'carry'>,
  { quantity, multiplier, expiresAt }: FutureLine,
): number {
  return quantity * multiplier * growthFactor(carry, 0, Math.max(0, yearsBetween(asOf, expiresAt)));
}

function sizeOf({ series }: Chain, { multiplier, root }: FutureListing, expiry: IsoDate): number {
  if (multiplier !== 'lot') return multiplier;
  const nearest = minBy(series, (one) => Math.abs(daysBetween(one.expiry, expiry)));
  if (!nearest)
    throw badInput(`This chain has no options to give the lot of the ${root} future. Give its size.`);
  return nearest.multiplier;
}

function futureOn(
  { terms }: Chain,
  expiry: IsoDate,
  root: string,
  multiplier: number,
  listing?: FutureListing,
): FutureContract {
  const { time, zone } = listing?.settles ?? { time: terms.closeTime, zone: terms.zone };
  return { type: 'future', strike: null, expiry, expiresAt: instantAt(expiry, time, zone), root, multiplier };
}
