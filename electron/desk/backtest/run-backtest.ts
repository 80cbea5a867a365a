import { Carrier } from '#core/backtest/carrier.ts';
import { notesOn } from '#core/backtest/notes.ts';
import { type Ending, endingOf } from '#core/backtest/outcome.ts';
import {
  type CarriedHedge,
  isSkipped,
  type OpenedHedge,
  type Skipped,
  type SpanAsked,
  type Spanning,
} from '#core/backtest/records.ts';
import type { BacktestRule } from '#core/backtest/rule.ts';
import { type BacktestResult, countSkipped, statisticsOf } from '#core/backtest/summary.ts';
import { badInput, cancelled } from '#core/errors.ts';
import { checkFinite } from '#core/finite.ts';
import { openMarket, type PackedMarket } from '#core/market/packed-market.ts';
import { HedgePacker, insertBacktest } from '#db/backtests.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import type { Store } from '../context/writer.ts';
import { type Day, marketIfAny } from '../market/days.ts';
import { inOrder } from './in-order.ts';
import { type BacktestPlan, historyNotes, planBacktest } from './plan.ts';
import { weeklyPast } from './weekly-past.ts';

/** Enough that no worker waits while an earlier day is finished. */
const DAYS_AHEAD_A_WORKER = 3;

export async function runBacktest(
  desk: DeskContext,
  asked: BacktestRule,
  call: CallOptions,
): Promise<Store<number>> {
  const plan = planBacktest(desk.db, asked);
  const { rule, days } = plan;
  const packer = new HedgePacker();
  const endings: Ending[] = [];
  const skipped: Skipped[] = [];
  for await (const outcome of outcomesOf(desk, plan, call)) {
    if (isSkipped(outcome)) {
      skipped.push(outcome);
    } else {
      packer.add(outcome);
      endings.push(endingOf(outcome, rule.costs));
    }
  }
  if (endings.length === 0) {
    const reasons = countSkipped(skipped)
      .slice(0, 3)
      .map(({ reason, count }) => `${reason} (${count})`);
    throw badInput(
      `No hedge could be carried to its end. ${reasons.join('; ')}. Import more history, or change the rule.`,
    );
  }

  const statistics = statisticsOf(endings);
  const result: BacktestResult = {
    rule,
    ...statistics,
    skippedCount: skipped.length,
    skipped: countSkipped(skipped),
    notes: [...notesOn(rule, endings, statistics.bootstrap), ...historyNotes(desk.db, plan)],
    hedges: endings.map(({ outcome }) => outcome),
    currency: days[0].terms.currency,
    synthetic: days.some((day) => day.synthetic),
    deltaIn: 'forward',
  };
  checkFinite(result);
  return () => insertBacktest(desk.db, desk.now(), result, packer);
}

/**
 * One pass through the history. Workers choose the tickets a few days ahead; each day's marking is a few
 * milliseconds, and is done here because it depends on the day before.
 */
async function* outcomesOf(
  desk: DeskContext,
  { rule, days, openingDays, hedgesADay }: BacktestPlan,
  call: CallOptions,
): AsyncGenerator<CarriedHedge | Skipped> {
  const options = { signal: call.signal, background: true };
  const [firstOpening, lastOpening] = [openingDays[0].date, openingDays[openingDays.length - 1].date];
  const dates = new Set(days.map((day) => day.date));
  const last = days[days.length - 1].date;

  const openOn = async ({ date }: Day, market: PackedMarket | null): Promise<(OpenedHedge | Skipped)[]> => {
    if (date > lastOpening) return [];
    if (!market)
      return Array<Skipped>(hedgesADay).fill({ date, reason: "That day's chain has no usable quotes" });
    const expiries = market.snapshot.series.map(({ expiry }) => expiry).filter((expiry) => dates.has(expiry));
    return desk.jobs.run('backtest/open', [market, rule, { last, expiries }], options);
  };
  const spansOf = async (
    market: PackedMarket | null,
    asked: ReadonlyMap<string, SpanAsked>,
  ): Promise<Map<string, Spanning | null>> => {
    if (!market || asked.size === 0) return new Map();
    const next = await desk.jobs.run('backtest/respan', [market, rule, [...asked.values()]], options);
    return new Map([...asked.keys()].map((key, i) => [key, next[i]]));
  };

  const withPast = weeklyPast(desk, call);
  const prepared = inOrder(
    days.filter(({ date }) => date >= firstOpening),
    DAYS_AHEAD_A_WORKER * desk.jobs.size,
    async (day) => {
      const today = await marketIfAny(desk, day.id, call);
      const market = today && (await withPast(today));
      return { day, market, openings: await openOn(day, market) };
    },
  );
  const carrier = new Carrier(rule);
  let done = 0;
  for await (const { day, market, openings } of prepared) {
    const { date } = day;
    call.onProgress?.({ fraction: Math.min(1, done++ / openingDays.length), label: `Hedging ${date}` });
    if (call.signal?.aborted) throw cancelled();
    yield* openings.filter(isSkipped);
    const spot = market?.fit.spot ?? day.statedSpot;
    if (spot === null) continue;
    const today = { date, spot, market: market && openMarket(market) };
    yield* carrier.end(
      today,
      openings.filter((opening): opening is OpenedHedge => !isSkipped(opening)),
      await spansOf(market, carrier.begin(today)),
    );
    if (date >= lastOpening && carrier.isIdle) break;
  }
  yield* carrier.finish();
}
