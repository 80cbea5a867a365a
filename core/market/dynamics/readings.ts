// What the risk model reads of earlier days, and how each move between two of them compares with what it expected.
import { yearsBetween } from '../../dates.ts';
import { clamp } from '../../math/arrays.ts';
import type { Instant, Price, Rate, Volatility, Years } from '../../units.ts';
import type { Market } from '../market.ts';
import { forwardAt } from '../marks.ts';
import { interpolatedVol, type SmileShape } from '../smile.ts';
import { responseToSpot, termLoading } from './loadings.ts';
import type { Moves } from './moves.ts';
import { REFERENCE_TENOR, TENORS } from './risk-model.ts';
import { REVERSION, revertingVariance } from './state.ts';

export interface MarketReading {
  readonly asOf: Instant;
  /** At the shortest of TENORS. */
  readonly shortVol: Volatility;
  /** At REFERENCE_TENOR. The basis is the log of the forward over spot. */
  readonly forward: Price;
  readonly basis: number;
  readonly vol: Volatility;
  /** The forward's growth a year from there to LONG_TENOR, and the vol at that. */
  readonly carry: Rate;
  readonly longVol: Volatility;
  readonly shape: SmileShape;
}

/** Added to a packed market's fit, whose fields all pass to the market when it is opened. Oldest first. */
export interface Past {
  /** One a week, before the market's own week. */
  readonly earlier?: readonly MarketReading[];
  /** One a day, up to the market's own. Only the next day's risk reads them. */
  readonly recent?: readonly MarketReading[];
}

const LONG_TENOR: Years = 0.75;
/** No move counts for more than this many of its expected deviations: one bad chain must not set the model. */
const MOST_DEVIATIONS = 4;

/** Null where the chain has no vols. */
export function readingOf(market: Pick<Market, 'asOf' | 'spot' | 'carry' | 'smiles'>): MarketReading | null {
  const { asOf, smiles } = market;
  if (smiles.length === 0) return null;
  const forward = forwardAt(market, REFERENCE_TENOR);
  const volAt = (years: Years): Volatility => interpolatedVol(smiles, 0, years);
  return {
    asOf,
    shortVol: volAt(TENORS[0]),
    forward,
    basis: Math.log(forward / market.spot),
    carry: Math.log(forwardAt(market, LONG_TENOR) / forward) / (LONG_TENOR - REFERENCE_TENOR),
    vol: volAt(REFERENCE_TENOR),
    longVol: volAt(LONG_TENOR),
    shape: { skew: smiles[0].skew, curvature: smiles[0].curvature },
  };
}

export interface Step {
  readonly from: MarketReading;
  readonly to: MarketReading;
  readonly years: Years;
}

/** From each reading to the next, unless they are `longest` apart or more. */
export function stepsOf(readings: readonly MarketReading[], longest: Years): Step[] {
  return readings
    .slice(1)
    .map((to, i) => ({ from: readings[i], to, years: yearsBetween(readings[i].asOf, to.asOf) }))
    .filter(({ years }) => years > 0 && years < longest);
}

export function bounded(deviations: number): number {
  return clamp(deviations, -MOST_DEVIATIONS, MOST_DEVIATIONS);
}

/** Of the log of one at-the-money vol. */
export interface VolMove {
  /** What spot's move gives, for each unit of `skewFollowing`. */
  readonly bySpot: number;
  /** What is left after spot's part. */
  readonly surprise: number;
}

export function volMovesOf(moves: Moves, { from, to, years }: Step): [reference: VolMove, long: VolMove] {
  const spread = from.vol * Math.sqrt(years);
  const logReturn = spread * bounded(Math.log(to.forward / from.forward) / spread);
  const moveOf = (field: 'vol' | 'longVol', tenor: Years): VolMove => {
    const bySpot = responseToSpot(from, years, tenor) * logReturn;
    return {
      bySpot,
      surprise: Math.log(to[field] / from[field]) - moves.skewFollowing * bySpot,
    };
  };
  return [moveOf('vol', REFERENCE_TENOR), moveOf('longVol', LONG_TENOR)];
}

/** The standard deviations that each of the vols' own two moves gives those surprises. */
export function ownMovesOver(
  { level, term }: Moves,
  years: Years,
): (readonly [level: number, term: number])[] {
  return [REFERENCE_TENOR, LONG_TENOR].map((tenor) => [
    level * Math.sqrt(revertingVariance(REVERSION.level, years)),
    term * termLoading(tenor) * Math.sqrt(revertingVariance(REVERSION.term, years)),
  ]);
}
