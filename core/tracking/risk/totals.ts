import { isOption } from '../../instruments/contracts.ts';
import type { Market } from '../../market/market.ts';
import type { Greeks } from '../../risk/greeks.ts';
import { type Margin, marginOf } from '../../risk/totals/margin.ts';
import { type Losses, lossesOf } from '../../risk/totals/one-day.ts';
import type { Money, Price } from '../../units.ts';
import { greeksOn } from '../marks/marking.ts';
import { type Holding, outcomesOfHolding, standingOfHolding, unitsOf } from './legs.ts';

export interface Exposure {
  readonly greeks: Greeks;
  /** Delta times spot. */
  readonly cashDelta: Money;
}

export interface Totals extends Exposure, Losses {
  /** Null for anything but a broad US index. */
  readonly margin: Margin | null;
}

export function exposureOf({ legs, units }: Holding, spot: Price): Exposure {
  const greeks = greeksOn({ positions: legs, units: { target: 0, hedge: units }, observation: { spot } });
  return { greeks, cashDelta: greeks.delta * spot };
}

/** `net` has one leg a contract. */
export function totalsOf(market: Market, net: Holding): Totals {
  const standing = standingOfHolding(market, net);
  const lines = net.legs.map((leg) => ({
    units: unitsOf(leg),
    premium: isOption(leg.contract) ? leg.mark.price : null,
  }));
  return {
    ...exposureOf(net, market.spot),
    ...lossesOf(outcomesOfHolding(market, net)),
    margin: marginOf(market.underlying, standing, lines),
  };
}
