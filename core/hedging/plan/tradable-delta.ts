// The methods leave a delta in units of the underlying. An index cannot be bought, so it is held in something that can.
import { badInput } from '../../errors.ts';
import {
  contractOf,
  type FutureContract,
  type FutureLine,
  type OptionLine,
} from '../../instruments/contracts.ts';
import { EXCHANGES } from '../../instruments/exchanges/exchanges.ts';
import { inSteps } from '../../instruments/lots.ts';
import { productWith } from '../../instruments/products.ts';
import { futureDelta, futuresOf, resolveFuture } from '../../market/futures.ts';
import type { Market } from '../../market/market.ts';
import { minBy, sumOf } from '../../math/arrays.ts';
import { dividendFactor } from '../../models/carry.ts';
import type { HedgeSettings } from '../request.ts';
import { listedContract } from './contracts.ts';
import { netted, type Order } from './pricing.ts';
import type { Setup } from './setup.ts';

/** A future is too large if whole contracts leave more than this share of the targets' units unhedged. */
const COARSEST_ROUNDING = 0.01;

export function withTradableDelta(setup: Setup, order: Order): Order {
  const { deltaIn, optionsOnly, order: edited } = setup.request;
  if (edited || order.underlying === 0) return order;
  if (optionsOnly || deltaIn === 'synthetic')
    return {
      options: netted([...order.options, ...syntheticForward(setup, order.underlying)]),
      underlying: 0,
    };
  if (deltaIn === 'future')
    return { options: order.options, futures: [inFutures(setup, order.underlying)], underlying: 0 };
  return order;
}

/** A call less a put, on the longest rung that quotes both, at the strike nearest its forward. */
function syntheticForward({ market, rungs, lotStep }: Setup, units: number): OptionLine[] {
  for (const { series, quotes } of rungs) {
    const pairs = [...Map.groupBy(quotes, (quote) => quote.strike)].filter(([, sides]) => sides.length === 2);
    const strike = minBy(pairs, ([one]) => Math.abs(one - series.forward))?.[0];
    if (strike === undefined) continue;
    const quantity = inSteps(
      units / (series.multiplier * dividendFactor(market.carry, 0, series.years)),
      lotStep,
    );
    return [
      { ...listedContract(series, 'put', strike), quantity: -quantity },
      { ...listedContract(series, 'call', strike), quantity },
    ];
  }
  throw badInput(
    'A synthetic forward needs a call and a put at one strike, and no rung has usable quotes for both. Loosen the limits, or hold the delta in a future or the underlying.',
  );
}

/** The future that was asked for; else one already held; else the largest that is fine enough. */
function inFutures(
  { market, request: { future = {}, heldFutures }, problem }: Setup,
  units: number,
): FutureLine {
  const sized = (contract: FutureContract): FutureLine => ({
    ...contract,
    quantity: inSteps(units / futureDelta(market, { ...contract, quantity: 1 }), 1),
  });
  const held = heldFutures.find(
    (one) =>
      one.expiresAt > market.asOf &&
      (future.expiry ?? one.expiry) === one.expiry &&
      (future.root?.toUpperCase() ?? one.root) === one.root &&
      (future.multiplier ?? one.multiplier) === one.multiplier,
  );
  if (held) return sized(contractOf(held));
  const listings = future.root === undefined && future.multiplier === undefined ? futuresOf(market) : [];
  const choices = listings.map(({ root }) => sized(resolveFuture(market, { ...future, root })));
  const tolerance = COARSEST_ROUNDING * sumOf(problem.targets, ({ weight }) => Math.abs(weight));
  return (
    choices.find((one) => Math.abs(futureDelta(market, one) - units) <= tolerance) ??
    choices.at(-1) ??
    sized(resolveFuture(market, future))
  );
}

/** A future only where one broker takes both it and the options, and it is quoted in the underlying's own points. */
export function usualDeltaIn(market: Market): HedgeSettings['deltaIn'] {
  const { underlying, terms } = market;
  const product = productWith(underlying, terms);
  const routing = EXCHANGES[product.venue].routing?.(underlying, terms);
  if (product.isShare ?? routing?.isShare ?? terms.exercise === 'american') return 'underlying';
  return routing && futuresOf(market).some(({ priceScale }) => !priceScale) ? 'future' : 'synthetic';
}
