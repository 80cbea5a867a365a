import type { Random } from '../math/random.ts';
import type { OptionType, Price, Years } from '../units.ts';
import type { CarryCurve } from './carry.ts';

/** Where gamma lives, in log(spot / strike). Grids and integrals size themselves by it. */
export interface GammaShape {
  /** Gamma is negligible outside [low, high]. */
  readonly low: number;
  readonly high: number;
  /** The standard deviation of its sharpest feature. */
  readonly narrowest: number;
  /** The variance of the log return. */
  readonly variance: number;
}

/** Values options of one maturity at one time, per unit of the underlying. At expiry, prices are payoffs. */
export interface Pricer {
  readonly shape: GammaShape;
  price(type: OptionType, spot: Price, strike: Price): Price;
  delta(type: OptionType, spot: Price, strike: Price): number;
  gamma(spot: Price, strike: Price): number;
  /** The summed gamma of many options, as a function of spot. Spanning integrals spend their time here. */
  stripGamma(
    options: readonly { readonly strike: Price; readonly weight: number }[],
  ): (spot: Price) => number;
  /** Per unit (not per point) of the diffusion's volatility. */
  vega(spot: Price, strike: Price): number;
}

/** Moves each path's log spot over one step, in place. */
export type PathStep = (logSpots: Float64Array, random: Random) => void;

/** A one-factor Markov model. Times are years from the day that `carry` describes. */
export interface Model {
  readonly carry: CarryCurve;
  /** Whether scaling spot and strike together scales prices, so that one table serves every strike. */
  readonly homogeneous: boolean;
  pricer(time: Years, maturity: Years): Pricer;
  /** Exact at any length. Spot is expected to grow as its forward does, times exp(`excessReturn`). */
  pathStep(from: Years, to: Years, excessReturn: number): PathStep;
}
