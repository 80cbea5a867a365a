import { z } from 'zod';
import { addDays, DAY_MS, daysBetween, yearsBetween } from '../../dates.ts';
import { LastUsed } from '../../last-used.ts';
import { linspace, sumOf } from '../../math/arrays.ts';
import { blackDelta } from '../../models/black.ts';
import { dividendFactor } from '../../models/carry.ts';
import { decimalSchema, type Shape } from '../../schemas.ts';
import type { Instant, IsoDate, Money, Price, Volatility } from '../../units.ts';
import type { Standing, StandingOption, VolShift } from '../standing.ts';
import { momentOf, stressAxes } from '../stress.ts';
import { pnlAtOwnVols } from './own-vols.ts';
import { type PackedPosition, unpackPosition } from './packed.ts';

const move = decimalSchema(-1, 1, { isOpen: true });

export const shiftSchema = z.object({
  /** −0.1 is a fall of 10%. */
  spotMove: decimalSchema(-1, 1).gt(-1, 'must leave the spot above zero').default(0),
  /** Added to every vol. */
  volShift: move.default(0),
  /** Added to the 25-delta put's vol less the 25-delta call's. */
  skewShift: move.default(0),
  /** Calendar days from now. */
  days: z.number().int().min(0).max(36_500).default(0),
});
export type Shift = Shape<typeof shiftSchema>;

/** P&L from today's marks, with interest. */
export interface Shifted {
  readonly date: IsoDate;
  /** At the shift itself. Delta is in units. */
  readonly point: { readonly spot: Price; readonly pnl: Money; readonly delta: number };
  /** Over spot, with the rest of the shift. */
  readonly curve: { readonly spots: readonly Price[]; readonly pnl: readonly Money[] };
  /** Over spot and vol, with the shift's date and skew: a row for each vol shift. */
  readonly grid: {
    readonly spotMoves: readonly number[];
    readonly volShifts: readonly Volatility[];
    readonly pnl: readonly (readonly Money[])[];
  };
}

/** How far each slider goes. */
export interface Reach {
  readonly spotMove: number;
  readonly volShifts: readonly [low: Volatility, high: Volatility];
  /** Days to each expiry that is held, rising. */
  readonly expiryDays: readonly number[];
}

const CURVE_POINTS = 61;
const DELTA_STEP = 1e-5;

export function reachOf({ riskModel, date, series }: PackedPosition): Reach {
  const { spotMoves, volShifts } = stressAxes(riskModel.vol);
  const days = new Set(series.map(({ expiry }) => daysBetween(date, expiry)));
  return {
    spotMove: Math.max(...spotMoves),
    volShifts: [2 * Math.min(...volShifts), 3 * Math.max(...volShifts)],
    expiryDays: [...days].sort((a, b) => a - b),
  };
}

/** The dear parts of `Shifted`, with the sliders that each hangs on. */
const SLIDERS_OF = { curve: ['volShift', 'skewShift', 'days'], grid: ['skewShift', 'days'] } as const;
export type View = keyof typeof SLIDERS_OF;
export type ShiftedViews = Omit<Shifted, View> & Partial<Shifted>;

/** Those that are no longer as they were at `since`. */
export function viewsMoved(shift: Shift, since?: Shift): View[] {
  return (['curve', 'grid'] as const).filter((view) =>
    SLIDERS_OF[view].some((slider) => shift[slider] !== since?.[slider]),
  );
}

export function shifted(position: PackedPosition, shift: Shift): Shifted {
  return shifterOf(position)(shift, viewsMoved(shift)) as Shifted;
}

export type Shifter = (shift: Shift, views: readonly View[]) => ShiftedViews;

/** Keep one for as long as a slider moves: it unpacks the position once, and sets up each date once. */
export function shifterOf(position: PackedPosition): Shifter {
  const { spot, edge } = position;
  const standing = unpackPosition(position);
  const tilts = new Map(standing.targets.map((one) => [one, tiltOf(one)]));
  const { spotMoves, volShifts } = stressAxes(position.riskModel.vol);
  const curveMoves = linspace(Math.min(...spotMoves), Math.max(...spotMoves), CURVE_POINTS);
  const dated = new LastUsed<ReturnType<typeof revaluersOn>>(1);

  return ({ spotMove, volShift, skewShift, days }, views) => {
    const date = addDays(position.date, days);
    const { whole, live } = dated.get(date) ?? dated.keep(date, revaluersOn(standing, date));
    const pnlOver = (moves: readonly number[], rise: Volatility, revalue = whole): Money[] => {
      const tilted: VolShift = skewShift === 0 ? rise : (option) => rise + skewShift * tilts.get(option)!;
      return moves.map((move) => edge + revalue(move, tilted));
    };
    const around = [-DELTA_STEP, DELTA_STEP].map((step) => spotMove + step * (1 + spotMove));
    const [[pnl], [below, above]] = [pnlOver([spotMove], volShift), pnlOver(around, volShift, live)];
    const level = spot * (1 + spotMove);
    return {
      date,
      point: {
        spot: level,
        pnl,
        delta: (above - below) / (2 * DELTA_STEP * level) - lapsedUnits(position, momentOn(standing, date)),
      },
      ...(views.includes('curve') && {
        curve: { spots: curveMoves.map((move) => spot * (1 + move)), pnl: pnlOver(curveMoves, volShift) },
      }),
      ...(views.includes('grid') && {
        grid: { spotMoves, volShifts, pnl: volShifts.map((rise) => pnlOver(spotMoves, rise)) },
      }),
    };
  };
}

/** What has expired by then counts in the P&L, but is cash, and has no delta. */
function revaluersOn(
  standing: Standing,
  date: IsoDate,
): Record<'whole' | 'live', ReturnType<typeof pnlAtOwnVols>> {
  const moment = momentOn(standing, date);
  const whole = pnlAtOwnVols(standing, moment);
  const targets = standing.targets.filter(({ expiresAt }) => expiresAt > moment);
  return {
    whole,
    live: targets.length < standing.targets.length ? pnlAtOwnVols({ ...standing, targets }, moment) : whole,
  };
}

/** The futures that have settled by `moment`, as the units that they still count for in the position. */
function lapsedUnits({ futures = [], asOf, carry }: PackedPosition, moment: Instant): number {
  const units = sumOf(futures, ({ expiresAt, delta }) => (expiresAt <= moment ? delta : 0));
  return units / dividendFactor(carry, 0, yearsBetween(asOf, moment));
}

/** Past the last expiry only interest moves, so the hour no longer matters. */
function momentOn(standing: Standing, date: IsoDate): Instant {
  return standing.targets.some(({ expiry }) => expiry >= date)
    ? momentOf(standing, date)
    : standing.asOf + daysBetween(standing.date, date) * DAY_MS;
}

/** +½ at the 25-delta put, −½ at the 25-delta call, and never past ±1. */
function tiltOf({ strike, mark: { forward, vol, years } }: StandingOption): number {
  return 2 * blackDelta('call', forward, strike, vol * Math.sqrt(years)) - 1;
}
