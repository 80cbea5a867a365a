import { analyseHedge } from '#core/hedging/analysis.ts';
import { buildHedge } from '#core/hedging/plan/build-hedge.ts';
import { type Choices, choicesOf } from '#core/hedging/plan/choices.ts';
import { compareMethods, type MethodComparison } from '#core/hedging/plan/compare.ts';
import { frontierOf, type FrontierPoint } from '#core/hedging/plan/frontier.ts';
import { type RungSuggestion, suggestRungs } from '#core/hedging/plan/suggest-rungs.ts';
import { standingAfter } from '#core/hedging/positions.ts';
import type { HedgeRequest } from '#core/hedging/request.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import { openMarket, type PackedMarket } from '#core/market/packed-market.ts';
import type { Monitor } from '#core/monitor.ts';
import type { Horizon } from '#core/risk/analysis.ts';
import { type Stress, stressOf } from '#core/risk/stress.ts';
import { type WhatIf, whatIf } from '#core/tracking/portfolio/what-if.ts';
import type { IsoDate } from '#core/units.ts';

interface Asked {
  market: PackedMarket;
  request: HedgeRequest;
}

export const hedgeJobs = {
  'hedge/choices': (market: PackedMarket): Choices => choicesOf(openMarket(market)),
  'hedge/build': ({ market, request }: Asked, monitor: Monitor): BuiltHedge =>
    buildHedge(openMarket(market), request, monitor),
  'hedge/analyse': analyseHedge,
  'hedge/stress': ({ hedge, date }: { hedge: BuiltHedge; date?: IsoDate }): Stress =>
    stressOf(standingAfter(hedge), date ?? hedge.rungs[hedge.rungs.length - 1].expiry),
  'hedge/frontier': ({ market, request }: Asked, monitor: Monitor): FrontierPoint[] =>
    frontierOf(openMarket(market), request, monitor),
  'hedge/compare': ({ market, request }: Asked, monitor: Monitor): MethodComparison[] =>
    compareMethods(openMarket(market), request, monitor),
  'hedge/suggest': (
    { market, request, horizon }: Asked & { horizon: IsoDate },
    monitor: Monitor,
  ): RungSuggestion[] => suggestRungs(openMarket(market), request, horizon, monitor),
  'hedge/what-if': (input: { hedge: BuiltHedge; horizons: readonly Horizon[]; date?: IsoDate }): WhatIf =>
    whatIf(standingAfter(input.hedge), input.horizons, input.date),
};
