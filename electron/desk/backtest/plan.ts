import { availableParallelism } from 'node:os';
import { type BacktestEstimate, estimateBacktest } from '#core/backtest/estimate.ts';
import type { BacktestRule } from '#core/backtest/rule.ts';
import { badInput } from '#core/errors.ts';
import { formatAmount } from '#core/format.ts';
import { shortList } from '#core/import/documents.ts';
import type { Database } from '#db/database.ts';
import { readAllOverrides, readCachedFit, readOverrides } from '#db/markets.ts';
import { listSnapshots, type SnapshotSummary } from '#db/snapshots.ts';
import type { DeskContext } from '../context/use-case.ts';
import { daysOf } from '../market/days.ts';
import { dayCopiedBy } from '../market/holiday-copies.ts';

const MAX_HEDGES = 50_000;

export interface BacktestPlan {
  /** With the underlying spelt as it is stored. */
  readonly rule: BacktestRule;
  /** The whole stored history, oldest first. */
  readonly days: readonly SnapshotSummary[];
  readonly openingDays: readonly SnapshotSummary[];
  readonly hedgesADay: number;
}

export function planBacktest(db: Database, asked: BacktestRule): BacktestPlan {
  const stored = [...new Set(listSnapshots(db).map((snapshot) => snapshot.underlying))];
  const underlying = stored.find((name) => name.toUpperCase() === asked.underlying.toUpperCase());
  if (!underlying)
    throw badInput(
      `No chain of ${asked.underlying} is stored${stored.length > 0 ? ` (there are ${stored.join(', ')})` : ''}. Import its history first.`,
    );
  const rule = { ...asked, underlying };
  if (Math.max(...rule.rungDays) >= Math.min(...rule.targetDays))
    throw badInput('Every rung must be shorter than every target. Lower the rung days.');
  const days = daysOf(db, underlying);
  const openingDays = days.filter(({ date }) => date >= (rule.from ?? date) && date <= (rule.to ?? date));
  if (openingDays.length === 0)
    throw badInput(
      `No stored day is within those dates: ${underlying} runs from ${days[0].date} to ${days[days.length - 1].date}. Change them, or import more history.`,
    );
  const hedgesADay = rule.targetDays.length * rule.moneyness.length;
  if (openingDays.length * hedgesADay > MAX_HEDGES) {
    throw badInput(
      `That is ${formatAmount(openingDays.length * hedgesADay)} hedges; the limit is ${formatAmount(MAX_HEDGES)}. Narrow the dates, or use fewer targets.`,
    );
  }
  return { rule, days, openingDays, hedgesADay };
}

/** Where the days that a backtest can reach are not simply those imported. */
export function historyNotes(db: Database, { rule, days, openingDays }: BacktestPlan): string[] {
  const overridden = readAllOverrides(db);
  const datesOf = (some: readonly SnapshotSummary[]): string =>
    shortList([...new Set(some.map(({ date }) => date))].filter((date) => date >= openingDays[0].date));
  const copies = datesOf(listSnapshots(db, rule.underlying).filter((one) => dayCopiedBy(db, one)));
  const byHand = datesOf(days.filter(({ id }) => overridden.has(id)));
  return [
    copies && `Left out, as a holiday's copy of the day before: ${copies}.`,
    byHand && `Figures are set by hand on ${byHand}.`,
  ].filter((note) => note !== '');
}

export function estimateRun({ db, jobs }: DeskContext, asked: BacktestRule): BacktestEstimate {
  const { rule, openingDays } = planBacktest(db, asked);
  const unfitted = openingDays.filter(({ id }) => !readCachedFit(db, id, readOverrides(db, id)));
  return estimateBacktest(rule, openingDays, unfitted, Math.min(jobs.size, availableParallelism()));
}
