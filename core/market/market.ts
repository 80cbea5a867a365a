import type { CarryCurve } from '../models/carry.ts';
import type { Instant, IsoDate, OptionType, Price, Volatility, Years } from '../units.ts';
import type { Quote, Series, Snapshot } from './snapshot.ts';

export interface MarketQuote extends Quote {
  /** The quote's own fair price, or null where it has none. Never taken from the smile. */
  readonly mark: Price | null;
  readonly markSource: 'mid' | 'settlement' | 'mark-vol' | null;
  readonly impliedVol: Volatility | null;
  /** Whether a hedge may use it: a sane two-sided quote or, in settlement-only data, one that traded. */
  readonly usable: boolean;
}

export interface MarketSeries extends Omit<Series, 'quotes'> {
  /** Positive: expired series are not part of a market. */
  readonly years: Years;
  readonly forward: Price;
  readonly discount: number;
  readonly forwardSource: 'parity' | 'future' | 'interpolated' | 'manual';
  readonly atmVol: Volatility | null;
  readonly quotes: readonly MarketQuote[];
}

/** A snapshot with what its quotes imply. Plain data, so that it can cross threads. */
export interface Market extends Omit<Snapshot, 'series'> {
  /** The level that agrees with the quotes: the stated spot unless that is missing or stale. */
  readonly spot: Price;
  readonly spotSource: 'stated' | 'parity' | 'manual';
  /** Passes through each expiry's own forward and discount factor. */
  readonly carry: CarryCurve;
  readonly series: readonly MarketSeries[];
}

export interface OptionContract {
  readonly type: OptionType;
  readonly strike: Price;
  readonly expiry: IsoDate;
  readonly expiresAt: Instant;
  /** Null for an over-the-counter option. */
  readonly root: string | null;
  readonly multiplier: number;
}

/** What one contract is worth in a market, per unit of the underlying. */
export interface Mark {
  readonly price: Price;
  readonly source: 'quote' | 'surface';
  /** The Black vol of `price`, or the surface's where that price has none. */
  readonly vol: Volatility;
  readonly forward: Price;
  readonly discount: number;
  readonly years: Years;
}
