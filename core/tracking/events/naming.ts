// From a contract as it is named to the contract itself. What the ledger already knows comes before the chain.
import { addDays } from '../../dates.ts';
import { badInput } from '../../errors.ts';
import { resolveContract, seriesOn } from '../../hedging/plan/contracts.ts';
import type { FillRef } from '../../import/positions/fill-ref.ts';
import {
  type Contract,
  type FutureContract,
  isOption,
  type OptionContract,
} from '../../instruments/contracts.ts';
import { productWith } from '../../instruments/products.ts';
import { expiryInstant, seriesKind } from '../../instruments/series.ts';
import { futuresOf, listedFutures, resolveFuture } from '../../market/futures.ts';
import type { Market } from '../../market/market.ts';
import type { OptionType } from '../../units.ts';
import type { Account } from '../ledger/account.ts';
import type { Trade } from '../ledger/ledger.ts';

type OptionRef = Extract<FillRef, { type: OptionType }>;
type FutureRef = Extract<FillRef, { type: 'future' }>;

/** `known` are the ledger's own contracts, the likeliest first. Null is the underlying. */
export function contractNamed(market: Market, known: readonly Contract[], ref: FillRef): Contract | null {
  if (ref.type === 'underlying') return null;
  return ref.type === 'future'
    ? futureNamed(
        market,
        known.filter((one): one is FutureContract => !isOption(one)),
        ref,
      )
    : optionNamed(market, known.filter(isOption), ref);
}

function optionNamed(market: Market, known: readonly OptionContract[], ref: OptionRef): OptionContract {
  const { type, strike } = ref;
  const root = ref.root?.toUpperCase();
  // A broker may date a morning series by its last trading day.
  const morning = market.series.find(
    (one) => one.root === root && one.settlesAt === 'open' && one.expiry === addDays(ref.expiry, 1),
  );
  const expiry = morning?.expiry ?? ref.expiry;
  const series = known.filter((one) => one.expiry === expiry && (!root || root === (one.root ?? 'OTC')));
  const same = series.find((one) => one.type === type && one.strike === strike);
  if (same) return same;
  const isListed = root === undefined ? expiry === market.date : root !== 'OTC';
  if (!isListed || expiry < market.date || seriesOn(market, expiry, root).length > 0)
    return resolveContract(market, { type, strike, expiry, root });
  // A listed series that this chain lacks, or that had expired when it was taken.
  if (series.length > 0) return { ...series[0], type, strike };
  const product = productWith(market.underlying, market.terms);
  const kind = seriesKind(product, root, expiry, undefined);
  if (root !== undefined && kind.root !== root && root !== market.underlying)
    throw badInput(`${root} is not a series of ${market.underlying}. Name one that is, or OTC.`);
  const expiresAt = expiryInstant(product, expiry, kind.settlesAt);
  return { type, strike, expiry, expiresAt, root: kind.root, multiplier: market.series[0].multiplier };
}

function futureNamed(market: Market, known: readonly FutureContract[], ref: FutureRef): FutureContract {
  const listings = futuresOf(market);
  const asked = ref.root?.toUpperCase();
  const root = listings.find(({ broker }) => asked && broker?.symbol === asked)?.root ?? asked;
  const alike = known.filter((one) =>
    root === undefined ? (ref.multiplier ?? one.multiplier) === one.multiplier : root === one.root,
  );
  const same = alike.find(
    ({ expiry }) => expiry.startsWith(ref.expiry ?? ref.month ?? '') && expiry >= market.date,
  );
  if (same) return same;
  const family = root ?? alike.at(0)?.root;
  const listing = listings.find((one) => one.root === family);
  const inMonth = (month: string): string => {
    const calendar = listing ?? listings.at(0);
    const found = calendar && listedFutures(market, calendar).find(({ expiry }) => expiry.startsWith(month));
    if (!found)
      throw badInput(`No future on ${market.underlying} is known to expire in ${month}. Give its expiry.`);
    return found.expiry;
  };
  return resolveFuture(market, {
    expiry: ref.expiry ?? (ref.month && inMonth(ref.month)),
    root: family,
    multiplier: listing ? undefined : (ref.multiplier ?? alike.at(0)?.multiplier),
  });
}

/** A later chain may time an expiry differently. A series that is held keeps its time, so that its fills net. */
export function alignedWith({ positions }: Account, trade: Trade): Trade {
  const fills = trade.fills.map((fill) => {
    const { contract } = fill;
    const held = positions.find(
      (one) =>
        one.contract.root === contract?.root &&
        one.contract.expiry === contract.expiry &&
        isOption(one.contract) === isOption(contract),
    );
    return contract && held
      ? { ...fill, contract: { ...contract, expiresAt: held.contract.expiresAt } }
      : fill;
  });
  return { ...trade, fills };
}

/** A fill in a future on a multiple of the underlying may be at the exchange's own price, which is then plainly that multiple. */
export function inChainUnits(market: Market, ref: FillRef): FillRef {
  const { priceScale } = futuresOf(market).at(0) ?? {};
  if (ref.type !== 'future' || !priceScale || !ref.price || ref.price < market.spot * Math.sqrt(priceScale))
    return ref;
  return { ...ref, price: ref.price / priceScale, multiplier: ref.multiplier && ref.multiplier * priceScale };
}
