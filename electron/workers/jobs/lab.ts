import { startExperiment } from '#core/lab/experiment.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import type { Monitor } from '#core/monitor.ts';
import type { Moments } from '#core/simulation/moments.ts';
import type { SimulationPlan } from '#core/simulation/plan.ts';
import { portfolioPlan, type PortfolioSettings } from '#core/simulation/portfolio.ts';
import type { StrategyResult } from '#core/simulation/result.ts';
import {
  type PreparedSimulation,
  prepareSimulation,
  runPiece,
  summarise,
} from '#core/simulation/simulation.ts';
import { withSharedTables } from '#core/simulation/tabulation.ts';

type PieceMoments = (Moments | null)[];

export const labJobs = {
  'lab/start': startExperiment,
  'simulation/plan': (input: { hedge: BuiltHedge; settings: PortfolioSettings }): SimulationPlan =>
    portfolioPlan(input.hedge, input.settings),
  'simulation/prepare': (plan: SimulationPlan, monitor: Monitor): PreparedSimulation => {
    const prepared = prepareSimulation(plan, monitor);
    return { ...prepared, tables: withSharedTables(prepared.tables) };
  },
  /** `counts` is shared memory that only this piece writes while it runs. */
  'simulation/piece': (
    input: { prepared: PreparedSimulation; piece: number; counts: Uint32Array },
    monitor: Monitor,
  ): PieceMoments => runPiece(input.prepared, input.piece, input.counts, monitor),
  'simulation/summarise': (input: {
    prepared: PreparedSimulation;
    moments: PieceMoments;
    counts: Uint32Array[];
  }): StrategyResult[] => summarise(input.prepared, input.moments, input.counts),
};
