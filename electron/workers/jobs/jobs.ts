import { openHedges, respan } from '#core/backtest/open-hedges.ts';
import type { IncomingFile, OutgoingFile } from '#core/files.ts';
import { analyseHedge } from '#core/hedging/analysis.ts';
import { buildHedge } from '#core/hedging/plan/build-hedge.ts';
import { choicesOf } from '#core/hedging/plan/choices.ts';
import { frontierOf } from '#core/hedging/plan/frontier.ts';
import { suggestRungs } from '#core/hedging/plan/suggest-rungs.ts';
import { portfolioPlan } from '#core/hedging/simulated/portfolio-plan.ts';
import { compareOnChain } from '#core/lab/chain-comparison.ts';
import { curvesOnChain } from '#core/lab/chain-curves.ts';
import { estimateLab } from '#core/lab/estimate.ts';
import { startExperiment } from '#core/lab/experiment.ts';
import { fitLevel, fitMarket } from '#core/market/build-market.ts';
import { summariseMarket, viewSeries, wholeChain } from '#core/market/chain-view.ts';
import { type Glance, glanceAt, type GlanceInput } from '#core/market/history.ts';
import { type PackedSnapshot, packSnapshot } from '#core/market/packed-snapshot.ts';
import { sampleSnapshot } from '#core/market/sample/history.ts';
import type { Monitor } from '#core/monitor.ts';
import { stressOf } from '#core/risk/stress.ts';
import type { SimulationPlan } from '#core/simulation/plan.ts';
import type { PreparedSimulation } from '#core/simulation/prepared.ts';
import { prepareSimulation, runPiece } from '#core/simulation/simulation.ts';
import { summarise } from '#core/simulation/summary.ts';
import { shareTables } from '#core/simulation/tabulation.ts';
import { bookFills } from '#core/tracking/events/booking.ts';
import { changeQuestions, yardstickOf } from '#core/tracking/events/fill-checks.ts';
import { nextTicket, planHedge } from '#core/tracking/events/next-trade.ts';
import { planClose, planFutureRoll } from '#core/tracking/events/unwinding.ts';
import { heldIn } from '#core/tracking/marks/held.ts';
import { observe } from '#core/tracking/marks/observation.ts';
import { compareChoices } from '#core/tracking/outcomes/choices.ts';
import { judge } from '#core/tracking/outcomes/judge.ts';
import { inceptionBand } from '#core/tracking/portfolio/band.ts';
import { type Standpoint, standpointOf, track } from '#core/tracking/portfolio/view.ts';
import { whatIf } from '#core/tracking/portfolio/what-if.ts';
import type { IsoDate } from '#core/units.ts';
import type { Archive } from '../../reports/archive/schema.ts';
import type { WriteRequest, Written } from '../../reports/write.ts';
import { importJobs } from './import.ts';
import { inMarket, onSnapshot } from './in-market.ts';
import { riskJobs } from './risk.ts';

/** A pure function of cloneable data, run on a worker. It is given a `Monitor` after its other arguments. */
export type Job = (...args: never[]) => unknown;

export const jobs = {
  /** Does nothing, on a worker that is then ready for the next job. */
  'pool/warm': (): null => null,
  ...importJobs,
  ...riskJobs,

  'market/level': onSnapshot(fitLevel),
  'market/fit': onSnapshot(fitMarket),
  'market/glance': (days: readonly GlanceInput[]): Glance[] => days.map(glanceAt),
  'market/summary': inMarket(summariseMarket),
  'market/chain': inMarket(wholeChain),
  'market/series': inMarket(viewSeries),
  'sample/generate': (dates: readonly IsoDate[], monitor: Monitor): PackedSnapshot[] =>
    dates.map((date, i) => {
      monitor.progress(i / dates.length, `Generating the sample chain of ${date}`);
      return packSnapshot(sampleSnapshot(date));
    }),

  'hedge/choices': inMarket(choicesOf),
  'hedge/build': inMarket(buildHedge),
  'hedge/analyse': analyseHedge,
  'hedge/stress': stressOf,
  'hedge/frontier': inMarket(frontierOf),
  'hedge/compare': inMarket(compareOnChain),
  'hedge/curves': inMarket(curvesOnChain),
  'hedge/suggest': inMarket(suggestRungs),

  'portfolio/band': inceptionBand,
  'portfolio/observe': inMarket(observe),
  'portfolio/track': track,
  'portfolio/summarise': (all: readonly Readonly<Parameters<typeof standpointOf>>[]): Standpoint[] =>
    all.map((one) => standpointOf(...one)),
  'portfolio/book': inMarket(bookFills),
  'portfolio/check': inMarket(changeQuestions),
  'portfolio/yardstick': inMarket(yardstickOf),
  'portfolio/next-ticket': inMarket(nextTicket),
  'portfolio/plan-hedge': inMarket(planHedge),
  'portfolio/plan-close': inMarket(planClose),
  'portfolio/plan-future-roll': inMarket(planFutureRoll),
  'portfolio/held': inMarket(heldIn),
  'portfolio/what-if': whatIf,

  'outcome/judge': judge,
  'outcome/choice': compareChoices,

  'backtest/open': inMarket(openHedges),
  'backtest/respan': inMarket(respan),

  'lab/estimate': estimateLab,
  'lab/start': startExperiment,
  'simulation/plan': portfolioPlan,
  'simulation/prepare': (plan: SimulationPlan, monitor: Monitor): PreparedSimulation => {
    const prepared = prepareSimulation(plan, monitor);
    shareTables(prepared.tables);
    return prepared;
  },
  /** Its counts are shared memory that only this piece writes while it runs. */
  'simulation/piece': runPiece,
  'simulation/summarise': summarise,

  // Loaded on first use, so that a worker that writes no report starts no slower for them.
  'report/write': async (request: WriteRequest, monitor: Monitor): Promise<Written> =>
    (await import('../../reports/write.ts')).writeReport(request, monitor),
  'portfolio/pack': async (archive: Archive): Promise<OutgoingFile> =>
    (await import('../../reports/archive/archive-file.ts')).packArchive(archive),
  'portfolio/unpack': async (file: IncomingFile): Promise<Archive> =>
    (await import('../../reports/archive/archive-file.ts')).unpackArchive(file),
} satisfies Record<string, Job>;
