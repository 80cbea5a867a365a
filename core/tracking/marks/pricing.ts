// The price of one contract on one day: the day's own mark, or else the best that earlier days allow.
import { DAYS_PER_YEAR, daysBetween } from '../../dates.ts';
import { type Contract, contractKey, isOption } from '../../instruments/contracts.ts';
import { priceAtVol } from '../../market/market-quote.ts';
import type { Mark } from '../../market/market.ts';
import { minBy } from '../../math/arrays.ts';
import type { IsoDate, Price, Years } from '../../units.ts';
import { finalPrice } from '../ledger/account.ts';
import type { Observation } from './observation.ts';

/** `forward` is a future's, where the chain has no price of its own for it. */
export type MarkSource = Mark['source'] | 'forward' | 'stale';

export interface Priced {
  readonly price: Price;
  readonly source: MarkSource;
  /**
   * What a stale price is: `modelled` at this day's spot from the last vol known; the `intrinsic` value of a contract
   * that has expired; or the price last `traded`, where no chain has ever priced it.
   */
  readonly estimate: 'modelled' | 'intrinsic' | 'traded' | null;
  /** The day that the price, or the vol or spot behind it, is from. */
  readonly pricedOn: IsoDate;
  /** Null where there are no Greeks: once expired, or never priced. */
  readonly mark: Mark | null;
  /** The level of the underlying at which an expired contract is valued. */
  readonly fixedAt: Price | null;
}

/** The market's part in a price. */
export type Terms = Pick<Mark, 'forward' | 'discount' | 'years' | 'vol'>;

export function priceUnder(contract: Contract, terms: Terms): Price {
  return isOption(contract) ? priceAtVol(contract.type, contract.strike, terms.vol, terms) : terms.forward;
}

/** At another spot and time to expiry, with the same vol, rate and yield. */
export function movedTerms(terms: Terms, spotThen: Price, spot: Price, years: Years): Terms {
  const share = years / terms.years;
  return {
    forward: spot * (terms.forward / spotThen) ** share,
    discount: terms.discount ** share,
    years,
    vol: terms.vol,
  };
}

export function fixedAt(contract: Contract, level: Price, pricedOn: IsoDate): Priced {
  const price = finalPrice(contract, level);
  return { price, source: 'stale', estimate: 'intrinsic', pricedOn, mark: null, fixedAt: level };
}

const AN_HOUR: Years = 1 / (24 * DAYS_PER_YEAR);

/** On the last of `days`, which rise by date. Null if none of them prices it. */
export function priceOn(days: readonly Observation[], contract: Contract): Priced | null {
  const key = contractKey(contract);
  const { date, spot, marks } = days[days.length - 1];
  const own = marks[key];
  if (own) {
    const source = isOption(contract) || own.source === 'quote' ? own.source : 'forward';
    return { price: own.price, source, estimate: null, pricedOn: date, mark: own, fixedAt: null };
  }
  if (contract.expiry <= date) {
    const nearest = minBy(days, (day) => Math.abs(daysBetween(day.date, contract.expiry)))!;
    return fixedAt(contract, nearest.spot, nearest.date);
  }
  const known = days.findLast((day) => day.marks[key]);
  if (!known) return null;
  const last = known.marks[key]!;
  const years = Math.max(AN_HOUR, last.years - daysBetween(known.date, date) / DAYS_PER_YEAR);
  const terms = movedTerms(last, known.spot, spot, years);
  const price = priceUnder(contract, terms);
  const mark = { ...terms, price, source: 'surface' } as const;
  return { price, source: 'stale', estimate: 'modelled', pricedOn: known.date, mark, fixedAt: null };
}
