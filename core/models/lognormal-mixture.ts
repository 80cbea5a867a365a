import { boundedExp } from '../math/exp.ts';
import { countBelow } from '../math/search.ts';
import { INVERSE_SQRT_TWO_PI } from '../math/normal.ts';
import type { OptionType, Price } from '../units.ts';
import { blackDelta, blackPrice, blackVega } from './black.ts';
import type { GammaShape, Pricer } from './model.ts';

/** Its growth can overflow where its probability underflows, so their product is given, and growth as a log. */
export interface Lognormal {
  readonly probability: number;
  /** What this component adds to the forward, as a multiple of spot: probability × growth. */
  readonly forward: number;
  readonly logGrowth: number;
  /** The standard deviation of its log return. */
  readonly deviation: number;
  /** d deviation / d volatility. */
  readonly deviationPerVol: number;
}

/** A bell's tail is dropped where its exponent falls below this: e⁻³⁶ is 2e-16. */
const NEGLIGIBLE_EXPONENT = -36;

/** Prices under a mixture of lognormal returns: one for Black-Scholes, one per jump count for Merton. */
export class LognormalMixture implements Pricer {
  readonly shape: GammaShape;
  private readonly discount: number;
  private readonly parts: readonly Lognormal[];
  /** spot × gamma is a sum of bells in log(spot / strike): centre, −1 / (2 variance) and log height of each. */
  private readonly bells: Float64Array;

  constructor(discount: number, parts: readonly Lognormal[], variance: number) {
    this.discount = discount;
    this.parts = parts;
    const bells: number[] = [];
    let [low, high, narrowest] = [Infinity, -Infinity, Infinity];
    for (const { probability, forward, logGrowth, deviation } of parts) {
      const centre = -logGrowth - deviation ** 2 / 2;
      const logMass = Math.log(forward * discount);
      // Measured by mass or by cash value, whichever reaches further.
      const logSize = Math.max(logMass, Math.log(probability));
      const reach = deviation * Math.sqrt(2 * Math.max(0, logSize - NEGLIGIBLE_EXPONENT));
      low = Math.min(low, centre - reach);
      high = Math.max(high, centre + deviation ** 2 + reach);
      narrowest = Math.min(narrowest, deviation);
      if (deviation > 0)
        bells.push(centre, -0.5 / deviation ** 2, logMass + Math.log(INVERSE_SQRT_TWO_PI / deviation));
    }
    this.bells = Float64Array.from(bells);
    this.shape = { low, high, narrowest, variance };
  }

  price(type: OptionType, spot: Price, strike: Price): Price {
    let sum = 0;
    for (const part of this.parts)
      sum += blackPrice(type, spot * part.forward, strike * part.probability, part.deviation);
    return this.discount * sum;
  }

  delta(type: OptionType, spot: Price, strike: Price): number {
    let sum = 0;
    for (const part of this.parts) {
      sum += part.forward * blackDelta(type, spot * part.forward, strike * part.probability, part.deviation);
    }
    return this.discount * sum;
  }

  gamma(spot: Price, strike: Price): number {
    const { bells } = this;
    const moneyness = Math.log(spot / strike);
    let sum = 0;
    for (let i = 0; i < bells.length; i += 3) {
      const offset = moneyness - bells[i];
      const exponent = offset * offset * bells[i + 1] + bells[i + 2];
      if (exponent > NEGLIGIBLE_EXPONENT) sum += boundedExp(exponent);
    }
    return sum / spot;
  }

  stripGamma(
    options: readonly { readonly strike: Price; readonly weight: number }[],
  ): (spot: Price) => number {
    const { bells } = this;
    const rising = options.every((option, i) => i === 0 || option.strike >= options[i - 1].strike);
    const sorted = rising ? options : options.toSorted((a, b) => a.strike - b.strike);
    const logStrikes = new Float64Array(sorted.map((option) => Math.log(option.strike)));
    const weights = new Float64Array(sorted.map((option) => option.weight));
    return (spot) => {
      const logSpot = Math.log(spot);
      let sum = 0;
      for (let i = 0; i < bells.length; i += 3)
        sum += underBell(logStrikes, weights, logSpot - bells[i], bells[i + 1], bells[i + 2]);
      return sum / spot;
    };
  }

  vega(spot: Price, strike: Price): number {
    let sum = 0;
    for (const part of this.parts) {
      sum += part.deviationPerVol * blackVega(spot * part.forward, strike * part.probability, part.deviation);
    }
    return this.discount * sum;
  }
}

/** Σ weight × exp(logHeight + curvature × (point − centre)²), over those of the rising points that the bell reaches. */
function underBell(
  points: Float64Array,
  weights: Float64Array,
  centre: number,
  curvature: number,
  logHeight: number,
): number {
  if (logHeight <= NEGLIGIBLE_EXPONENT) return 0;
  const reach = Math.sqrt((NEGLIGIBLE_EXPONENT - logHeight) / curvature);
  let sum = 0;
  for (let i = countBelow(points, centre - reach), end = countBelow(points, centre + reach); i < end; i++) {
    const offset = points[i] - centre;
    sum += weights[i] * boundedExp(offset * offset * curvature + logHeight);
  }
  return sum;
}
