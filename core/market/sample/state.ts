import { clamp } from '../../math/arrays.ts';
import { Random } from '../../math/random.ts';
import type { Price, Rate, Volatility, Years } from '../../units.ts';
import { shapeFactor } from '../smile.ts';

/** All that moves in the sample market. */
export interface SampleState {
  readonly spot: Price;
  readonly shortVol: Volatility;
  readonly skew: number;
  readonly rate: Rate;
  /** For this day's spreads and sizes. */
  readonly random: Random;
}

const SEED = 3;
const WEEK = 7 / 365;
const LONG_VOL = 0.185;
const DIVIDEND_YIELD = 0.014;

/** Vol reverts to its mean and rises when the index falls, so no model of ours is the true one. */
export function sampleState(week: number): SampleState {
  const random = new Random(SEED);
  let [spot, shortVol, skew, rate] = [5012.4, 0.155, -0.68, 0.04];
  for (let step = 0; step < week; step++) {
    const shock = random.normal();
    spot *= Math.exp(0.06 * WEEK + 0.92 * shortVol * Math.sqrt(WEEK) * shock);
    shortVol *= (0.16 / shortVol) ** 0.1 * Math.exp(-0.075 * shock + 0.04 * random.normal());
    skew = clamp(skew + 0.1 * (-0.68 - skew) + 0.012 * random.normal(), -0.78, -0.55);
    rate += 0.0003 * random.normal();
  }
  return { spot: Math.round(spot * 100) / 100, shortVol, skew, rate, random };
}

/** The forward and discount factor that the quotes are made from. */
export function sampleCarry({ spot, rate }: SampleState, years: Years): { forward: Price; discount: number } {
  return { forward: spot * Math.exp((rate - DIVIDEND_YIELD) * years), discount: Math.exp(-rate * years) };
}

export function sampleVol({ shortVol, skew }: SampleState, moneyness: number, years: Years): Volatility {
  const shortShare = -Math.expm1(-3 * years) / (3 * years);
  const variance = shortShare * shortVol ** 2 + (1 - shortShare) * LONG_VOL ** 2;
  return Math.sqrt(variance) * shapeFactor({ skew, curvature: 1.05 }, variance * years, moneyness);
}
