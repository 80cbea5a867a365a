import { type Contract, isOption } from '../instruments/contracts.ts';
import type { Leg } from '../instruments/holding.ts';
import { markFuture } from './futures.ts';
import type { Mark, Market } from './market.ts';
import { markContract } from './marks.ts';

export interface MarkedLeg extends Leg {
  readonly mark: Mark;
}

export function markOf(market: Market, contract: Contract): Mark {
  return isOption(contract) ? markContract(market, contract) : markFuture(market, contract);
}

export function markLeg(market: Market, { book, contract, quantity }: Leg): MarkedLeg {
  return { book, contract, quantity, mark: markOf(market, contract) };
}
