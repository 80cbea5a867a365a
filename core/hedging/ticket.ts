// Hedges in a trader's terms: dated contracts, signed whole quantities and money.
import type { Mark, Market, OptionContract } from '../market/market.ts';
import type { ProductTerms } from '../market/snapshot.ts';
import type { CarryCurve } from '../models/carry.ts';
import type { ModelParams } from '../models/models.ts';
import type { Instant, IsoDate, Money, Price, Volatility } from '../units.ts';
import type { Basket } from './risk/error-moments.ts';
import type { SurfaceMoves } from './risk/surface-moves.ts';

/** `bid` and `ask` are firm; the others stand in where the data has no quote on that side. */
export type PriceSource = 'bid' | 'ask' | 'mark' | 'surface' | 'spot';

export interface OptionHolding extends OptionContract {
  /** Contracts; negative for short. */
  readonly quantity: number;
}

interface Priced {
  /** What the order is expected to trade at. */
  readonly price: Price;
  readonly priceSource: PriceSource;
  /** Fair value. */
  readonly mark: Price;
  readonly fee: Money;
}

export interface OptionLeg extends OptionHolding, Priced {
  readonly bid: Price | null;
  readonly ask: Price | null;
  /** The implied vol of `mark`. */
  readonly vol: Volatility;
  readonly settlesAt: 'open' | 'close';
}

export interface UnderlyingLeg extends Priced {
  readonly type: 'underlying';
  readonly strike: null;
  readonly expiry: null;
  readonly multiplier: 1;
  /** Units of the underlying; negative for short. */
  readonly quantity: number;
}

export type TicketLeg = OptionLeg | UnderlyingLeg;

export interface Ticket {
  readonly legs: readonly TicketLeg[];
  /** Σ quantity × multiplier × price over all legs, before fees. Positive is paid. */
  readonly cost: Money;
  /** The options' share of `cost`. */
  readonly optionPremium: Money;
  /** What is paid over fair value. */
  readonly spreadCost: Money;
  readonly fees: Money;
}

export interface MarkedHolding extends OptionHolding {
  readonly mark: Mark;
}

export interface ListedRung {
  readonly root: string;
  readonly expiry: IsoDate;
  readonly expiresAt: Instant;
  readonly minStrike: Price;
  readonly maxStrike: Price;
}

/** A hedge with all that is needed to revalue or simulate it, without its snapshot. */
export interface BuiltHedge {
  readonly underlying: string;
  readonly date: IsoDate;
  readonly asOf: Instant;
  readonly spot: Price;
  readonly spotSource: Market['spotSource'];
  readonly terms: ProductTerms;
  readonly synthetic: boolean;
  readonly targets: readonly MarkedHolding[];
  /** Options and units of the underlying that were already owned and count toward the hedge. */
  readonly held: readonly MarkedHolding[];
  readonly heldUnderlying: number;
  /** Longest first. */
  readonly rungs: readonly ListedRung[];
  readonly method: 'listed' | 'fit';
  readonly model: ModelParams;
  /** Where the model's parameters came from, and its RMS error in vol as a decimal if it was fitted. */
  readonly modelSource: 'calibrated' | 'target-vol' | 'manual';
  readonly modelError: number | null;
  readonly carry: CarryCurve;
  readonly surfaceMoves: SurfaceMoves;
  readonly ticket: Ticket;
  /** The ticket before rounding to whole contracts, in units of the underlying. Null once edited by hand. */
  readonly unrounded: Basket | null;
  readonly warnings: readonly string[];
}
