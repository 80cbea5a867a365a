import { clamp, minBy } from '../../math/arrays.ts';
import { type AddResidual, leastSquares, type LeastSquaresProblem } from '../../math/least-squares.ts';
import { millsRatio } from '../../math/mills-ratio.ts';
import { normalDensity } from '../../math/normal.ts';
import { poissonWeights } from '../../math/poisson.ts';
import { evenSample, median } from '../../math/robust.ts';
import type { Years } from '../../units.ts';
import { impliedDeviation } from '../implied-vol.ts';
import type { CalibrationQuote, Calibrator } from './calibrator.ts';

/** The lognormal that follows a given number of jumps, with the forward as the unit of price. */
interface Term {
  readonly jumps: number;
  readonly probability: number;
  readonly logGrowth: number;
  readonly growth: number;
  readonly deviation: number;
}

/** Terms less likely than this move a vol by well under a hundredth of a point. */
const NEGLIGIBLE = 1e-8;
/** The search runs on samples of these sizes, so that only its last steps price every quote. */
const [SCOUT_QUOTES, REFINE_QUOTES] = [32, 160];

export const mertonCalibrator: Calibrator = {
  fewestQuotes: 5,
  fit(quotes) {
    const nearest = evenSample(quotes, REFINE_QUOTES).toSorted(
      (a, b) => Math.abs(a.moneyness) - Math.abs(b.moneyness),
    );
    const atm = clamp(median(nearest.slice(0, 1 + nearest.length / 5).map(({ vol }) => vol)), 0.01, 2.5);
    // Parameters are σ, log λ, μ_j and σ_j. The box keeps gamma smooth enough for hedges to integrate.
    const problem = (count: number): LeastSquaresProblem => ({
      lower: [0.3 * atm, Math.log(0.02), -1, 0.01],
      upper: [1.5 * atm, Math.log(12), 0.7, 1],
      residuals: (params, add) => volErrors(evenSample(quotes, count), params, add),
    });
    const starts = [
      [0.7 * atm, Math.log(0.5), -atm, 0.7 * atm],
      [0.7 * atm, Math.log(2), 0.1 * atm, 0.4 * atm],
    ];
    const scouts = starts.map((start) => leastSquares(problem(SCOUT_QUOTES), start, 1e-2));
    const scouted = minBy(scouts, ({ sumOfSquares }) => sumOfSquares) ?? scouts[0];
    const refined = leastSquares(problem(REFINE_QUOTES), scouted.params, 1e-3);
    const { params, sumOfSquares } = leastSquares(problem(Infinity), refined.params, 1e-4);
    const [sigma, logIntensity, jumpMean, jumpStdev] = params;
    return {
      params: { kind: 'merton', sigma, jumpIntensity: Math.exp(logIntensity), jumpMean, jumpStdev },
      sumOfSquares,
    };
  },
};

/** Prices each out-of-the-money option and differentiates it in one pass over the jump counts. */
function volErrors(quotes: readonly CalibrationQuote[], params: readonly number[], add: AddResidual): void {
  const [sigma, logIntensity, jumpMean, jumpStdev] = params;
  const jumpGrowth = Math.exp(jumpMean + jumpStdev ** 2 / 2);
  const gradient = new Float64Array(4);
  let terms: Term[] = [];
  let termsYears = 0;
  for (const { years, moneyness, vol } of quotes) {
    if (years !== termsYears) [terms, termsYears] = [termsAt(params, years), years];
    const expected = Math.exp(logIntensity) * years;
    const sign = moneyness >= 0 ? 1 : -1;
    const strike = Math.exp(moneyness);
    // Sums over the terms, and the same weighted by their jumps: price, ∂/∂ log growth, and 2 ∂/∂ variance.
    let price = 0,
      jumpPrice = 0,
      delta = 0,
      jumpDelta = 0,
      vega = 0,
      jumpVega = 0;
    for (let i = 0; i < terms.length; i++) {
      const { jumps, probability, logGrowth, growth, deviation } = terms[i];
      const d1 = (sign * (logGrowth - moneyness)) / deviation + (sign * deviation) / 2;
      const d2 = d1 - sign * deviation;
      // growth × φ(d1) = strike × φ(d2), so one exponential serves both of Black's terms and vega.
      const density = probability * growth * normalDensity(d1);
      const asset = d1 < 0 ? density * millsRatio(-d1) : probability * growth - density * millsRatio(d1);
      const cash = d2 < 0 ? density * millsRatio(-d2) : probability * strike - density * millsRatio(d2);
      const termPrice = sign * (asset - cash);
      const termDelta = sign * asset;
      const termVega = density / deviation;
      price += termPrice;
      jumpPrice += jumps * termPrice;
      delta += termDelta;
      jumpDelta += jumps * termDelta;
      vega += termVega;
      jumpVega += jumps * termVega;
    }
    const rootYears = Math.sqrt(years);
    const deviation =
      price > 1e-200
        ? impliedDeviation(Math.abs(moneyness), price / Math.min(1, strike), vol * rootYears)
        : null;
    if (deviation === null) {
      // The model gives the option no value at all; only a larger σ can be said to help.
      add(sigma - vol, gradient.fill(0).fill(1, 0, 1));
      continue;
    }
    const volPerPrice = 1 / (normalDensity(deviation / 2 - moneyness / deviation) * rootYears);
    const byJumpMean = jumpDelta - expected * jumpGrowth * delta;
    gradient[0] = volPerPrice * sigma * years * vega;
    gradient[1] = volPerPrice * (jumpPrice - expected * (price + (jumpGrowth - 1) * delta));
    gradient[2] = volPerPrice * byJumpMean;
    gradient[3] = volPerPrice * jumpStdev * (byJumpMean + jumpVega);
    add(deviation / rootYears - vol, gradient);
  }
}

function termsAt([sigma, logIntensity, jumpMean, jumpStdev]: readonly number[], years: Years): Term[] {
  const expected = Math.exp(logIntensity) * years;
  const logJumpGrowth = jumpMean + jumpStdev ** 2 / 2;
  const { first, probabilities } = poissonWeights(expected);
  const terms: Term[] = [];
  probabilities.forEach((probability, index) => {
    const jumps = first + index;
    const logGrowth = jumps * logJumpGrowth - expected * Math.expm1(logJumpGrowth);
    const growth = Math.exp(logGrowth);
    if (probability * Math.max(1, growth) < NEGLIGIBLE) return;
    terms.push({
      jumps,
      probability,
      logGrowth,
      growth,
      deviation: Math.sqrt(sigma ** 2 * years + jumps * jumpStdev ** 2),
    });
  });
  return terms;
}
