import { z } from 'zod';
import type { CarryCurve } from '../models/carry.ts';
import type { ModelKind, ModelParams } from '../models/models.ts';
import type { Shape } from '../schemas.ts';
import type { Price, Volatility, Years } from '../units.ts';
import type { Smile } from './smile.ts';
import type { Quote, Series, Snapshot } from './snapshot.ts';
import type { FigureSet } from './set-by-hand.ts';

/** Why a hedge may not use a quote. */
export type QuoteFault = 'no-quote' | 'one-sided' | 'crossed' | 'untraded' | 'wide' | 'no-vol' | 'off-smile';

/**
 * What a snapshot's prices are. Without bids and asks they are the exchange's `settlements`; or `closes`, where
 * it settles at the closing trade if it can and at a formula's price if not; or merely the day's last `trades`.
 */
export type PriceBasis = 'quotes' | 'settlements' | 'closes' | 'trades';

export interface MarketQuote extends Quote {
  /** The quote's own fair price, or null where it has none. Never taken from the smile. */
  readonly mark: Price | null;
  readonly markSource: 'mid' | 'settlement' | 'mark-vol' | 'last' | null;
  readonly impliedVol: Volatility | null;
  /** Whether a hedge may use it: a sane two-sided quote or, in settlement-only data, one that traded. */
  readonly usable: boolean;
  /** Null exactly when it is usable, and then it has a mark and an implied vol. */
  readonly fault: QuoteFault | null;
}

/** The strikes whose out-of-the-money quote is usable. */
export interface StrikeReach {
  readonly count: number;
  readonly low: Price;
  readonly high: Price;
}

export interface MarketSeries extends Omit<Series, 'quotes'> {
  /** Positive: expired series are not part of a market. */
  readonly years: Years;
  readonly forward: Price;
  readonly discount: number;
  readonly forwardSource: 'parity' | 'future' | 'interpolated' | 'manual';
  /** `parity` is the rate curve that all expiries imply together; `assumed` means that they imply none. */
  readonly discountSource: 'parity' | 'coin' | 'assumed' | 'manual';
  /** Null where the expiry has no vols of its own near the money. */
  readonly atmVol: Volatility | null;
  /** Null where no out-of-the-money quote is usable. Known without reading `quotes`. */
  readonly reach: StrikeReach | null;
  readonly quotes: readonly MarketQuote[];
}

export interface Calibration {
  readonly params: ModelParams;
  /** As a decimal: 0.01 is one vol point. */
  readonly rmsVolError: Volatility;
  readonly quoteCount: number;
}

export const spotSourceSchema = z.enum(['stated', 'parity', 'manual']);

/** A snapshot with what its quotes imply. Plain data, so that it can cross threads. */
export interface Market extends Omit<Snapshot, 'series'> {
  /** The level that agrees with the quotes: the stated spot unless that is missing or stale. */
  readonly spot: Price;
  readonly spotSource: Shape<typeof spotSourceSchema>;
  readonly basis: PriceBasis;
  /** Their messages head `warnings`. */
  readonly setByHand: readonly FigureSet[];
  /** Passes through each expiry's own forward and discount factor. */
  readonly carry: CarryCurve;
  readonly series: readonly MarketSeries[];
  /** At rising times. Empty if no quote has an implied vol. */
  readonly smiles: readonly Smile[];
  /** Each model fitted to the default selection of quotes; null where they are too few. */
  readonly calibrations: Readonly<Record<ModelKind, Calibration | null>>;
}

/** What one contract is worth in a market, per unit of the underlying. */
export const markSchema = z.object({
  price: z.number().min(0),
  source: z.enum(['quote', 'surface']),
  /** The Black vol of `price`, or the surface's where that price has none. */
  vol: z.number().min(0),
  forward: z.number().positive(),
  discount: z.number().positive(),
  years: z.number().positive(),
  /** A sentence, where the contract's own price was too doubtful to use and `price` is the surface's. */
  doubt: z.string().optional(),
});
export type Mark = Shape<typeof markSchema>;
