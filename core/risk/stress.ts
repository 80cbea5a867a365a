import { DAY_MS, instantAt } from '../dates.ts';
import { badInput } from '../errors.ts';
import { minBy } from '../math/arrays.ts';
import type { Instant, IsoDate, Money, Price, Volatility } from '../units.ts';
import { greeksOf } from './greeks.ts';
import { pnlAt, type Standing } from './standing.ts';

export interface Gap {
  /** −0.1 is a fall of 10%. */
  readonly move: number;
  readonly spot: Price;
  readonly staticHedge: Money;
  readonly deltaHedge: Money;
  readonly unhedged: Money;
}

/** P&L from today. The delta hedge is set today and not rebalanced. */
export interface Stress {
  readonly date: IsoDate;
  readonly spotMoves: readonly number[];
  readonly volShifts: readonly Volatility[];
  /** One row for each vol shift, one column for each spot move. */
  readonly staticHedge: readonly (readonly Money[])[];
  readonly deltaHedge: readonly (readonly Money[])[];
  /** Overnight, whatever `date` is. */
  readonly gaps: readonly Gap[];
}

const GAPS = [-0.2, -0.1, 0.1, 0.2];

/** An expiry's own moment where one falls on `date`, else the close. */
export function momentOf(standing: Standing, date: IsoDate): Instant {
  const last = standing.targets.reduce(
    (latest, target) => (target.expiry > latest ? target.expiry : latest),
    standing.date,
  );
  if (date < standing.date || date > last)
    throw badInput(`Choose a date from ${standing.date} to ${last}, the target's expiry.`);
  if (date === standing.date) return standing.asOf;
  const expiring = [...standing.targets, ...standing.options].filter((option) => option.expiry === date);
  return (
    minBy(expiring, (option) => -option.expiresAt)?.expiresAt ??
    instantAt(date, standing.terms.closeTime, standing.terms.zone)
  );
}

/** Wider for a market whose at-the-money `vol` is high. */
export function stressAxes(vol: Volatility): Pick<Stress, 'spotMoves' | 'volShifts'> {
  const [spotStep, volStep] = vol > 0.45 ? [10, 10] : [5, 2.5];
  const spotMoves = [-6, -4, -3, -2, -1, 0, 1, 2, 3, 4, 6].map((steps) => (steps * spotStep) / 100);
  const volShifts = [-2, -1, 0, 1, 2, 4].map((steps) => (steps * volStep) / 100);
  return { spotMoves, volShifts };
}

export function stressOf(standing: Standing, date: IsoDate): Stress {
  const unhedged = { ...standing, options: [], underlying: 0 };
  const deltaHedged = { ...unhedged, underlying: -greeksOf(standing.targets, 0, standing.spot).delta };

  const { spotMoves, volShifts } = stressAxes(standing.riskModel.vol);
  const grid = (position: Standing): Money[][] => {
    const pnl = pnlAt(position, momentOf(standing, date));
    return volShifts.map((shift) => spotMoves.map((move) => pnl(move, shift)));
  };
  const overnight = [standing, deltaHedged, unhedged].map((position) =>
    pnlAt(position, standing.asOf + DAY_MS),
  );
  const gaps = GAPS.map((move): Gap => {
    const [staticHedge, deltaHedge, bare] = overnight.map((pnl) => pnl(move));
    return { move, spot: standing.spot * (1 + move), staticHedge, deltaHedge, unhedged: bare };
  });
  return { date, spotMoves, volShifts, staticHedge: grid(standing), deltaHedge: grid(deltaHedged), gaps };
}
