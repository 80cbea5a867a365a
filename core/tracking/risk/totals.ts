import { futuresIn, type Holding, netHolding, underlyingIn, unitsOf } from '../../instruments/holding.ts';
import type { MarkedLeg } from '../../market/marked-leg.ts';
import type { Market } from '../../market/market.ts';
import { discountFactor } from '../../models/carry.ts';
import { type Greeks, greeksOn } from '../../risk/greeks.ts';
import { Outcomes } from '../../risk/outcomes.ts';
import { settingIn, standingOf } from '../../risk/standing.ts';
import { type Margin, marginOf } from '../../risk/totals/margin.ts';
import { type Losses, lossesOf, oneDayIn } from '../../risk/totals/one-day.ts';
import type { IsoDate, Money, Price } from '../../units.ts';
import type { Event } from '../ledger/ledger.ts';
import { holdingOn } from '../marks/held.ts';

export interface Exposure {
  readonly greeks: Greeks;
  /** Delta times spot. */
  readonly cashDelta: Money;
}

export interface Totals extends Exposure, Losses {
  /** Null for anything but a broad US index. */
  readonly margin: Margin | null;
}

export interface NamedLedger {
  readonly id: number;
  readonly name: string;
  readonly events: readonly Event[];
}

export function netOn(market: Market, ledgers: readonly NamedLedger[], date: IsoDate): Holding<MarkedLeg> {
  return netHolding(ledgers.flatMap(({ events }) => holdingOn(market, events, date) ?? []));
}

export function exposureOf(holding: Holding<MarkedLeg>, spot: Price): Exposure {
  const greeks = greeksOn(holding, spot);
  return { greeks, cashDelta: greeks.delta * spot };
}

/** Here a future moves with its own forward, and so bears the basis. It pays its gain at once, undiscounted. */
export function oneDayOutcomes(market: Market, holding: Holding<MarkedLeg>): Outcomes {
  const forwards = futuresIn(holding).map((leg) => ({
    maturity: leg.mark.years,
    weight: unitsOf(leg) / discountFactor(market.carry, 0, leg.mark.years),
  }));
  const { targets, options } = standingOf(settingIn(market), holding);
  const underlying = underlyingIn(holding);
  return oneDayIn(market).outlook.of({ options: [...targets, ...options], underlying, forwards });
}

/** `net` has one leg a contract. */
export function totalsOf(market: Market, net: Holding<MarkedLeg>): Totals {
  return {
    ...exposureOf(net, market.spot),
    ...lossesOf(oneDayOutcomes(market, net)),
    margin: marginOf(market, net),
  };
}
