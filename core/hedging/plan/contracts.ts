import { badInput, toSet } from '../../errors.ts';
import { formatAmount } from '../../format.ts';
import type { OptionContract } from '../../instruments/contracts.ts';
import { productWith } from '../../instruments/products.ts';
import { type ContractRef, type LineRef, OTC } from '../../instruments/references.ts';
import { expiryInstant } from '../../instruments/series.ts';
import type { Market, MarketSeries } from '../../market/market.ts';
import { findQuote, markContract } from '../../market/marks.ts';
import { minBy } from '../../math/arrays.ts';
import type { IsoDate, OptionType, Price } from '../../units.ts';
import type { MarkedLine } from '../ticket.ts';

/** A strike this many times the spot, or this small a part of it, is taken for a typing slip. */
const PLAUSIBLE_MONEYNESS = 20;

export function listedContract(
  { root, expiry, expiresAt, multiplier }: MarketSeries,
  type: OptionType,
  strike: Price,
): OptionContract {
  return { type, strike, expiry, expiresAt, root, multiplier };
}

export function seriesOn(market: Market, expiry: IsoDate, root?: string): MarketSeries[] {
  return market.series.filter(
    (series) => series.expiry === expiry && (root === undefined || series.root === root),
  );
}

/** The listed contract where there is one, the standard root before a weekly; else an OTC option expiring at the close. */
export function resolveContract(market: Market, { type, strike, expiry, root }: ContractRef): OptionContract {
  if (expiry < market.date) {
    throw badInput(`The expiry ${expiry} is before this chain's date, ${market.date}. Choose a later one.`);
  }
  if (Math.abs(Math.log(strike / market.spot)) > Math.log(PLAUSIBLE_MONEYNESS)) {
    throw badInput(
      `A strike of ${formatAmount(strike)} is far from ${market.underlying} at ${formatAmount(market.spot)}. Give it as a price, not a percentage.`,
    );
  }
  const sameDay = seriesOn(market, expiry, root);
  const listing = minBy(
    sameDay.filter((series) => findQuote(series, type, strike)),
    (series) => (series.root === market.underlying ? 0 : 1),
  );
  if (listing) return listedContract(listing, type, strike);
  if (root !== undefined && root !== OTC) {
    if (sameDay.length > 0) return listedContract(sameDay[0], type, strike);
    throw badInput(
      `This chain has no ${root} series expiring on ${expiry}. Choose an expiry that it lists, or make the option over the counter.`,
      toSet('root', OTC),
    );
  }
  const expiresAt = expiryInstant(
    { ...productWith(market.underlying, market.terms), ...market.terms },
    expiry,
    'close',
  );
  if (expiresAt <= market.asOf)
    throw badInput(`An option expiring on ${expiry} had already expired when this chain was taken.`);
  const nearest = minBy(market.series, (series) => Math.abs(series.expiresAt - expiresAt));
  if (!nearest) throw badInput('This chain has no unexpired options. Import one that has.');
  return { type, strike, expiry, expiresAt, root: null, multiplier: nearest.multiplier };
}

export function resolveLine(market: Market, line: LineRef): MarkedLine {
  const { type, strike, expiry, root = null, expiresAt, multiplier, quantity } = line;
  const contract =
    expiresAt === undefined || multiplier === undefined
      ? resolveContract(market, line)
      : { type, strike, expiry, root, expiresAt, multiplier };
  const sized = { ...contract, multiplier: multiplier ?? contract.multiplier };
  return { ...sized, quantity, mark: markContract(market, sized) };
}

export function refersTo(
  ref: ContractRef,
  contract: Pick<OptionContract, 'type' | 'strike' | 'expiry' | 'root'>,
): boolean {
  const { type, strike, expiry, root } = contract;
  return (
    ref.type === type &&
    ref.strike === strike &&
    ref.expiry === expiry &&
    (ref.root === undefined || ref.root === root)
  );
}
