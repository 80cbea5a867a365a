// What a backtest keeps of each hedge.
import type { Span, TendedHolding } from '../hedging/tending/decide.ts';
import type { ListedRung, MarkedLine } from '../hedging/ticket.ts';
import type { OptionContract } from '../instruments/contracts.ts';
import type { Band } from '../risk/outcomes.ts';
import type { Fill, Funding } from '../tracking/ledger/ledger.ts';
import type { IsoDate, Money, Price } from '../units.ts';
import type { BacktestMethod, PerMethod, StaticMethodName } from './methods.ts';

/** At the mark, with spread and fees together as its fee, so that costs can be left out. */
export interface HedgeFill extends Fill {
  /** Null for the delta: see `CarriedHedge.deltaIn`. */
  readonly contract: OptionContract | null;
}

/** What each static method trades on one day against one target. On a later day, some may trade nothing. */
export interface Spanning {
  readonly date: IsoDate;
  /** Longest first. */
  readonly rungs: readonly ListedRung[];
  readonly funding: Funding;
  readonly tickets: Readonly<Record<StaticMethodName, readonly HedgeFill[]>>;
}

/** What the rules of some methods, which all hold the same options, want bought on a later day. */
export interface SpanAsked extends Pick<Span, 'before'> {
  readonly holding: TendedHolding;
  readonly methods: BacktestMethod[];
}

export type Bands = Partial<PerMethod<Band>>;

export interface OpenedHedge extends Spanning {
  readonly until: IsoDate;
  readonly spot: Price;
  readonly moneyness: number;
  readonly target: MarkedLine;
  readonly premium: Money;
  /** The P&L on `until` as foreseen on `date`, in percent of the premium; with costs or without, as the rule says. */
  readonly bands: Bands;
}

/** P&L in percent of the target's premium, on each day held. */
export interface MethodPath {
  readonly withCosts: readonly number[];
  readonly withoutCosts: readonly number[];
}

/** Forwards are for the target's expiry. Backtests stored in format 1 held the underlying. */
export type DeltaHolding = 'forward' | 'underlying';

export interface CarriedHedge extends OpenedHedge {
  readonly deltaIn: DeltaHolding;
  /** The tickets after the first: rolls and renewals. */
  readonly rehedges: readonly Spanning[];
  readonly dates: readonly IsoDate[];
  readonly spots: readonly number[];
  readonly paths: PerMethod<MethodPath>;
  /** Whether the target's opening or closing mark came from the surface, not from its own quote. */
  readonly targetFromSurface: boolean;
}

export interface Skipped {
  readonly date: IsoDate;
  readonly reason: string;
}

export function isSkipped(outcome: OpenedHedge | Skipped): outcome is Skipped {
  return 'reason' in outcome;
}

/** To a ten-thousandth. */
export function percentOf(amount: Money, premium: Money): number {
  return Math.round((1e6 * amount) / premium) / 1e4 + 0;
}
