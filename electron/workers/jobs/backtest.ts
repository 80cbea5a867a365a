import { type CarriedHedge, carryHedge } from '#core/backtest/carry-hedges.ts';
import { type OpenedHedge, openHedges, type Skipped } from '#core/backtest/open-hedges.ts';
import type { BacktestRule } from '#core/backtest/rule.ts';
import { openMarket, type PackedMarket } from '#core/market/packed-market.ts';
import type { Monitor } from '#core/monitor.ts';
import type { Observation } from '#core/tracking/observation.ts';
import type { IsoDate } from '#core/units.ts';

export const backtestJobs = {
  'backtest/open': (
    input: { market: PackedMarket; rule: BacktestRule; dates: readonly IsoDate[] },
    monitor: Monitor,
  ): (OpenedHedge | Skipped)[] => openHedges(openMarket(input.market), input.rule, input.dates, monitor),
  'backtest/carry': (
    input: { hedges: readonly OpenedHedge[]; observations: readonly Observation[]; rule: BacktestRule },
    monitor: Monitor,
  ): (CarriedHedge | Skipped)[] =>
    input.hedges.map((hedge) => {
      monitor.checkCancelled();
      return carryHedge(hedge, input.observations, input.rule);
    }),
};
