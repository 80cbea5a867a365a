// A smile is an SSVI curve (Gatheral and Jacquier, 2014), which gives sound wings where there are no
// quotes, times a cubic spline that bends it onto the quotes where there are.
import { clamp } from '../math/arrays.ts';
import type { Volatility, Years } from '../units.ts';

/** SSVI's two parameters. All expiries of a snapshot share them. */
export interface SmileShape {
  /** ρ: negative where puts are dearer. */
  readonly skew: number;
  /** η. */
  readonly curvature: number;
}

export interface Smile extends SmileShape {
  readonly years: Years;
  /** The SSVI curve's vol at the forward. */
  readonly level: Volatility;
  /** B-spline coefficients of log(vol / SSVI vol). */
  readonly bends: readonly number[];
  /** The log(strike / forward) of the outermost quotes. Beyond them the smile is extrapolated. */
  readonly quoted: readonly [low: number, high: number];
}

// Knots are evenly spaced in asinh(deviations from the forward): dense near the money, sparse in the wings.
const FIRST_KNOT = -4.2;
const KNOT_STEP = 0.35;
const SPANS = 22;
export const BEND_COUNT: number = SPANS + 3;

/** The SSVI vol as a multiple of its at-the-money vol. `moneyness` is log(strike / forward) throughout. */
export function shapeFactor({ skew, curvature }: SmileShape, atmVariance: number, moneyness: number): number {
  const u = (curvature * moneyness) / Math.sqrt(atmVariance * (1 + atmVariance));
  return Math.sqrt((1 + skew * u + Math.sqrt((u + skew) ** 2 + 1 - skew ** 2)) / 2);
}

/** Writes the four B-splines that are not zero at `deviations` from the forward, and returns the first's index. */
export function bendBasis(deviations: number, basis: Float64Array): number {
  const position = clamp((Math.asinh(deviations) - FIRST_KNOT) / KNOT_STEP, 0, SPANS);
  const first = Math.min(Math.floor(position), SPANS - 1);
  const t = position - first;
  const s = 1 - t;
  basis[0] = (s * s * s) / 6;
  basis[1] = (3 * t * t * (t - 2) + 4) / 6;
  basis[2] = (3 * s * s * (s - 2) + 4) / 6;
  basis[3] = (t * t * t) / 6;
  return first;
}

const scratch = new Float64Array(4);

export function smileVol(smile: Smile, moneyness: number): Volatility {
  const { level, years, bends } = smile;
  const variance = level * level * years;
  const i = bendBasis(moneyness / Math.sqrt(variance), scratch);
  const bend =
    bends[i] * scratch[0] + bends[i + 1] * scratch[1] + bends[i + 2] * scratch[2] + bends[i + 3] * scratch[3];
  return level * shapeFactor(smile, variance, moneyness) * Math.exp(bend);
}

/** Null where no quote is within two standard deviations of the forward, so that it would be a guess. */
export function quotedAtmVol(smile: Smile): Volatility | null {
  const reach = 2 * smile.level * Math.sqrt(smile.years);
  return smile.quoted[0] < reach && smile.quoted[1] > -reach ? smileVol(smile, 0) : null;
}

export function totalVariance(smile: Smile, moneyness: number): number {
  return smileVol(smile, moneyness) ** 2 * smile.years;
}

/** The smile's probability density over a lognormal's (Durrleman's g). Below zero, a butterfly has a negative price. */
export function densityRatio(smile: Smile, moneyness: number): number {
  const step = 0.01 * smile.level * Math.sqrt(smile.years);
  const w = totalVariance(smile, moneyness);
  const [below, above] = [totalVariance(smile, moneyness - step), totalVariance(smile, moneyness + step)];
  const slope = (above - below) / (2 * step);
  return (
    (1 - (moneyness * slope) / (2 * w)) ** 2 -
    (slope ** 2 / 4) * (1 / w + 0.25) +
    (above - 2 * w + below) / (2 * step ** 2)
  );
}

/**
 * Linear in total variance between expiries. Before the first and after the last, the nearest smile keeps
 * its shape in standard deviations, so that skew fades with time as markets' does. Needs at least one smile.
 */
export function interpolatedVol(smiles: readonly Smile[], moneyness: number, years: Years): Volatility {
  let next = 0;
  while (next < smiles.length - 1 && smiles[next].years < years) next++;
  const late = smiles[next];
  if (next === 0 || late.years <= years)
    return smileVol(late, moneyness * Math.sqrt(late.years / Math.max(years, late.years / 16)));
  const early = smiles[next - 1];
  const share = (years - early.years) / (late.years - early.years);
  return Math.sqrt(
    ((1 - share) * totalVariance(early, moneyness) + share * totalVariance(late, moneyness)) / years,
  );
}
