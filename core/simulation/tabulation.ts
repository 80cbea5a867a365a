import { badInput } from '../errors.ts';
import { clamp, sumOf } from '../math/arrays.ts';
import { discountFactor } from '../models/carry.ts';
import { createModel } from '../models/models.ts';
import type { Monitor } from '../monitor.ts';
import { type TableBudget, tabulateHoldings } from './curves.ts';
import { pathWalker } from './paths.ts';
import { type Payoff, payoffOf } from './payoff.ts';
import { netHoldings, paymentFor, type SimulationPlan } from './plan.ts';
import type { Stop } from './schedule.ts';
import { UNHEDGED } from './strategies.ts';
import type { Range, Table } from './table.ts';

/** At 32 bytes a cell, all tables together stay under 130 MB. */
const TOTAL_CELLS = 4_000_000;
const MAX_CELLS = 4096;
/** Tables reach past the first block's paths by this share of their spread, on each side. */
const MARGIN = 0.35;
/** The fourth power of a price that has moved much further, in logs, overflows. */
const MAX_LOG_MOVE = 100;

/** What is worked out once for a stop, so that a path costs the same whatever the legs and the model. */
export interface StopTables {
  /** The log spots that they cover. */
  readonly range: Range;
  /** Each strategy's net holdings, if the stop is observed. */
  readonly values: readonly Table[];
  /** The short targets in the hedger's model, if a delta hedge trades here. It can be one of `values`. */
  readonly targets: Table | null;
  /** For each strategy, if any of its options expire here. */
  readonly payoffs: readonly (Payoff | null)[];
  /** For each strategy, if it rolls here. */
  readonly payments: readonly (Table | null)[];
}

/** Today's value of the underlying that the targets are written on: the scale of every error. */
function notionalOf({ spot, targets }: SimulationPlan): number {
  return spot * sumOf(targets, (target) => Math.abs(target.weight));
}

/** Errors closer than this differ only by rounding. */
export function resolutionOf(plan: SimulationPlan): number {
  return 1e-12 * notionalOf(plan);
}

export function rebalancesAt(every: number | undefined, stop: number, stops: readonly Stop[]): boolean {
  return every !== undefined && stop % every === 0 && stop < stops.length - 1;
}

export function tabulateStops(plan: SimulationPlan, stops: readonly Stop[], monitor: Monitor): StopTables[] {
  const { carry, strategies } = plan;
  const [marks, hedger] = [createModel(plan.marks, carry), createModel(plan.hedger, carry)];
  const tableCount = stops.length + strategies.length * stops.filter((stop) => stop.observed).length;
  const budget: TableBudget = {
    spot: plan.spot,
    tolerance: plan.tolerance * notionalOf(plan),
    maxCells: clamp(Math.floor(TOTAL_CELLS / tableCount), 64, MAX_CELLS),
  };
  const shortTargets = netHoldings(plan, UNHEDGED, 0);
  const sameModel = JSON.stringify(plan.marks) === JSON.stringify(plan.hedger);
  return rangesOf(plan, stops).map((range, i) => {
    monitor.progress(i / stops.length, 'Valuing the hedges');
    const { time, observed, expiry } = stops[i];
    const books = observed || expiry ? strategies.map((strategy) => netHoldings(plan, strategy, time)) : [];
    const values = observed ? tabulateHoldings(marks, books, time, range, budget) : [];
    const trader = strategies.findIndex((strategy) => rebalancesAt(strategy.rebalanceEvery, i, stops));
    const tabulateTargets = (): Table =>
      observed && sameModel
        ? values[trader]
        : tabulateHoldings(hedger, [shortTargets], time, range, budget)[0];
    return {
      range,
      values,
      targets: trader >= 0 ? tabulateTargets() : null,
      payoffs: books.map(({ options }) => {
        const expiring = options.filter((option) => expiry && option.maturity === time);
        return expiring.length > 0 ? payoffOf(expiring, discountFactor(carry, 0, time)) : null;
      }),
      payments: strategies.map(({ roll }) =>
        roll?.time === time
          ? tabulateHoldings(marks, [paymentFor(roll.purchase, plan.costs)], time, range, budget)[0]
          : null,
      ),
    };
  });
}

function rangesOf(plan: SimulationPlan, stops: readonly Stop[]): Range[] {
  const start = Math.log(plan.spot);
  let reached: Range = { low: start - 1e-3, high: start + 1e-3 };
  const ranges: Range[] = [];
  pathWalker(plan, stops)(0, (_stop, { logs }) => {
    reached = extremes(logs, reached);
    const { low, high } = reached;
    if (high - start > MAX_LOG_MOVE || start - low > MAX_LOG_MOVE) {
      throw badInput(
        `Spot moves by a factor of over e^${MAX_LOG_MOVE} on these paths. Use a lower volatility or smaller jumps.`,
      );
    }
    ranges.push({ low: low - MARGIN * (high - low), high: high + MARGIN * (high - low) });
  });
  return ranges;
}

function extremes(values: Float64Array, { low, high }: Range): Range {
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return { low, high };
}

/** Moves the coefficients into one block of shared memory, so that sending the tables to a worker copies none. */
export function shareTables(stops: readonly StopTables[]): void {
  const all = stops.flatMap(({ values, targets, payments }) => [...values, targets, ...payments]);
  const tables = [...new Set(all)].filter((table) => table !== null);
  const memory = new SharedArrayBuffer(sumOf(tables, (table) => table.coefficients.byteLength));
  let used = 0;
  for (const table of tables) {
    const shared = new Float64Array(memory, used, table.coefficients.length);
    shared.set(table.coefficients);
    table.coefficients = shared;
    used += shared.byteLength;
  }
}
