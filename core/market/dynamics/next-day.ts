// Sizes the risk model for the next trading day by what the last ones did. Wild days come in runs, and much of a
// hedged position's one-day risk is noise in the data, of which one vendor has a quarter of another's.
import { DAYS_PER_YEAR } from '../../dates.ts';
import type { Years } from '../../units.ts';
import { fadingSize, fadingSlope } from './fading.ts';
import type { Moves } from './moves.ts';
import { type MarketReading, ownMovesOver, type Step, stepsOf, volMovesOf } from './readings.ts';
import { REFERENCE_TENOR } from './risk-model.ts';

/** The day that theta counts. In calm years it also holds the variance of a trading day, which implied vols overstate. */
export const ONE_DAY: Years = 1 / DAYS_PER_YEAR;
export const RECENT_DAYS = 60;

/** A quiet month, or a stale feed, must not take away the moves that today's vols foresee. */
const LEAST_MARKET_SCALE = 0.75;
/** With more, a mark's vol could stray below zero. */
const MOST_MARK_NOISE = 0.15;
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
  const spotScale = fadingSize(returns, Math.sqrt(ONE_DAY), 'market') / Math.sqrt(ONE_DAY);
  return {
    moves: { ...moves, ...volSizes(moves, days), ...basisSizes(moves, days), jumpRate: DAILY_JUMP_RATE },
    spotScale: Math.max(spotScale, LEAST_MARKET_SCALE),
    days: days.length,
  };
}

/** How much more strongly than `moves` says vols have lately answered spot. */
function extraFollowing(moves: Moves, days: readonly Step[]): number {
  const deviation = Math.hypot(...ownMovesOver(moves, ONE_DAY)[0], moves.markNoise);
  const near = days.map((day) => volMovesOf(moves, day)[0]);
  return fadingSlope(
    near.map(({ bySpot, surprise }) => [bySpot, surprise]),
    deviation,
  );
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
  const nearSize = fadingSize(
    surprises.map(([ofNear]) => ofNear),
    Math.hypot(shared, moves.markNoise),
    'market',
  );
  const leftSize = fadingSize(
    surprises.map(([ofNear, ofLong]) => ofLong - slope * ofNear),
    Math.sqrt(apart ** 2 + noises * moves.markNoise ** 2),
    'data',
  );
  const ratio = (apart / shared) ** 2;
  const noise = Math.max(0, (leftSize ** 2 - ratio * nearSize ** 2) / (noises - ratio));
  const scale = Math.sqrt(Math.max((nearSize ** 2 - noise) / shared ** 2, LEAST_MARKET_SCALE ** 2));
  return {
    level: scale * moves.level,
    term: scale * moves.term,
    markNoise: Math.min(Math.sqrt(noise), MOST_MARK_NOISE),
  };
}

function basisSizes(moves: Moves, days: readonly Step[]): Pick<Moves, 'carry' | 'carryNoise' | 'spotNoise'> {
  const scaleOf = (field: 'carry' | 'basis', expected: number): number =>
    fadingSize(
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
