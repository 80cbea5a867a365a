import { openHedges, respan, type StoredDays } from '#core/backtest/open-hedges.ts';
import type { OpenedHedge, Skipped, SpanAsked, Spanning } from '#core/backtest/records.ts';
import type { BacktestRule } from '#core/backtest/rule.ts';
import { openMarket, type PackedMarket } from '#core/market/packed-market.ts';
import type { Monitor } from '#core/monitor.ts';

interface OnDay {
  market: PackedMarket;
  rule: BacktestRule;
}

export const backtestJobs = {
  'backtest/open': (input: OnDay & { stored: StoredDays }, monitor: Monitor): (OpenedHedge | Skipped)[] =>
    openHedges(openMarket(input.market), input.rule, input.stored, monitor),
  'backtest/respan': (
    input: OnDay & { asked: readonly SpanAsked[] },
    monitor: Monitor,
  ): (Spanning | null)[] => respan(openMarket(input.market), input.rule, input.asked, monitor),
};
