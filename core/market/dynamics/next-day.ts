// Sizes the risk model for the next trading day by what the last ones did. Wild days come in runs, and much of a
// hedged position's one-day risk is noise in the data, of which one vendor has a quarter of another's.
import { DAYS_PER_YEAR } from '../../dates.ts';
import { clamp } from '../../math/arrays.ts';
import type { Years } from '../../units.ts';
import type { Moves } from './moves.ts';
import { carryDeviation, type MarketReading, type Step, stepsOf, volMovesOf } from './readings.ts';
import { REFERENCE_TENOR } from './risk-model.ts';

/** The day that theta counts. In calm years it also holds the variance of a trading day, which implied vols overstate. */
export const ONE_DAY: Years = 1 / DAYS_PER_YEAR;
export const RECENT_DAYS = 60;

/** A day's say against the next day's. */
const DECAY = 0.94;
const LEFT_OF_START = DECAY ** RECENT_DAYS;
/** The latest days weigh much, so one bad chain is held to fewer deviations than among a year's weeks. */
const MOST_DEVIATIONS = 3;
/** A quiet month, or a stale feed, must not take away the moves that today's vols foresee. */
const LEAST_MARKET_SCALE = 0.75;
/** In squared deviations. Where spot has told vols less than this, their answer leans on the model's. */
const FOLLOWING_DOUBT = 5;
/** Over weeks, a few large jumps stand for runs of bad days. A single day has smaller ones, and has them more often. */
const DAILY_JUMP_RATE = 60;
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
export function nextDay(usual: Moves, recent: readonly MarketReading[]): NextDay {
  const days = stepsOf(recent, LONGEST_GAP).map((step) => ({ ...step, years: ONE_DAY }));
  const moves = { ...usual, skewFollowing: usual.skewFollowing + extraFollowing(usual, days) };
  /** For a size, from each day's move in units of what the model expects. */
  const scaleFrom = (deviationsOf: (day: Step) => number): number => {
    let variance = 1;
    for (const day of days) {
      const most = MOST_DEVIATIONS ** 2 * Math.max(1, variance);
      variance = DECAY * variance + (1 - DECAY) * Math.min(deviationsOf(day) ** 2, most);
    }
    // The model's own figure starts the average, and has no say left once all the days are there.
    return Math.sqrt(Math.max(0, variance - LEFT_OF_START) / (1 - LEFT_OF_START));
  };

  const [spotScale, volScale] = [
    scaleFrom(({ from, to }) => Math.log(to.forward / from.forward) / (from.shortVol * Math.sqrt(ONE_DAY))),
    scaleFrom((day) => volMoveIn(moves, day).surprise),
  ].map((scale) => Math.max(scale, LEAST_MARKET_SCALE));
  const markScale = scaleFrom((day) => longVolStray(moves, day));
  const carryScale = scaleFrom((day) => (day.to.carry - day.from.carry) / carryDeviation(moves, day));
  const basisDeviation = Math.hypot(moves.spotNoise, REFERENCE_TENOR * moves.carry * Math.sqrt(ONE_DAY));
  const basisScale = scaleFrom(({ from, to }) => (to.basis - from.basis) / (from.vol * basisDeviation));
  return {
    moves: {
      ...moves,
      jumpRate: DAILY_JUMP_RATE,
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

/** The three-month vol's move, in the deviations that the model gives its surprise. */
function volMoveIn(moves: Moves, day: Step): { bySpot: number; surprise: number } {
  const [{ bySpot, surprise, byLevel, byTerm }] = volMovesOf(moves, day);
  const deviation = Math.hypot(byLevel, byTerm, moves.markNoise);
  return { bySpot: bySpot / deviation, surprise: surprise / deviation };
}

/** How much more strongly than `moves` says vols have lately answered spot. */
function extraFollowing(moves: Moves, days: readonly Step[]): number {
  let [products, squares] = [0, 0];
  for (const day of days) {
    const { bySpot, surprise } = volMoveIn(moves, day);
    products = DECAY * products + bySpot * clamp(surprise, -MOST_DEVIATIONS, MOST_DEVIATIONS);
    squares = DECAY * squares + bySpot ** 2;
  }
  return products / (squares + FOLLOWING_DOUBT);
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
