import { sumOf } from '../math/arrays.ts';
import {
  type BacktestMethod,
  METHOD_NAMES,
  type PerMethod,
  perMethod,
  type Rival,
  RIVALS,
} from './methods.ts';
import { type Ending, type HedgeOutcome, inBasisPoints } from './outcome.ts';
import { type Bootstrap, type Ratio, ratiosAmong } from './ratios.ts';
import type { DeltaHolding, Skipped } from './records.ts';
import type { BacktestRule } from './rule.ts';

/** Shares of the hedges, as decimals, by where they ended against their 5–95% band. */
export interface BandRecord {
  readonly held: number;
  readonly below: number;
  readonly above: number;
}

/**
 * In percent of the premium or, where named `Bp`, in basis points of the strike; with costs or without, as the
 * rule says, unless named.
 */
export interface MethodResult {
  readonly method: BacktestMethod;
  readonly name: string;
  readonly rmse: number;
  readonly mean: number;
  readonly worst: number;
  readonly rmseWithCosts: number;
  readonly rmseWithoutCosts: number;
  readonly meanCost: number;
  readonly meanLegs: number;
  readonly rmseBp: number;
  readonly meanBp: number;
  readonly worstBp: number;
  readonly rmseBpWithCosts: number;
  readonly rmseBpWithoutCosts: number;
  readonly meanCostBp: number;
  /** `rmseBp` over each rival's. */
  readonly ratios: Partial<Record<Rival, Ratio>>;
  /** Null for a method that has no band. */
  readonly band: BandRecord | null;
}

/** The results of some of the hedges. */
export interface GroupResult {
  readonly count: number;
  readonly rmse: PerMethod;
  readonly rmseBp: PerMethod;
  readonly bandHeld: PerMethod<number | null>;
}

export interface Statistics {
  readonly count: number;
  readonly methods: readonly MethodResult[];
  readonly bootstrap: Bootstrap | null;
  readonly byMoneyness: readonly (GroupResult & { readonly moneyness: number })[];
  /** By the year in which they were opened. */
  readonly byYear: readonly (GroupResult & { readonly year: number })[];
}

export interface BacktestResult extends Statistics {
  readonly rule: BacktestRule;
  readonly currency: string;
  readonly synthetic: boolean;
  readonly deltaIn: DeltaHolding;
  readonly skippedCount: number;
  readonly skipped: readonly { readonly reason: string; readonly count: number }[];
  readonly notes: readonly string[];
  readonly hedges: readonly HedgeOutcome[];
}

export function countSkipped(skipped: readonly Skipped[]): BacktestResult['skipped'] {
  return [...Map.groupBy(skipped, (skip) => skip.reason)]
    .map(([reason, all]) => ({ reason, count: all.length }))
    .sort((a, b) => b.count - a.count);
}

const meanOf = (values: readonly number[]): number => sumOf(values, (value) => value) / values.length;
const rmsOf = (values: readonly number[]): number =>
  Math.sqrt(sumOf(values, (value) => value ** 2) / values.length);
const leastOf = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b));

/** `endings` is not empty, and rises by date. */
export function statisticsOf(endings: readonly Ending[]): Statistics {
  const hedges = endings.map(({ outcome }) => outcome);
  const methods = Object.keys(hedges[0].errors) as BacktestMethod[];
  const ratios = ratiosAmong(hedges, methods);
  const rivals = RIVALS.filter((rival) => methods.includes(rival));
  const inBp = (percents: readonly number[]): number[] =>
    percents.map((percent, i) => inBasisPoints(hedges[i], percent));
  const groupsBy = (keyOf: (ending: Ending) => number): [number, GroupResult][] =>
    [...Map.groupBy(endings, keyOf)]
      .sort(([a], [b]) => a - b)
      .map(([key, all]) => [key, groupOf(all, methods)]);
  return {
    count: hedges.length,
    methods: methods.map((method) => {
      const errors = hedges.map((hedge) => hedge.errors[method]);
      const after = endings.map((ending) => ending.withCosts[method]);
      const before = endings.map((ending) => ending.withoutCosts[method]);
      const costs = before.map((error, i) => error - after[i]);
      return {
        method,
        name: METHOD_NAMES[method],
        rmse: rmsOf(errors),
        mean: meanOf(errors),
        worst: leastOf(errors),
        rmseWithCosts: rmsOf(after),
        rmseWithoutCosts: rmsOf(before),
        meanCost: meanOf(costs),
        meanLegs: meanOf(endings.map((ending) => ending.legs[method])),
        rmseBp: rmsOf(inBp(errors)),
        meanBp: meanOf(inBp(errors)),
        worstBp: leastOf(inBp(errors)),
        rmseBpWithCosts: rmsOf(inBp(after)),
        rmseBpWithoutCosts: rmsOf(inBp(before)),
        meanCostBp: meanOf(inBp(costs)),
        ratios: perMethod(rivals, (rival) => ratios.of(method, rival)),
        band: bandRecordOf(hedges, method),
      };
    }),
    bootstrap: ratios.bootstrap,
    byMoneyness: groupsBy((ending) => ending.moneyness).map(([moneyness, all]) => ({ moneyness, ...all })),
    byYear: groupsBy(({ outcome }) => Number(outcome.date.slice(0, 4))).map(([year, all]) => ({
      year,
      ...all,
    })),
  };
}

function groupOf(endings: readonly Ending[], methods: readonly BacktestMethod[]): GroupResult {
  const hedges = endings.map(({ outcome }) => outcome);
  return {
    count: hedges.length,
    rmse: perMethod(methods, (method) => rmsOf(hedges.map((hedge) => hedge.errors[method]))),
    rmseBp: perMethod(methods, (method) =>
      rmsOf(hedges.map((hedge) => inBasisPoints(hedge, hedge.errors[method]))),
    ),
    bandHeld: perMethod(methods, (method) => bandRecordOf(hedges, method)?.held ?? null),
  };
}

function bandRecordOf(hedges: readonly HedgeOutcome[], method: BacktestMethod): BandRecord | null {
  const places = hedges.flatMap(({ errors, bands }): (keyof BandRecord)[] => {
    const band = bands[method];
    if (!band) return [];
    return [errors[method] < band[0] ? 'below' : errors[method] > band[1] ? 'above' : 'held'];
  });
  const share = (place: keyof BandRecord): number =>
    places.filter((one) => one === place).length / places.length;
  return places.length === 0 ? null : { held: share('held'), below: share('below'), above: share('above') };
}
