import { productWith } from '#core/instruments/products.ts';
import { LastUsed } from '#core/last-used.ts';
import { openMarket, type PackedMarket } from '#core/market/packed-market.ts';
import type { Monitor } from '#core/monitor.ts';
import { settingIn, standingOf } from '#core/risk/standing.ts';
import type { PackedPosition } from '#core/risk/totals/packed.ts';
import { type PastDay, type Replay, replay } from '#core/risk/totals/replay.ts';
import { shifted, type ShiftedViews, type Shifter, shifterOf } from '#core/risk/totals/shift.ts';
import { testDay, type TestedDay } from '#core/tracking/risk/breaches.ts';
import { portfolioLegs } from '#core/tracking/risk/leg-risk.ts';
import { assess } from '#core/tracking/risk/report.ts';
import { type NamedLedger, netOn } from '#core/tracking/risk/totals.ts';
import { tryTrade } from '#core/tracking/risk/trial.ts';
import type { IsoDate } from '#core/units.ts';
import { inMarket } from './in-market.ts';

/** A position with and without a trial trade, in each of two windows. */
const shifters = new LastUsed<Shifter>(4);

export const riskJobs = {
  'risk/assess': inMarket(assess),
  'risk/legs': inMarket(portfolioLegs),
  'risk/trial': inMarket(tryTrade),
  'risk/replay': inMarket(
    (
      market,
      ledgers: readonly NamedLedger[],
      date: IsoDate,
      history: readonly PastDay[],
      monitor: Monitor,
    ): Replay => {
      const standing = standingOf(settingIn(market), netOn(market, ledgers, date));
      return replay(standing, productWith(market.underlying, market.terms), history, monitor);
    },
  ),
  'risk/shift': shifted,
  /** `key` always names the same position. */
  'risk/shift-views': (key: string, position: PackedPosition, ...asked: Parameters<Shifter>): ShiftedViews =>
    (shifters.get(key) ?? shifters.keep(key, shifterOf(position)))(...asked),
  /** Each of `markets` against the next. */
  'risk/test-days': (
    markets: readonly PackedMarket[],
    ledgers: readonly NamedLedger[],
    monitor: Monitor,
  ): TestedDay[] =>
    markets.slice(1).flatMap((next, i) => {
      monitor.checkCancelled();
      return testDay(openMarket(markets[i]), openMarket(next), ledgers) ?? [];
    }),
};
