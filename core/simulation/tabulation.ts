import { badInput } from '../errors.ts';
import { clamp, sumOf } from '../math/arrays.ts';
import type { Basket } from '../models/position.ts';
import type { WorldParams } from '../models/worlds.ts';
import type { Monitor } from '../monitor.ts';
import type { Years } from '../units.ts';
import { type TableBudget, tabulateBaskets, toleranceOf } from './curves.ts';
import { type Paths, pathWalker } from './paths.ts';
import { type ModelPlan, netBasket, notionalOf, paymentFor, type Strategy } from './plan.ts';
import { type Prices, pricesOf } from './prices.ts';
import { rebalancesAt, type Stop } from './schedule.ts';
import { heightOf, LOWEST_HEIGHT, type Sheet, tabulateSheets } from './sheet.ts';
import type { Range, Table } from './table.ts';

/** At 32 bytes a cell, all tables together stay under 130 MB. */
const TOTAL_CELLS = 4_000_000;
const MAX_CELLS = 4096;
/** Tables reach past the first block's paths by this share of their spread, on each side. */
const MARGIN = 0.35;
/** The fourth power of a price that has moved much further, in logs, overflows. */
const MAX_LOG_MOVE = 100;

/** A sheet's tolerance, as a multiple of a table's, by what it serves. A slope is less exact than a value. */
const SHEET_TOLERANCE = { slopes: 0.5, statistics: 4, exposure: 200 };
/** Sheets take the cells that they need, up to 400 MB. */
const MAX_BYTES = 400e6;

/** A sheet, where prices depend on variance too. */
export type Tabled = Table | Sheet;

/** What is worked out once for a stop, so that a path costs the same whatever the legs and the model. */
export interface StopTables {
  /** The log spots that they cover. */
  readonly range: Range;
  /** Each strategy's net holdings, if the stop is observed. */
  readonly values: readonly Tabled[];
  /** For each strategy that resets its delta here, the short targets in its model. It can be one of `values`. */
  readonly targets: readonly (Tabled | null)[];
  /** For each strategy, if it rolls here. */
  readonly payments: readonly (Tabled | null)[];
}

/** What tables must cover at one stop, with the first block's paths to check them on. */
interface Extent {
  readonly time: Years;
  readonly range: Range;
  readonly heights: Range;
  readonly paths: Paths;
}

export function deltaModel({ world, hedger }: ModelPlan, { minimumVariance }: Strategy): WorldParams {
  return minimumVariance ? world : hedger;
}

export function tabulateStops(plan: ModelPlan, stops: readonly Stop[], monitor: Monitor): StopTables[] {
  const { strategies } = plan;
  const tableCount = stops.length + strategies.length * stops.filter((stop) => stop.observed).length;
  const budget: TableBudget = {
    spot: plan.spot,
    tolerance: plan.tolerance * notionalOf(plan),
    maxCells: clamp(Math.floor(TOTAL_CELLS / tableCount), 64, MAX_CELLS),
  };
  const marks = tabulator(plan, plan.marks, budget);
  const deltas = strategies.map((strategy) => tabulator(plan, deltaModel(plan, strategy), budget));
  const marksGiveDelta = strategies.map(
    (strategy) =>
      plan.marks.kind !== 'heston' &&
      JSON.stringify(deltaModel(plan, strategy)) === JSON.stringify(plan.marks),
  );
  const tables: StopTables[] = [];
  let bytes = 0;
  forEachExtent(plan, stops, (i, extent) => {
    monitor.progress(i / stops.length, 'Valuing the hedges');
    const { time, observed, horizon } = stops[i];
    const books = strategies.map((strategy) => netBasket(plan, strategy, time));
    const values = observed ? marks(books, extent, horizon ? 'statistics' : 'exposure') : [];
    tables.push({
      range: extent.range,
      values,
      targets: strategies.map(({ rebalanceEvery }, s) => {
        if (!rebalancesAt(rebalanceEvery, i, stops)) return null;
        return observed && marksGiveDelta[s] ? values[s] : deltas[s]([books[s]], extent, 'slopes')[0];
      }),
      payments: strategies.map(({ roll }) =>
        roll?.time === time ? marks([paymentFor(roll.purchase, plan.costs)], extent, 'statistics')[0] : null,
      ),
    });
    bytes += sumOf(distinctTables([tables[i]]), (table) => table.coefficients.byteLength);
    if (bytes > MAX_BYTES) {
      throw badInput(
        `This world's tables of prices would take over ${MAX_BYTES / 1e6} MB. Use a lower vol of vol, or fewer methods or steps.`,
      );
    }
  });
  return tables;
}

function tabulator(
  { carry }: ModelPlan,
  model: WorldParams,
  fine: TableBudget,
): (books: readonly Basket[], extent: Extent, use: keyof typeof SHEET_TOLERANCE) => Tabled[] {
  const prices: Prices = pricesOf(model, carry);
  return (books, { time, range, heights, paths: { logs, variances } }, use) => {
    if (model.kind !== 'heston' || !variances) return tabulateBaskets(prices(), books, time, range, fine);
    const budget = {
      ...fine,
      maxCells: MAX_CELLS,
      tolerance: fine.tolerance * SHEET_TOLERANCE[use],
    };
    return tabulateSheets(
      books,
      (variance, some) => tabulateBaskets(prices(variance), some, time, range, budget),
      heights,
      { logs, variances },
      toleranceOf(budget),
    );
  };
}

function forEachExtent(
  plan: ModelPlan,
  stops: readonly Stop[],
  visit: (stop: number, extent: Extent) => void,
): void {
  const start = Math.log(plan.spot);
  let spots: Range = { low: start - 1e-3, high: start + 1e-3 };
  let variances: Range = { low: Infinity, high: 0 };
  pathWalker(plan, stops)(0, (stop, paths) => {
    spots = extremes(paths.logs, spots);
    if (!(spots.high - start <= MAX_LOG_MOVE && start - spots.low <= MAX_LOG_MOVE)) {
      throw badInput(
        `Spot moves by a factor of over e^${MAX_LOG_MOVE} on these paths. Use a lower volatility or smaller jumps.`,
      );
    }
    if (paths.variances) variances = extremes(paths.variances, variances);
    const { low, high } = widened({
      low: heightOf(variances.low) - 1e-3,
      high: heightOf(variances.high) + 1e-3,
    });
    const heights = { low: Math.max(LOWEST_HEIGHT, low), high };
    visit(stop, { time: stops[stop].time, range: widened(spots), heights, paths });
  });
}

function widened({ low, high }: Range): Range {
  return { low: low - MARGIN * (high - low), high: high + MARGIN * (high - low) };
}

function extremes(values: Float64Array, { low, high }: Range): Range {
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return { low, high };
}

function distinctTables(stops: readonly StopTables[]): Tabled[] {
  const all = stops.flatMap(({ values, targets, payments }) => [...values, ...targets, ...payments]);
  return [...new Set(all)].filter((table) => table !== null);
}

/** Moves the coefficients into one block of shared memory, so that sending the tables to a worker copies none. */
export function shareTables(stops: readonly StopTables[]): void {
  const tables = distinctTables(stops);
  const memory = new SharedArrayBuffer(sumOf(tables, (table) => table.coefficients.byteLength));
  let used = 0;
  for (const table of tables) {
    const shared = new Float64Array(memory, used, table.coefficients.length);
    shared.set(table.coefficients);
    table.coefficients = shared;
    used += shared.byteLength;
  }
}
