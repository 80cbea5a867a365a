import { formatNumber } from '#core/format.ts';
import { sumOf } from '#core/math/arrays.ts';
import type { SimulationPlan } from '#core/simulation/plan.ts';
import type { HorizonMoments } from '#core/simulation/prepared.ts';
import type { StrategyResult } from '#core/simulation/result.ts';
import { mergeHorizons } from '#core/simulation/simulation.ts';
import type { CallOptions, JobRunner } from '../../workers/job.ts';
import { mapLimited } from '../context/concurrency.ts';

/** The share of the progress bar that building the tables takes. */
const PREPARATION = 0.05;

/** Each lane takes the next piece when its last one ends, and counts into its own memory. */
export async function simulateOnPool(
  jobs: JobRunner,
  plan: SimulationPlan,
  { signal, onProgress }: CallOptions,
): Promise<StrategyResult[]> {
  const failure = new AbortController();
  const options = {
    background: true,
    signal: AbortSignal.any([failure.signal, ...(signal ? [signal] : [])]),
  };
  const prepared = await jobs.run('simulation/prepare', [plan], {
    ...options,
    onProgress: ({ fraction, label }) => onProgress?.({ fraction: PREPARATION * fraction, label }),
  });
  const counts = Array.from(
    { length: Math.min(jobs.size, prepared.pieces) },
    () => new Int32Array(new SharedArrayBuffer(prepared.countsLength * Int32Array.BYTES_PER_ELEMENT)),
  );
  const label = `Simulating ${formatNumber(plan.paths, 0)} paths`;
  const waiting = new Map<number, HorizonMoments>();
  let moments: HorizonMoments = [];
  let started = 0;
  let merged = 0;
  const lane = async (ownCounts: Int32Array): Promise<void> => {
    while (started < prepared.pieces) {
      const piece = started++;
      waiting.set(piece, await jobs.run('simulation/piece', [prepared, piece, ownCounts], options));
      for (let next = waiting.get(merged); next; next = waiting.get(merged)) {
        moments = mergeHorizons(moments, next);
        waiting.delete(merged++);
      }
      onProgress?.({ fraction: PREPARATION + ((1 - PREPARATION) * merged) / prepared.pieces, label });
    }
  };
  try {
    await Promise.all(counts.map(lane));
  } catch (error) {
    failure.abort();
    throw error;
  }
  return jobs.run('simulation/summarise', [prepared, moments, counts], options);
}

/** Two at a time, so that one's paths run while the next one's tables are built. */
export async function simulateEach(
  jobs: JobRunner,
  plans: readonly SimulationPlan[],
  { signal, onProgress }: CallOptions,
): Promise<StrategyResult[][]> {
  const failure = new AbortController();
  const done = plans.map(() => 0);
  const simulate = (i: number): Promise<StrategyResult[]> =>
    simulateOnPool(jobs, plans[i], {
      signal: AbortSignal.any([failure.signal, ...(signal ? [signal] : [])]),
      onProgress: ({ fraction, label }) => {
        done[i] = fraction;
        onProgress?.({ fraction: sumOf(done, (each) => each) / plans.length, label });
      },
    });
  try {
    return await mapLimited([...plans.keys()], Math.min(2, jobs.size), simulate);
  } catch (error) {
    failure.abort();
    throw error;
  }
}
