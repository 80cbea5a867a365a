import type { Market } from '../../market/market.ts';
import type { Monitor } from '../../monitor.ts';
import type { Money } from '../../units.ts';
import { tradingCost, typicalError } from '../analysis.ts';
import type { HedgeRequest } from '../request.ts';
import { hedgeFrom, withRungs } from './build-hedge.ts';
import { fitOrders } from './fit-order.ts';
import { setUp } from './setup.ts';

export interface FrontierPoint {
  /** The limit that gives this ticket. */
  readonly maxLegs: number;
  readonly legs: number;
  /** Spread and fees. */
  readonly tradingCost: Money;
  /** Root mean squared P&L before costs at each rung's expiry, earliest first. */
  readonly errors: readonly Money[];
}

const FRONTIER_LEGS = 12;

/** What each further option buys under the fit method. Limits that change nothing are left out. */
export function frontierOf(market: Market, request: HedgeRequest, monitor?: Monitor): FrontierPoint[] {
  const maxLegs = Math.max(FRONTIER_LEGS, request.maxLegs);
  const setup = setUp(market, { ...withRungs(market, request, monitor), method: 'fit', maxLegs }, monitor);
  const orders = fitOrders(setup)
    .filter((order) => order.maxLegs > 0)
    .filter(
      (order, i, all) => i === 0 || JSON.stringify(order.options) !== JSON.stringify(all[i - 1].options),
    );
  return orders.map((order) => {
    const hedge = hedgeFrom(setup, order);
    return {
      maxLegs: order.maxLegs,
      legs: order.options.length,
      tradingCost: tradingCost(hedge),
      errors: hedge.rungs.map(({ expiresAt }) => typicalError(hedge, expiresAt)).reverse(),
    };
  });
}
