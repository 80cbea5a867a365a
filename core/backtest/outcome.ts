// All that the summary needs of a hedge, once its days and tickets are put away.
import { sumOf } from '../math/arrays.ts';
import type { IsoDate, Money, OptionType, Price } from '../units.ts';
import { type BacktestMethod, type PerMethod, perMethod } from './methods.ts';
import type { CarriedHedge, HedgeFill, MethodPath, OpenedHedge } from './records.ts';

export interface HedgeOutcome extends Pick<OpenedHedge, 'date' | 'until' | 'premium' | 'bands'> {
  readonly type: OptionType;
  readonly strike: Price;
  readonly expiry: IsoDate;
  /** The strike times the units sold. */
  readonly notional: Money;
  readonly spotReturn: number;
  /** P&L on `until` in percent of the premium; with costs or without, as the rule says. */
  readonly errors: PerMethod;
}

export interface Ending extends Readonly<Record<keyof MethodPath, PerMethod>> {
  readonly outcome: HedgeOutcome;
  readonly moneyness: number;
  readonly targetFromSurface: boolean;
  /** Options on the opening ticket. */
  readonly legs: PerMethod;
}

export function endingOf(hedge: CarriedHedge, costs: boolean): Ending {
  const { date, until, premium, target, spots, paths, bands, moneyness, targetFromSurface } = hedge;
  const { type, strike, expiry, quantity, multiplier } = target;
  const methods = Object.keys(paths) as BacktestMethod[];
  const withCosts = perMethod(methods, (method) => paths[method].withCosts.at(-1)!);
  const withoutCosts = perMethod(methods, (method) => paths[method].withoutCosts.at(-1)!);
  const tickets: Partial<PerMethod<readonly HedgeFill[]>> = hedge.tickets;
  return {
    outcome: {
      date,
      until,
      premium,
      type,
      strike,
      expiry,
      notional: -quantity * multiplier * strike,
      spotReturn: spots[spots.length - 1] / hedge.spot - 1,
      errors: costs ? withCosts : withoutCosts,
      bands,
    },
    moneyness,
    targetFromSurface,
    withCosts,
    withoutCosts,
    legs: perMethod(methods, (method) => sumOf(tickets[method] ?? [], (fill) => (fill.contract ? 1 : 0))),
  };
}

/** From percent of the premium to basis points of the strike. */
export function inBasisPoints({ premium, notional }: HedgeOutcome, percent: number): number {
  return (100 * percent * premium) / notional;
}
