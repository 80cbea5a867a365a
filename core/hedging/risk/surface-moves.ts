import { clamp } from '../../math/arrays.ts';
import { normalDensity } from '../../math/normal.ts';
import type { Price, Volatility, Years } from '../../units.ts';
import type { Position } from '../hedge.ts';

/** What one day's quotes say about how their surface will move. The sizes of the moves are the constants below. */
export interface SurfaceMoves {
  /** At the money, at REFERENCE_TENOR. */
  readonly vol: Volatility;
  /** The expected change of a fixed strike's vol per unit of log return, beyond the model's own, at that tenor. */
  readonly volPerReturn: number;
}

export const REFERENCE_TENOR: Years = 0.25;

export const TUNE = {
  level: 0.36,
  levelPower: 0.25,
  term: 0.6,
  termYears: 0.15,
  skew: 0.1,
  realised: 0,
  ssr: 0.3,
  decay: 1,
  cost: 1,
  noise: 2e-4,
};

/** Rows of `exposures`: the move that comes with spot, then the independent ones, each one standard deviation. */
export const INDEPENDENT_MOVES = 3;

/** Adds each position's first-order P&L under each move, `time` from now, at each of `spots`. */
export function addSurfaceExposures(
  { vol, volPerReturn }: SurfaceMoves,
  positions: readonly Position[],
  time: Years,
  spotToday: Price,
  logSpots: Float64Array,
  [withSpot, level, term, skew]: readonly Float64Array[],
): void {
  const logSpotToday = Math.log(spotToday);
  for (const { strike, maturity, weight } of positions) {
    const tenor = maturity - time;
    if (tenor <= 0) continue;
    const deviation = vol * Math.sqrt(tenor);
    const shortness = REFERENCE_TENOR / Math.max(tenor, 0.04);
    const size = vol * Math.sqrt(time);
    const levelMove = size * TUNE.level * shortness ** TUNE.levelPower;
    const termMove = size * TUNE.term * Math.exp(-tenor / TUNE.termYears);
    const skewMove = size * TUNE.skew * shortness ** TUNE.levelPower;
    const spotMove = volPerReturn * Math.sqrt(shortness);
    const logStrike = Math.log(strike);
    for (let i = 0; i < logSpots.length; i++) {
      const moneyness = (logStrike - logSpots[i]) / deviation;
      const vega = weight * strike * Math.sqrt(tenor) * normalDensity(moneyness + deviation / 2);
      withSpot[i] += vega * spotMove * (logSpots[i] - logSpotToday);
      level[i] += vega * levelMove;
      term[i] += vega * termMove;
      skew[i] += vega * skewMove * clamp(moneyness, -2, 2);
    }
  }
}
