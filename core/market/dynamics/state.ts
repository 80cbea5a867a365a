import type { Years } from '../../units.ts';
import { atmVol, type RiskModel } from './risk-model.ts';

/** The market at one time, in each of many scenarios. */
export interface MarketState {
  readonly time: Years;
  /** The log of the nearest forward over today's forward for that time. Its exponential is a martingale. */
  readonly logReturn: Float64Array;
  /** A standard normal, fixed along a path. */
  readonly storm: Float64Array;
  /** The surface's own moves so far, before storminess, in units of their size over a year. */
  readonly level: Float64Array;
  readonly term: Float64Array;
  readonly skew: Float64Array;
  /** The move so far of the rate at which forwards grow with tenor, apart from the day's noise. */
  readonly carry: Float64Array;
  /** Independent standard normals for the day's noise, the same whenever `key` is. Not to be written to. */
  noise(key: number): Float64Array;
}

/** The keys of each expiry's marks run on from the last. */
export const NOISE_KEYS = { spot: 0, carry: 1, expiries: 2 } as const;

/** How fast each of the surface's own moves is undone, a year. */
export const REVERSION = { level: 1.5, term: 8, skew: 8 } as const;

/** The variance of a reverting move of unit size after `years`. */
export function revertingVariance(reversion: number, years: Years): number {
  return -Math.expm1(-2 * reversion * years) / (2 * reversion);
}

/** The scale of a path's diffusion and of its vols' own moves. The mean of its square is 1. */
export function stormScale({ moves: { storminess } }: RiskModel, storm: number): number {
  return Math.exp(storminess * (storm - storminess));
}

/** The law of the log return between two times. */
export interface ReturnLaw {
  /** Of the diffusion, before storminess. */
  readonly variance: number;
  readonly expectedJumps: number;
  readonly jumpMean: number;
  readonly jumpDeviation: number;
  /** Offsets what the jumps add to the forward. */
  readonly drift: number;
}

/** Diffusion and jumps together have the variance that today's at-the-money vols imply. */
export function returnLaw(model: RiskModel, from: Years, to: Years): ReturnLaw {
  const { jumpRate, jumpShare, jumpLean } = model.moves;
  const total = Math.max(0, atmVol(model, to) ** 2 * to - atmVol(model, from) ** 2 * from);
  const size = model.vol * Math.sqrt(jumpShare / jumpRate);
  const [jumpMean, jumpDeviation] = [size * jumpLean, size * Math.sqrt(1 - jumpLean ** 2)];
  const expectedJumps = (jumpRate * total) / model.vol ** 2;
  return {
    variance: (1 - jumpShare) * total,
    expectedJumps,
    jumpMean,
    jumpDeviation,
    drift: -expectedJumps * Math.expm1(jumpMean + jumpDeviation ** 2 / 2),
  };
}
