// Each strategy's error along a block of paths. All money is discounted to today, so the bank needs no accrual.
import { growthFactor } from '../models/carry.ts';
import { addHedged, rebalance } from './block-loops.ts';
import { BLOCK_PATHS } from './kernels.ts';
import type { Paths } from './paths.ts';
import { addPayoff, type Payoff } from './payoff.ts';
import type { SimulationPlan, Strategy } from './plan.ts';
import { rebalancesAt, type Stop } from './schedule.ts';
import type { Valuer } from './valuer.ts';

/** One strategy's bank and underlying on each path of a block. */
export class Account {
  private readonly plan: SimulationPlan;
  private readonly strategy: Strategy;
  private readonly stops: readonly Stop[];
  private readonly payoffs: readonly (Payoff | null)[];
  private readonly valuer: Valuer;
  private readonly bank = new Float64Array(BLOCK_PATHS);
  /** Of the delta hedge, as of time 0: they grow as dividends are reinvested. */
  private readonly units = new Float64Array(BLOCK_PATHS);
  private readonly errors = new Float64Array(BLOCK_PATHS);

  constructor(
    plan: SimulationPlan,
    strategy: Strategy,
    stops: readonly Stop[],
    payoffs: readonly (Payoff | null)[],
    valuer: Valuer,
  ) {
    this.plan = plan;
    this.strategy = strategy;
    this.stops = stops;
    this.payoffs = payoffs;
    this.valuer = valuer;
    this.reopen();
  }

  /**
   * Call at each stop in turn, from 0. It takes payoffs and pays for any roll, calls `observe`, and then trades.
   * For a delta hedge, `observe` must call `errorsAt`, whose work the trade reuses.
   */
  advance(stop: number, paths: Paths, observe: () => void): void {
    const { stops, valuer, bank } = this;
    const { roll, rebalanceEvery } = this.strategy;
    const payoff = this.payoffs[stop];
    if (stop === 0) this.reopen();
    if (payoff) addPayoff(payoff, valuer.settlement(paths), bank);
    if (roll?.time === stops[stop].time)
      add(valuer.payment(stop, paths), bank, bank.subarray(0, paths.levels.length));
    const observed = stop > 0 && stops[stop].observed;
    if (observed) observe();
    if (rebalancesAt(rebalanceEvery, stop, stops)) {
      const slopes = valuer.slopes(stop, paths, observed);
      rebalance(
        slopes,
        { bank, units: this.units },
        paths.levels,
        this.perSpot(stop),
        this.plan.costs.underlying,
      );
    }
  }

  /** The array is reused. Spot's levels matter only to a delta hedge. */
  errorsAt(stop: number, paths: Paths): Float64Array {
    const errors = this.errors.subarray(0, paths.levels.length);
    const values = this.valuer.value(stop, paths);
    if (this.strategy.rebalanceEvery === undefined) add(values, this.bank, errors);
    else addHedged(values, { bank: this.bank, units: this.units }, paths.levels, this.perSpot(stop), errors);
    return errors;
  }

  private reopen(): void {
    this.bank.fill(-this.valuer.opening - this.strategy.entryCost);
    this.units.fill(0);
  }

  /** The discounted worth of one of `units`, for each unit of spot. */
  private perSpot(stop: number): number {
    return 1 / growthFactor(this.plan.carry, 0, this.stops[stop].time);
  }
}

function add(values: Float64Array, bank: Float64Array, sums: Float64Array): void {
  for (let i = 0, count = sums.length; i < count; i++) sums[i] = values[i] + bank[i];
}
