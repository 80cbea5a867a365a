import type { Basket } from '../models/position.ts';
import { varianceBetaOf } from '../models/worlds.ts';
import type { Years } from '../units.ts';
import { lookUpBlock } from './block-loops.ts';
import { directValuer } from './curves.ts';
import { BLOCK_PATHS } from './kernels.ts';
import type { Paths } from './paths.ts';
import { type ModelPlan, netBasket, paymentFor, type Strategy } from './plan.ts';
import { type Prices, pricesOf } from './prices.ts';
import type { Stop } from './schedule.ts';
import { readSheet } from './sheet.ts';
import { emptySamples } from './table.ts';
import { deltaModel, type StopTables, type Tabled } from './tabulation.ts';
import type { Valuer } from './valuer.ts';

/** Reads a strategy's tables, and values directly on the rare paths that they do not cover. */
export class TableValuer implements Valuer {
  readonly opening: number;
  private readonly plan: ModelPlan;
  private readonly stops: readonly Stop[];
  private readonly tables: readonly StopTables[];
  private readonly index: number;
  private readonly strategy: Strategy;
  private readonly marks: Prices;
  private readonly deltas: Prices;
  private readonly varianceBeta: number;
  private readonly samples = emptySamples(BLOCK_PATHS);

  constructor(plan: ModelPlan, stops: readonly Stop[], tables: readonly StopTables[], index: number) {
    [this.plan, this.stops, this.tables, this.index] = [plan, stops, tables, index];
    this.strategy = plan.strategies[index];
    const deltas = deltaModel(plan, this.strategy);
    this.marks = pricesOf(plan.marks, plan.carry);
    this.deltas = pricesOf(deltas, plan.carry);
    this.varianceBeta = varianceBetaOf(deltas);
    this.opening = directValuer(this.marks(), this.held(0), 0)(Math.log(plan.spot)).value;
  }

  settlement(paths: Paths): Float64Array {
    return paths.levels;
  }

  value(stop: number, paths: Paths): Float64Array {
    const { time } = this.stops[stop];
    this.read(this.tables[stop].values[this.index], time, paths, this.marks, () => this.held(time));
    return this.samples.values;
  }

  payment(stop: number, paths: Paths): Float64Array {
    const paid = (): Basket => paymentFor(this.strategy.roll!.purchase, this.plan.costs);
    this.read(this.tables[stop].payments[this.index]!, this.stops[stop].time, paths, this.marks, paid);
    return this.samples.values;
  }

  slopes(stop: number, paths: Paths, valued: boolean): Float64Array {
    const { values, targets } = this.tables[stop];
    const table = targets[this.index]!;
    if (!valued || table !== values[this.index])
      this.read(table, this.stops[stop].time, paths, this.deltas, () => this.held(0));
    return this.samples.slopes;
  }

  private held(time: Years): Basket {
    return netBasket(this.plan, this.strategy, time);
  }

  private read(table: Tabled, time: Years, paths: Paths, prices: Prices, holdings: () => Basket): void {
    const { samples, varianceBeta } = this;
    const { logs } = paths;
    const variances = paths.variances!;
    const twoFactor = 'heights' in table;
    const missed = twoFactor
      ? readSheet(table, { logs, variances }, varianceBeta, samples)
      : lookUpBlock(table, logs, samples);
    if (!missed) return;
    const { values, slopes } = samples;
    const valuerAt = (variance?: number) => directValuer(prices(variance), holdings(), time, varianceBeta);
    const bySpot = twoFactor ? null : valuerAt();
    for (let i = 0; i < logs.length; i++) {
      if (Number.isNaN(values[i]))
        ({ value: values[i], slope: slopes[i] } = (bySpot ?? valuerAt(variances[i]))(logs[i]));
    }
  }
}
