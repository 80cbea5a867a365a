import type { HedgeSettings } from '#core/hedging/request.ts';
import type { Contract } from '#core/instruments/contracts.ts';
import type { FutureRef } from '#core/instruments/references.ts';
import { openMarket, type PackedMarket } from '#core/market/packed-market.ts';
import type { Monitor } from '#core/monitor.ts';
import type { Horizon } from '#core/risk/analysis.ts';
import type { Standing } from '#core/risk/standing.ts';
import { inceptionBand } from '#core/tracking/portfolio/band.ts';
import { type Booked, bookFills, type Booking } from '#core/tracking/events/booking.ts';
import { changeQuestions, yardstickOf } from '#core/tracking/events/fill-checks.ts';
import { type Held, heldIn } from '#core/tracking/marks/held.ts';
import type { Event, Trade } from '#core/tracking/ledger/ledger.ts';
import { type NextHedge, planHedge, type PlannedHedge } from '#core/tracking/events/next-trade.ts';
import { type Observation, observe } from '#core/tracking/marks/observation.ts';
import type { SavedHedge } from '#core/tracking/portfolio/portfolio.ts';
import type { Yardstick } from '#core/tracking/marks/price-checks.ts';
import { planClose, planFutureRoll, type PlannedTrade } from '#core/tracking/events/unwinding.ts';
import {
  type Standpoint,
  standpointOf,
  track,
  type Tracked,
  type TrackedLedger,
} from '#core/tracking/portfolio/view.ts';
import { type WhatIf, whatIf } from '#core/tracking/portfolio/what-if.ts';
import type { IsoDate } from '#core/units.ts';

interface Observed {
  tracked: TrackedLedger;
  observations: readonly Observation[];
}

interface InMarket {
  market: PackedMarket;
  events: readonly Event[];
}

export const trackingJobs = {
  'portfolio/band': inceptionBand,
  'portfolio/observe': (input: {
    market: PackedMarket;
    snapshotId: number;
    contracts: readonly Contract[];
  }): Observation => observe(openMarket(input.market), input.snapshotId, input.contracts),
  'portfolio/track': ({ tracked, observations }: Observed): Tracked => track(tracked, observations),
  'portfolio/summarise': (portfolios: readonly Observed[]): Standpoint[] =>
    portfolios.map(({ tracked, observations }) => standpointOf(tracked, observations)),
  'portfolio/book': (input: InMarket & { booking: Booking }): Booked =>
    bookFills(openMarket(input.market), input.events, input.booking),
  'portfolio/check': (input: InMarket & { before: Trade; after: Trade; isHeld?: boolean }): string[] =>
    changeQuestions(openMarket(input.market), input.events, input.before, input.after, input.isHeld ?? false),
  'portfolio/yardstick': (input: { market: PackedMarket; date: IsoDate }): Yardstick =>
    yardstickOf(openMarket(input.market), input.date),
  'portfolio/plan-hedge': (
    input: InMarket & { purpose: 'roll' | 'rehedge'; last?: SavedHedge['request']; changes: NextHedge },
    monitor: Monitor,
  ): PlannedHedge =>
    planHedge(openMarket(input.market), input.events, input.purpose, input.last, input.changes, monitor),
  'portfolio/plan-close': (input: InMarket & { feePerContract: number }): PlannedTrade =>
    planClose(openMarket(input.market), input.events, input.feePerContract),
  'portfolio/plan-future-roll': (
    input: InMarket & { feePerContract: number; into: FutureRef },
  ): PlannedTrade => planFutureRoll(openMarket(input.market), input.events, input.feePerContract, input.into),
  'portfolio/held': (input: InMarket & { model: HedgeSettings['model'] }): Held | null =>
    heldIn(openMarket(input.market), input.events, input.model),
  'portfolio/what-if': (input: {
    standing: Standing;
    horizons: readonly Horizon[];
    date?: IsoDate;
  }): WhatIf => whatIf(input.standing, input.horizons, input.date),
};
