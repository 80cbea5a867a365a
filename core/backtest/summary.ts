import { formatCount } from '../format.ts';
import { groupBy, sumOf } from '../math/arrays.ts';
import type { IsoDate, Money, OptionType, Price } from '../units.ts';
import { type CarriedHedge, type MethodPath, optionLegCount } from './carry-hedges.ts';
import type { Skipped } from './open-hedges.ts';
import { BACKTEST_METHODS, type BacktestMethod, type BacktestRule } from './rule.ts';

type PerMethod = Readonly<Record<BacktestMethod, number>>;

function perMethod(value: (method: BacktestMethod) => number): PerMethod {
  return Object.fromEntries(BACKTEST_METHODS.map((method) => [method, value(method)])) as PerMethod;
}

/** In percent of the premium; with costs or without, as the rule says, unless named. */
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
}

export interface HedgeOutcome {
  readonly date: IsoDate;
  readonly until: IsoDate;
  readonly type: OptionType;
  readonly strike: Price;
  readonly expiry: IsoDate;
  readonly premium: Money;
  readonly spotReturn: number;
  readonly errors: PerMethod;
}

export interface BacktestResult {
  readonly rule: BacktestRule;
  readonly currency: string;
  readonly synthetic: boolean;
  readonly count: number;
  readonly methods: readonly MethodResult[];
  /** Cheap options dominate errors in percent of premium, so each strike is shown apart. */
  readonly byMoneyness: readonly {
    readonly moneyness: number;
    readonly count: number;
    readonly rmse: PerMethod;
  }[];
  readonly skippedCount: number;
  readonly skipped: readonly { readonly reason: string; readonly count: number }[];
  readonly notes: readonly string[];
  readonly hedges: readonly HedgeOutcome[];
}

const NAMES: Record<BacktestMethod, string> = {
  unhedged: 'Unhedged',
  delta: 'Daily delta',
  'carr-wu': 'Carr-Wu',
  'gq-calls': 'GQ, calls only',
  listed: 'Listed',
  fit: 'Fit',
};

export function countSkipped(skipped: readonly Skipped[]): BacktestResult['skipped'] {
  return [...groupBy(skipped, (skip) => skip.reason)]
    .map(([reason, all]) => ({ reason, count: all.length }))
    .sort((a, b) => b.count - a.count);
}

/** `hedges` is not empty, and rises by date. */
export function summarise(
  rule: BacktestRule,
  hedges: readonly CarriedHedge[],
  skipped: readonly Skipped[],
): Omit<BacktestResult, 'currency' | 'synthetic'> {
  const chosen = rule.costs ? 'withCosts' : 'withoutCosts';
  const final = (hedge: CarriedHedge, method: BacktestMethod, costs: keyof MethodPath = chosen): number =>
    hedge.paths[method][costs].at(-1)!;
  const mean = (value: (hedge: CarriedHedge) => number): number => sumOf(hedges, value) / hedges.length;
  const rmse = (method: BacktestMethod, costs: keyof MethodPath, among = hedges): number =>
    Math.sqrt(sumOf(among, (hedge) => final(hedge, method, costs) ** 2) / among.length);
  return {
    rule,
    count: hedges.length,
    methods: BACKTEST_METHODS.map((method) => ({
      method,
      name: NAMES[method],
      rmse: rmse(method, chosen),
      mean: mean((hedge) => final(hedge, method)),
      worst: hedges.reduce((worst, hedge) => Math.min(worst, final(hedge, method)), Infinity),
      rmseWithCosts: rmse(method, 'withCosts'),
      rmseWithoutCosts: rmse(method, 'withoutCosts'),
      meanCost: mean((hedge) => final(hedge, method, 'withoutCosts') - final(hedge, method, 'withCosts')),
      meanLegs: mean((hedge) => optionLegCount(hedge, method)),
    })),
    byMoneyness: [...groupBy(hedges, (hedge) => hedge.moneyness)]
      .map(([moneyness, group]) => ({
        moneyness,
        count: group.length,
        rmse: perMethod((method) => rmse(method, chosen, group)),
      }))
      .sort((a, b) => a.moneyness - b.moneyness),
    skippedCount: skipped.length,
    skipped: countSkipped(skipped),
    notes: notesOn(hedges),
    hedges: hedges.map((hedge) => ({
      date: hedge.date,
      until: hedge.until,
      premium: hedge.premium,
      type: hedge.target.type,
      strike: hedge.target.strike,
      expiry: hedge.target.expiry,
      spotReturn: hedge.spots[hedge.spots.length - 1] / hedge.spot - 1,
      errors: perMethod((method) => final(hedge, method)),
    })),
  };
}

function notesOn(hedges: readonly CarriedHedge[]): string[] {
  let [separate, freeFrom] = [0, ''];
  for (const { date, until } of hedges.toSorted((a, b) => a.until.localeCompare(b.until))) {
    if (date >= freeFrom) [separate, freeFrom] = [separate + 1, until];
  }
  const fromSurface = hedges.filter((hedge) => hedge.targetFromSurface).length;
  return [
    `Overlapping hedges are not independent: these ${hedges.length} cover only ${formatCount(separate, 'separate period')}.`,
    "Rungs settle on that day's spot, a proxy for the official price. Delta is rebalanced on each stored date. What is left at the end is marked, not sold.",
    ...(fromSurface > 0
      ? [
          `In ${fromSurface} of them the target was marked from the surface, not from its own quote, at the start or the end.`,
        ]
      : []),
  ];
}
