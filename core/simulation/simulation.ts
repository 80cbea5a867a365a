// A simulation in three parts: prepare once, run its pieces anywhere and in any order, then summarise.
import { clamp } from '../math/arrays.ts';
import { discountFactor } from '../models/carry.ts';
import { type Monitor, unmonitored } from '../monitor.ts';
import { errorWalker } from './accounts.ts';
import { type Bins, binsAround, countInto, histogramOf, percentile, SLOTS } from './bins.ts';
import { mergeMoments, type Moments, momentsOf, statisticsOf } from './moments.ts';
import { BLOCK_PATHS, blockCount } from './paths.ts';
import type { SimulationPlan } from './plan.ts';
import type { ErrorStatistics, StrategyResult } from './result.ts';
import { scheduleOf, type Stop } from './schedule.ts';
import { checkSize } from './settings.ts';
import { notionalOf, type StopTables, tabulateStops } from './tabulation.ts';

/** Steps of one strategy on one path: a piece takes about 30 ms, so other work never waits long for a worker. */
const PIECE_WORK = 8_000_000;
/** As a share of the notional. */
const RESOLUTION = 1e-12;

/** One strategy at one observed stop. */
interface Observation extends Bins {
  readonly stop: number;
  readonly strategy: number;
  readonly centre: number;
}

export interface PreparedSimulation {
  readonly plan: SimulationPlan;
  readonly stops: readonly Stop[];
  readonly tables: readonly StopTables[];
  /** In the order in which a block meets them. */
  readonly observations: readonly Observation[];
  readonly pieces: number;
  readonly blocksPerPiece: number;
  /** The length of the array that pieces count into. */
  readonly countsLength: number;
}

export function prepareSimulation(plan: SimulationPlan, monitor: Monitor): PreparedSimulation {
  checkSize(plan, Math.max(...plan.horizons));
  const stops = scheduleOf(plan);
  const tables = tabulateStops(plan, stops, monitor);
  const observations: Observation[] = [];
  const resolution = RESOLUTION * notionalOf(plan);
  errorWalker(
    plan,
    stops,
    tables,
  )(0, (stop, strategy, errors) => {
    monitor.checkCancelled();
    const centre = stops[stop].horizon ? errors.reduce((sum, error) => sum + error) / errors.length : 0;
    observations.push({ stop, strategy, centre, ...binsAround(errors, resolution) });
  });
  const blocksPerPiece = Math.ceil(PIECE_WORK / (BLOCK_PATHS * stops.length * (plan.strategies.length + 2)));
  const pieces = Math.ceil(blockCount(plan) / blocksPerPiece);
  return {
    plan,
    stops,
    tables,
    observations,
    pieces,
    blocksPerPiece,
    countsLength: observations.length * SLOTS,
  };
}

/** Adds the piece's paths to `counts`, and returns their moments by observation: null except at horizons. */
export function runPiece(
  { plan, stops, tables, observations, blocksPerPiece }: PreparedSimulation,
  piece: number,
  counts: Uint32Array,
  monitor: Monitor,
): (Moments | null)[] {
  const walk = errorWalker(plan, stops, tables);
  const slots = observations.map((_, i) => slotsOf(counts, i));
  const moments: (Moments | null)[] = observations.map(() => null);
  const end = Math.min(blockCount(plan), (piece + 1) * blocksPerPiece);
  for (let block = piece * blocksPerPiece; block < end; block++) {
    let i = 0;
    walk(block, (stop, _strategy, errors) => {
      monitor.checkCancelled();
      countInto(slots[i], observations[i], errors);
      if (stops[stop].horizon) moments[i] = merged(moments[i], momentsOf(errors, observations[i].centre));
      i++;
    });
  }
  return moments;
}

/** Sums round by their order, so merge pieces in theirs to get the same result from any number of workers. */
export function mergePieces(
  earlier: readonly (Moments | null)[],
  next: readonly (Moments | null)[],
): (Moments | null)[] {
  return next.map((moments, i) => moments && merged(earlier[i], moments));
}

export function summarise(
  { plan, stops, observations }: PreparedSimulation,
  moments: readonly (Moments | null)[],
  [counts, ...moreCounts]: readonly Uint32Array[],
): StrategyResult[] {
  for (const more of moreCounts) for (let i = 0; i < counts.length; i++) counts[i] += more[i];
  const results = plan.strategies.map(({ method, label, entryCost }) => ({
    method,
    label,
    errors: [] as ErrorStatistics[],
    exposure: { times: [0], p5: [0 - entryCost], p95: [0 - entryCost] },
  }));
  observations.forEach((observation, i) => {
    const { errors, exposure } = results[observation.strategy];
    const { time } = stops[observation.stop];
    const slots = slotsOf(counts, i);
    const [p5, p95] = [0.05, 0.95].map((share) => percentile(slots, observation, plan.paths, share));
    exposure.times.push(time);
    exposure.p5.push(p5);
    exposure.p95.push(p95);
    if (!moments[i]) return;
    const accrual = 1 / discountFactor(plan.carry, 0, time);
    const statistics = statisticsOf(moments[i], accrual);
    const within = (value: number): number => clamp(value * accrual, statistics.min, statistics.max);
    const histogram = histogramOf(slots, observation, plan.paths, accrual);
    errors.push({ time, ...statistics, p5: within(p5), p95: within(p95), histogram });
  });
  return results;
}

/** All of it on this thread. */
export function simulate(plan: SimulationPlan): StrategyResult[] {
  const prepared = prepareSimulation(plan, unmonitored);
  const counts = new Uint32Array(prepared.countsLength);
  let moments: (Moments | null)[] = [];
  for (let piece = 0; piece < prepared.pieces; piece++) {
    moments = mergePieces(moments, runPiece(prepared, piece, counts, unmonitored));
  }
  return summarise(prepared, moments, [counts]);
}

function slotsOf(counts: Uint32Array, observation: number): Uint32Array {
  return counts.subarray(observation * SLOTS, (observation + 1) * SLOTS);
}

function merged(earlier: Moments | null | undefined, next: Moments): Moments {
  return earlier ? mergeMoments(earlier, next) : next;
}
