// Moves a family's defaults part of the way toward what earlier weeks did.
import { clamp, sumOf } from '../../math/arrays.ts';
import type { Years } from '../../units.ts';
import type { Moves } from './moves.ts';
import { bounded, type MarketReading, ownMovesOver, stepsOf, volMovesOf } from './readings.ts';
import type { RiskModel } from './risk-model.ts';

/** How far back it looks. */
export const PAST_WEEKS = 52;
/** This many weeks have as much say as the defaults. Say grows with the square, so a few weeks have almost none. */
const EVEN_WEEKS = 50;
/** Readings further apart than this are not a week's move. */
const LONGEST_GAP: Years = 22 / 365;

/** `readings` rise in time. */
export function learn(
  defaults: Moves,
  readings: readonly MarketReading[],
): Pick<RiskModel, 'moves' | 'weeks' | 'learntShare'> {
  const weeks = stepsOf(readings, LONGEST_GAP);
  if (weeks.length === 0) return { moves: defaults, weeks: 0, learntShare: 0 };
  const learntShare = weeks.length ** 2 / (weeks.length ** 2 + EVEN_WEEKS ** 2);
  /** For a size, from moves in units of what the defaults expect. */
  const scaleFrom = (moves: readonly number[]): number =>
    Math.sqrt(1 + learntShare * (sumOf(moves, (move) => bounded(move) ** 2) / moves.length - 1));

  const volMoves = weeks.flatMap((week) => {
    const own = ownMovesOver(defaults, week.years).map((sizes) => Math.hypot(...sizes));
    return volMovesOf(defaults, week).map(({ bySpot, surprise }, i) => ({
      bySpot: bySpot / own[i],
      surprise: surprise / own[i],
    }));
  });
  // A flat smile says nothing of how vols follow it, so the slope leans on zero.
  const extraFollowing =
    sumOf(volMoves, ({ bySpot, surprise }) => bySpot * bounded(surprise)) /
    sumOf(volMoves, ({ bySpot }) => bySpot ** 2 + 0.1);
  const volScale = scaleFrom(volMoves.map(({ bySpot, surprise }) => surprise - extraFollowing * bySpot));
  const carryScale = scaleFrom(
    weeks.map(
      ({ from, to, years }) =>
        (to.carry - from.carry) /
        (from.vol * Math.sqrt(defaults.carry ** 2 * years + defaults.carryNoise ** 2)),
    ),
  );
  return {
    weeks: weeks.length,
    learntShare,
    moves: {
      ...defaults,
      skewFollowing: defaults.skewFollowing + learntShare * clamp(extraFollowing, -1, 1),
      level: volScale * defaults.level,
      term: volScale * defaults.term,
      carry: carryScale * defaults.carry,
      carryNoise: carryScale * defaults.carryNoise,
    },
  };
}
