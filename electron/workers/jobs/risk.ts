import type { FillRef } from '#core/import/positions/fill-ref.ts';
import { productWith } from '#core/instruments/products.ts';
import { openMarket, type PackedMarket } from '#core/market/packed-market.ts';
import type { Monitor } from '#core/monitor.ts';
import type { PackedPosition } from '#core/risk/totals/packed.ts';
import { type PastDay, type Replay, replay } from '#core/risk/totals/replay.ts';
import {
  type Shift,
  type Shifted,
  shifted,
  type ShiftedViews,
  shiftedViews,
  type View,
} from '#core/risk/totals/shift.ts';
import { testDay, type TestedDay } from '#core/tracking/risk/breaches.ts';
import { type NamedLedger, netOn, standingOfHolding } from '#core/tracking/risk/legs.ts';
import { assess, type Assessment } from '#core/tracking/risk/report.ts';
import { type Trial, tryTrade } from '#core/tracking/risk/trial.ts';
import type { IsoDate } from '#core/units.ts';

interface HeldOn {
  market: PackedMarket;
  ledgers: readonly NamedLedger[];
  date: IsoDate;
}

export const riskJobs = {
  'risk/assess': ({ market, ledgers, date, today }: HeldOn & { today: IsoDate | null }): Assessment =>
    assess(openMarket(market), ledgers, date, today),
  'risk/shift': (input: { position: PackedPosition; shift: Shift }): Shifted =>
    shifted(input.position, input.shift),
  'risk/shift-views': (input: {
    position: PackedPosition;
    shift: Shift;
    views: readonly View[];
  }): ShiftedViews => shiftedViews(input.position, input.shift, input.views),
  'risk/trial': ({ market, ledgers, date, fills }: HeldOn & { fills: readonly FillRef[] }): Trial =>
    tryTrade(openMarket(market), ledgers, date, fills),
  'risk/replay': (input: HeldOn & { history: readonly PastDay[] }, monitor: Monitor): Replay => {
    const market = openMarket(input.market);
    const standing = standingOfHolding(market, netOn(market, input.ledgers, input.date));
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
