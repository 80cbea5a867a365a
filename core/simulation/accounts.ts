// Each strategy's error along a block of paths. All money is discounted to today, so the bank needs no accrual.
import { growthFactor } from '../models/carry.ts';
import type { Model } from '../models/model.ts';
import { createModel } from '../models/models.ts';
import { directValuer } from './curves.ts';
import { BLOCK_PATHS, type Spots } from './paths.ts';
import { addPayoff } from './payoff.ts';
import { type Holdings, netHoldings, paymentFor, type SimulationPlan } from './plan.ts';
import type { Stop } from './schedule.ts';
import { emptySamples, lookUp, type Table } from './table.ts';
import { rebalancesAt, type StopTables } from './tabulation.ts';

export interface Tabulated {
  readonly plan: SimulationPlan;
  readonly stops: readonly Stop[];
  readonly tables: readonly StopTables[];
}

/** Whether the strategy's bank is still the same on every path, so that its error is a function of spot. */
export function dependsOnSpotAlone({ plan, tables }: Tabulated, strategy: number, stop: number): boolean {
  return (
    plan.strategies[strategy].rebalanceEvery === undefined &&
    tables.every(({ payoffs, payments }, i) => i > stop || !(payoffs[strategy] ?? payments[strategy]))
  );
}

/** One strategy's bank and underlying on each path of a block. */
export class Account {
  private readonly run: Tabulated;
  private readonly index: number;
  private readonly marks: Model;
  private readonly hedger: Model;
  private readonly opening: number;
  private readonly bank = new Float64Array(BLOCK_PATHS);
  /** Of the delta hedge, as of time 0: they grow as dividends are reinvested. */
  private readonly units = new Float64Array(BLOCK_PATHS);
  private readonly samples = emptySamples(BLOCK_PATHS);
  private readonly errors = new Float64Array(BLOCK_PATHS);

  constructor(run: Tabulated, index: number) {
    const { plan } = run;
    const strategy = plan.strategies[index];
    this.run = run;
    this.index = index;
    this.marks = createModel(plan.marks, plan.carry);
    this.hedger = createModel(plan.hedger, plan.carry);
    const bought = directValuer(this.marks, netHoldings(plan, strategy, 0), 0)(Math.log(plan.spot)).value;
    this.opening = -bought - strategy.entryCost;
    this.reopen();
  }

  /**
   * Call at each stop in turn, from 0. It takes payoffs and pays for any roll, calls `observe`, and then trades.
   * For a delta hedge, `observe` must call `errorsAt`, whose slopes the trade reuses.
   */
  advance(stop: number, spots: Spots, observe: () => void): void {
    const { plan, stops, tables } = this.run;
    const strategy = plan.strategies[this.index];
    const { roll, rebalanceEvery } = strategy;
    const { values, payoffs, payments, targets } = tables[stop];
    const [payoff, payment] = [payoffs[this.index], payments[this.index]];
    if (stop === 0) this.reopen();
    if (payoff) addPayoff(payoff, spots.levels, this.bank);
    if (roll && payment) {
      this.value(payment, stop, spots.logs, this.marks, () => paymentFor(roll.purchase, plan.costs));
      add(this.samples.values, this.bank, this.bank.subarray(0, spots.logs.length));
    }
    const observed = stop > 0 && stops[stop].observed;
    if (observed) observe();
    if (targets && rebalancesAt(rebalanceEvery, stop, stops)) {
      const valuedAlready = observed && targets === values[this.index];
      if (!valuedAlready)
        this.value(targets, stop, spots.logs, this.hedger, () => netHoldings(plan, strategy, 0));
      rebalance(
        this.samples.slopes,
        spots.levels,
        this.perSpot(stop),
        plan.costs.underlying,
        this.units,
        this.bank,
      );
    }
  }

  /** The array is reused. Spot's levels matter only to a delta hedge. */
  errorsAt(stop: number, logs: Float64Array, levels?: Float64Array): Float64Array {
    const { plan, stops, tables } = this.run;
    const strategy = plan.strategies[this.index];
    const errors = this.errors.subarray(0, logs.length);
    this.value(tables[stop].values[this.index], stop, logs, this.marks, () =>
      netHoldings(plan, strategy, stops[stop].time),
    );
    if (levels && strategy.rebalanceEvery !== undefined) {
      addWithUnderlying(this.samples.values, this.bank, this.units, levels, this.perSpot(stop), errors);
    } else add(this.samples.values, this.bank, errors);
    return errors;
  }

  private reopen(): void {
    this.bank.fill(this.opening);
    this.units.fill(0);
  }

  /** The discounted worth of one of `units`, for each unit of spot. */
  private perSpot(stop: number): number {
    return 1 / growthFactor(this.run.plan.carry, 0, this.run.stops[stop].time);
  }

  /** Fills `samples` from the table, or directly on the rare paths that it does not cover. */
  private value(
    table: Table,
    stop: number,
    logs: Float64Array,
    model: Model,
    holdings: () => Holdings,
  ): void {
    const { values, slopes } = this.samples;
    if (!lookUp(table, logs, 0, this.samples)) return;
    const direct = directValuer(model, holdings(), this.run.stops[stop].time);
    for (let i = 0; i < logs.length; i++) {
      if (Number.isNaN(values[i])) ({ value: values[i], slope: slopes[i] } = direct(logs[i]));
    }
  }
}

function add(values: Float64Array, bank: Float64Array, sums: Float64Array): void {
  for (let i = 0, count = sums.length; i < count; i++) sums[i] = values[i] + bank[i];
}

function addWithUnderlying(
  values: Float64Array,
  bank: Float64Array,
  units: Float64Array,
  spots: Float64Array,
  perSpot: number,
  sums: Float64Array,
): void {
  for (let i = 0, count = sums.length; i < count; i++)
    sums[i] = values[i] + bank[i] + units[i] * spots[i] * perSpot;
}

/** The money to hold in the underlying is what cancels the short targets' slope in log spot. */
function rebalance(
  slopes: Float64Array,
  spots: Float64Array,
  perSpot: number,
  costRate: number,
  units: Float64Array,
  bank: Float64Array,
): void {
  for (let i = 0, count = spots.length; i < count; i++) {
    const price = spots[i] * perSpot;
    const wanted = -slopes[i];
    const bought = wanted - units[i] * price;
    bank[i] -= bought + costRate * Math.abs(bought);
    units[i] = wanted / price;
  }
}
