import type { FillRef } from '#core/import/positions/fill-ref.ts';
import { productWith } from '#core/instruments/products.ts';
import { LastUsed } from '#core/last-used.ts';
import { openMarket, type PackedMarket } from '#core/market/packed-market.ts';
import type { Monitor } from '#core/monitor.ts';
import { settingIn, standingOf } from '#core/risk/standing.ts';
import type { PackedPosition } from '#core/risk/totals/packed.ts';
import { type PastDay, type Replay, replay } from '#core/risk/totals/replay.ts';
import {
  type Shift,
  type Shifted,
  shifted,
  type ShiftedViews,
  type Shifter,
  shifterOf,
  type View,
} from '#core/risk/totals/shift.ts';
import { testDay, type TestedDay } from '#core/tracking/risk/breaches.ts';
import { type PortfolioLegs, portfolioLegs } from '#core/tracking/risk/leg-risk.ts';
import { assess, type Assessment } from '#core/tracking/risk/report.ts';
import { type NamedLedger, netOn } from '#core/tracking/risk/totals.ts';
import { type Trial, tryTrade } from '#core/tracking/risk/trial.ts';
import type { IsoDate } from '#core/units.ts';

interface HeldOn {
  market: PackedMarket;
  ledgers: readonly NamedLedger[];
  date: IsoDate;
}

/** A position with and without a trial trade, in each of two windows. */
const shifters = new LastUsed<Shifter>(4);

export const riskJobs = {
  'risk/assess': ({ market, ledgers, date, today }: HeldOn & { today: IsoDate | null }): Assessment =>
    assess(openMarket(market), ledgers, date, today),
  'risk/legs': ({ market, ledgers, date }: HeldOn): PortfolioLegs =>
    portfolioLegs(openMarket(market), ledgers, date),
  'risk/shift': (input: { position: PackedPosition; shift: Shift }): Shifted =>
    shifted(input.position, input.shift),
  /** `key` always names the same position. */
  'risk/shift-views': (input: {
    key: string;
    position: PackedPosition;
    shift: Shift;
    views: readonly View[];
  }): ShiftedViews => {
    const shifter = shifters.get(input.key) ?? shifters.keep(input.key, shifterOf(input.position));
    return shifter(input.shift, input.views);
  },
  'risk/trial': ({ market, ledgers, date, fills }: HeldOn & { fills: readonly FillRef[] }): Trial =>
    tryTrade(openMarket(market), ledgers, date, fills),
  'risk/replay': (input: HeldOn & { history: readonly PastDay[] }, monitor: Monitor): Replay => {
    const market = openMarket(input.market);
    const standing = standingOf(settingIn(market), netOn(market, input.ledgers, input.date));
    return replay(standing, productWith(market.underlying, market.terms), input.history, monitor);
  },
  /** Each of `markets` against the next. */
  'risk/test-days': (
    input: { markets: readonly PackedMarket[]; ledgers: readonly NamedLedger[] },
    monitor: Monitor,
  ): TestedDay[] =>
    input.markets.slice(1).flatMap((next, i) => {
      monitor.checkCancelled();
      return testDay(openMarket(input.markets[i]), openMarket(next), input.ledgers) ?? [];
    }),
};
