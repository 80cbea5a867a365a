// Sizes the risk model for the next trading day by what the last ones did. Wild days come in runs, and much of a
// hedged position's one-day risk is noise in the data, of which one vendor has a quarter of another's.
import { DAYS_PER_YEAR } from '../../dates.ts';
import type { Years } from '../../units.ts';
import type { Moves } from './moves.ts';
import { carryDeviation, type MarketReading, type Step, stepsOf, volMovesOf } from './readings.ts';
import { REFERENCE_TENOR } from './risk-model.ts';

/** The day that theta counts. In calm years it also holds the variance of a trading day, which implied vols overstate. */
export const ONE_DAY: Years = 1 / DAYS_PER_YEAR;
export const RECENT_DAYS = 60;

/** A day's say against the next day's. */
const DECAY = 0.94;
/** The say of recent days against the model's. Today's vols already tell much of the market, and nothing of the data. */
const [MARKET_SAY, DATA_SAY] = [0.5, 1];
/** The latest days weigh much, so one bad chain is held to fewer deviations than among a year's weeks. */
const MOST_DEVIATIONS = 3;
/** A long weekend is still one step. */
const LONGEST_GAP: Years = 4.5 / DAYS_PER_YEAR;

export interface NextDay {
  readonly moves: Moves;
  /** The size of spot's move, as a multiple of what the shortest implied vol gives over ONE_DAY. */
  readonly spotScale: number;
  /** How many days it learnt from. */
  readonly days: number;
}

/** `recent` rises in time. */
export function nextDay(moves: Moves, recent: readonly MarketReading[]): NextDay {
  const days = stepsOf(recent, LONGEST_GAP).map((step) => ({ ...step, years: ONE_DAY }));
  /** For a size, from each day's move in units of what the model expects. */
  const scaleFrom = (say: number, deviationsOf: (day: Step) => number): number => {
    let variance = 1;
    for (const day of days) {
      const most = MOST_DEVIATIONS ** 2 * Math.max(1, variance);
      variance = DECAY * variance + (1 - DECAY) * Math.min(deviationsOf(day) ** 2, most);
    }
    return Math.sqrt(1 + say * (variance - 1));
  };

  const spotScale = scaleFrom(
    MARKET_SAY,
    ({ from, to }) => Math.log(to.forward / from.forward) / (from.shortVol * Math.sqrt(ONE_DAY)),
  );
  const volScale = scaleFrom(MARKET_SAY, (day) => {
    const [{ surprise, byLevel, byTerm }] = volMovesOf(moves, day);
    return surprise / Math.hypot(byLevel, byTerm, moves.markNoise);
  });
  const markScale = scaleFrom(DATA_SAY, (day) => longVolStray(moves, day));
  const carryScale = scaleFrom(
    DATA_SAY,
    (day) => (day.to.carry - day.from.carry) / carryDeviation(moves, day),
  );
  const basisScale = scaleFrom(
    DATA_SAY,
    (day) =>
      (day.to.basis - day.from.basis) /
      Math.hypot(day.from.vol * moves.spotNoise, REFERENCE_TENOR * carryDeviation(moves, day)),
  );
  return {
    moves: {
      ...moves,
      level: volScale * moves.level,
      term: volScale * moves.term,
      markNoise: markScale * moves.markNoise,
      carry: carryScale * moves.carry,
      carryNoise: carryScale * moves.carryNoise,
      spotNoise: basisScale * moves.spotNoise,
    },
    spotScale,
    days: days.length,
  };
}

/** The part of the long vol's move that neither spot's nor the three-month vol's explains, in deviations. */
function longVolStray(moves: Moves, day: Step): number {
  const [near, long] = volMovesOf(moves, day);
  const slope =
    (near.byLevel * long.byLevel + near.byTerm * long.byTerm) / (near.byLevel ** 2 + near.byTerm ** 2);
  const expected = Math.hypot(
    long.byLevel - slope * near.byLevel,
    long.byTerm - slope * near.byTerm,
    moves.markNoise,
  );
  return (long.surprise - slope * near.surprise) / expected;
}
