// Sizes the risk model for the next trading day by what the last ones did. Wild days come in runs, and much of a
// hedged position's one-day risk is noise in the data, of which one vendor has a quarter of another's.
import { DAYS_PER_YEAR } from '../../dates.ts';
import { clamp } from '../../math/arrays.ts';
import type { Years } from '../../units.ts';
import type { Moves } from './moves.ts';
import { type MarketReading, ownMovesOver, type Step, stepsOf, volMovesOf } from './readings.ts';
import { REFERENCE_TENOR } from './risk-model.ts';

/** The day that theta counts. In calm years it also holds the variance of a trading day, which implied vols overstate. */
export const ONE_DAY: Years = 1 / DAYS_PER_YEAR;
export const RECENT_DAYS = 60;

/** A day's say against the next day's. */
const DECAY = 0.94;
/** The model's own figure counts as this many days before the first. It knows much of markets, and little of a vendor. */
const PRIOR_DAYS = { market: 16, data: 2 };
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
  const returns = days.map(({ from, to }) => Math.log(to.forward / from.forward) / from.shortVol);
  const spotScale = sizeFrom(returns, Math.sqrt(ONE_DAY), 'market') / Math.sqrt(ONE_DAY);
  return {
    moves: { ...moves, ...volSizes(moves, days), ...basisSizes(moves, days), jumpRate: DAILY_JUMP_RATE },
    spotScale: Math.max(spotScale, LEAST_MARKET_SCALE),
    days: days.length,
  };
}

/** The standard deviation of the next of `changes`, where the model says `expected`. */
function sizeFrom(changes: readonly number[], expected: number, of: keyof typeof PRIOR_DAYS): number {
  let [variance, weight] = [expected ** 2, PRIOR_DAYS[of]];
  for (const change of changes) {
    const square = Math.min(change ** 2, MOST_DEVIATIONS ** 2 * Math.max(expected ** 2, variance));
    weight = DECAY * weight + 1;
    variance += (square - variance) / weight;
  }
  return Math.sqrt(variance);
}

/** How much more strongly than `moves` says vols have lately answered spot. */
function extraFollowing(moves: Moves, days: readonly Step[]): number {
  const deviation = Math.hypot(...ownMovesOver(moves, ONE_DAY)[0], moves.markNoise);
  let [products, squares] = [0, 0];
  for (const [{ bySpot, surprise }] of days.map((day) => volMovesOf(moves, day))) {
    products =
      DECAY * products +
      (bySpot / deviation) * clamp(surprise / deviation, -MOST_DEVIATIONS, MOST_DEVIATIONS);
    squares = DECAY * squares + (bySpot / deviation) ** 2;
  }
  return products / (squares + FOLLOWING_DOUBT);
}

/** Those that give the three-month vol's surprise its recent size, and also what that leaves of the long vol's. */
function volSizes(moves: Moves, days: readonly Step[]): Pick<Moves, 'level' | 'term' | 'markNoise'> {
  const [near, long] = ownMovesOver(moves, ONE_DAY);
  const shared = Math.hypot(...near);
  const slope = (near[0] * long[0] + near[1] * long[1]) / shared ** 2;
  const apart = Math.hypot(long[0] - slope * near[0], long[1] - slope * near[1]);
  // What is left of the long vol's move holds the noise of both expiries.
  const noises = 1 + slope ** 2;
  const surprises = days.map((day) => volMovesOf(moves, day).map(({ surprise }) => surprise));
  const nearSize = sizeFrom(
    surprises.map(([ofNear]) => ofNear),
    Math.hypot(shared, moves.markNoise),
    'market',
  );
  const leftSize = sizeFrom(
    surprises.map(([ofNear, ofLong]) => ofLong - slope * ofNear),
    Math.sqrt(apart ** 2 + noises * moves.markNoise ** 2),
    'data',
  );
  const ratio = (apart / shared) ** 2;
  const noise = Math.max(0, (leftSize ** 2 - ratio * nearSize ** 2) / (noises - ratio));
  const scale = Math.sqrt(Math.max((nearSize ** 2 - noise) / shared ** 2, LEAST_MARKET_SCALE ** 2));
  return { level: scale * moves.level, term: scale * moves.term, markNoise: Math.sqrt(noise) };
}

function basisSizes(moves: Moves, days: readonly Step[]): Pick<Moves, 'carry' | 'carryNoise' | 'spotNoise'> {
  const scaleOf = (field: 'carry' | 'basis', expected: number): number =>
    sizeFrom(
      days.map(({ from, to }) => (to[field] - from[field]) / from.vol),
      expected,
      'data',
    ) / expected;
  const walk = moves.carry * Math.sqrt(ONE_DAY);
  const carryScale = scaleOf('carry', Math.hypot(walk, moves.carryNoise));
  return {
    carry: carryScale * moves.carry,
    carryNoise: carryScale * moves.carryNoise,
    spotNoise: scaleOf('basis', Math.hypot(moves.spotNoise, REFERENCE_TENOR * walk)) * moves.spotNoise,
  };
}
