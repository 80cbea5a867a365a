import { exponentiate } from '../math/exp.ts';
import { Random } from '../math/random.ts';
import { discountFactor } from '../models/carry.ts';
import type { PathStep } from '../models/model.ts';
import { createModel } from '../models/models.ts';
import type { SimulationPlan } from './plan.ts';
import type { Stop } from './schedule.ts';

/** Each block has its own random stream, so it does not matter which worker draws it. */
export const BLOCK_PATHS = 2048;

/** One block of paths at one stop. The arrays are reused from stop to stop. */
export interface Spots {
  readonly levels: Float64Array;
  readonly logs: Float64Array;
}

export type PathWalker = (block: number, visit: (stop: number, spots: Spots) => void) => void;

export function blockCount({ paths }: SimulationPlan): number {
  return Math.ceil(paths / BLOCK_PATHS);
}

/** Draws any block of the plan's paths, and shows it at each stop in turn, from time 0. */
export function pathWalker(plan: SimulationPlan, stops: readonly Stop[]): PathWalker {
  const { carry, drift, paths, seed, spot } = plan;
  const world = createModel(plan.world, carry);
  const steps = stops.slice(1).map(({ time: to }, i): PathStep => {
    const from = stops[i].time;
    const excess = drift === null ? 0 : drift * (to - from) + Math.log(discountFactor(carry, from, to));
    return world.pathStep(from, to, excess);
  });
  const buffers = [new Float64Array(BLOCK_PATHS), new Float64Array(BLOCK_PATHS)];
  return (block, visit) => {
    const [levels, logs] = buffers.map((buffer) => buffer.subarray(0, paths - block * BLOCK_PATHS));
    const spots = { levels: levels.fill(spot), logs: logs.fill(Math.log(spot)) };
    const random = new Random(seed, block);
    visit(0, spots);
    for (let i = 0; i < steps.length; i++) {
      steps[i](logs, random);
      exponentiate(logs, spot, levels);
      visit(i + 1, spots);
    }
  };
}
