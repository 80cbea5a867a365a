// Each strategy's error along a block of paths. All money is discounted to today, so the bank needs no accrual.
import { growthFactor } from '../models/carry.ts';
import type { Model } from '../models/model.ts';
import { createModel } from '../models/models.ts';
import { directCurve } from './curves.ts';
import { BLOCK_PATHS, pathWalker, type Spots } from './paths.ts';
import { addPayoff } from './payoff.ts';
import { type Holdings, netHoldings, paymentFor, type SimulationPlan } from './plan.ts';
import type { Stop } from './schedule.ts';
import { type Curve, slopeAt, type Table, valueAt } from './table.ts';
import { rebalancesAt, type StopTables } from './tabulation.ts';

/** `errors` is reused after the call. */
export type ErrorVisitor = (stop: number, strategy: number, errors: Float64Array) => void;

/** Follows any block of the plan's paths, and shows each strategy's errors at each observed stop after time 0. */
export function errorWalker(
  plan: SimulationPlan,
  stops: readonly Stop[],
  tables: readonly StopTables[],
): (block: number, visit: ErrorVisitor) => void {
  const { carry, costs, strategies } = plan;
  const [marks, hedger] = [createModel(plan.marks, carry), createModel(plan.hedger, carry)];
  const walk = pathWalker(plan, stops);
  const perSpot = stops.map(({ time }) => 1 / growthFactor(carry, 0, time));
  const targets = { options: plan.targets, underlying: 0 };
  const accounts = strategies.map((strategy) => ({
    opening:
      -directCurve(marks, netHoldings(plan, strategy, 0), 0)(Math.log(plan.spot)).value - strategy.entryCost,
    bank: new Float64Array(BLOCK_PATHS),
    units: new Float64Array(BLOCK_PATHS),
  }));
  const scratch = new Float64Array(BLOCK_PATHS);

  const atStop = (stop: number, spots: Spots, visit: ErrorVisitor): void => {
    const { time, observed } = stops[stop];
    const { values, payoffs, payments, targets: targetTable } = tables[stop];
    const work = scratch.subarray(0, spots.logs.length);
    const direct = (model: Model, holdings: () => Holdings) => (): Curve =>
      directCurve(model, holdings(), time);
    strategies.forEach((strategy, s) => {
      const { opening, bank, units } = accounts[s];
      const { roll, rebalanceEvery } = strategy;
      const [payoff, payment] = [payoffs[s], payments[s]];
      if (stop === 0) {
        bank.fill(opening);
        units.fill(0);
      }
      if (payoff) addPayoff(payoff, spots.levels, bank);
      if (roll && payment) {
        addValues(
          payment,
          direct(marks, () => paymentFor(roll.purchase, costs)),
          spots.logs,
          bank,
          work,
        );
        bank.set(work);
      }
      if (observed && stop > 0) {
        addValues(
          values[s],
          direct(marks, () => netHoldings(plan, strategy, time)),
          spots.logs,
          bank,
          work,
        );
        if (rebalanceEvery !== undefined) addUnderlying(units, spots.levels, perSpot[stop], work);
        visit(stop, s, work);
      }
      if (targetTable && rebalancesAt(rebalanceEvery, stop, stops)) {
        readSlopes(
          targetTable,
          direct(hedger, () => targets),
          spots.logs,
          work,
        );
        rebalance(work, spots.levels, perSpot[stop], costs.underlying, units, bank);
      }
    });
  };
  return (block, visit) => walk(block, (stop, spots) => atStop(stop, spots, visit));
}

// The loops below take nearly all of a simulation's time. The rare paths that a table cannot value are mended
// afterwards, which keeps calls out of the loops.

function addValues(
  table: Table,
  direct: () => Curve,
  logs: Float64Array,
  bank: Float64Array,
  sums: Float64Array,
): void {
  let total = 0;
  for (let i = 0; i < logs.length; i++) total += sums[i] = bank[i] + valueAt(table, logs[i]);
  if (Number.isNaN(total)) mend(sums, direct(), (curve, i) => bank[i] + curve(logs[i]).value);
}

function readSlopes(table: Table, direct: () => Curve, logs: Float64Array, slopes: Float64Array): void {
  let total = 0;
  for (let i = 0; i < logs.length; i++) total += slopes[i] = slopeAt(table, logs[i]);
  if (Number.isNaN(total)) mend(slopes, direct(), (curve, i) => curve(logs[i]).slope);
}

function mend(results: Float64Array, curve: Curve, redo: (curve: Curve, path: number) => number): void {
  for (let i = 0; i < results.length; i++) if (Number.isNaN(results[i])) results[i] = redo(curve, i);
}

function addUnderlying(units: Float64Array, spots: Float64Array, perSpot: number, sums: Float64Array): void {
  for (let i = 0; i < spots.length; i++) sums[i] += units[i] * spots[i] * perSpot;
}

/** The targets' slope in log spot is the money to hold in the underlying. */
function rebalance(
  slopes: Float64Array,
  spots: Float64Array,
  perSpot: number,
  costRate: number,
  units: Float64Array,
  bank: Float64Array,
): void {
  for (let i = 0; i < spots.length; i++) {
    const price = spots[i] * perSpot;
    const bought = slopes[i] - units[i] * price;
    bank[i] -= bought + costRate * Math.abs(bought);
    units[i] = slopes[i] / price;
  }
}
