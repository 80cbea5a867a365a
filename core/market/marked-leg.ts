import { type Contract, isOption } from '../instruments/contracts.ts';
import type { Leg } from '../instruments/holding.ts';
import { markFuture } from './futures.ts';
import type { Mark, Market } from './market.ts';
import { markContract } from './marks.ts';

export interface MarkedLeg extends Leg {
  readonly mark: Mark;
}

/** A future's mark has no vol and no discount; `surface` there means the day's forward. */
export function markOf(market: Market, contract: Contract): Mark {
  if (isOption(contract)) return markContract(market, contract);
  const { price, source, years } = markFuture(market, contract);
  return {
    price,
    source: source === 'quote' ? source : 'surface',
    vol: 0,
    forward: price,
    discount: 1,
    years,
  };
}

export function markLeg(market: Market, { book, contract, quantity }: Leg): MarkedLeg {
  return { book, contract, quantity, mark: markOf(market, contract) };
}
