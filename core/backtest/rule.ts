import { z } from 'zod';
import { costsSchema } from '../hedging/costs.ts';
import { daysSchema, hedgeSettingsSchema } from '../hedging/request.ts';
import { DAILY_DELTA, LEFT_ALONE, renewed, type Rule, SKEW_DELTA } from '../hedging/tending/rule.ts';
import { dateSchema, optionTypeSchema } from '../schemas.ts';
import { BACKTEST_METHODS, type BacktestMethod, GQ_METHODS } from './methods.ts';

const listOf = <T extends z.ZodType>(item: T, most: number): z.ZodArray<T> =>
  z.array(item).min(1, 'give at least one').max(most);

/** Which hedges to open on each stored date, and how long to hold them. */
export const backtestRuleSchema = hedgeSettingsSchema
  .pick({ maxLegs: true, model: true, allowShorts: true, nodes: true, rungRanges: true })
  .extend(costsSchema.shape)
  .extend({
    underlying: z.string().trim().min(1),
    type: optionTypeSchema.default('call'),
    targetDays: listOf(daysSchema, 6).default([180, 330]),
    rungDays: listOf(daysSchema, 4).default([70, 25]),
    /** Strikes as multiples of the target's forward. */
    moneyness: listOf(
      z.number().min(0.2).max(5, 'is a multiple of the forward: 1 is at the money'),
      9,
    ).default([0.8, 1, 1.25]),
    until: z
      .enum(
        ['first-expiry', 'last-expiry', 'target-expiry'],
        'must be first-expiry, last-expiry or target-expiry',
      )
      .default('first-expiry'),
    /** Rolls into a new nearer rung whenever one ends beside later legs, where its payoff would be kept in cash. */
    roll: z.boolean().optional(),
    from: dateSchema.optional(),
    to: dateSchema.optional(),
    /** Contracts of the target sold in each hedge. */
    contracts: z.number().int().min(1).max(1e6).default(1000),
    costs: z.boolean().default(true),
  });

export type BacktestRule = z.output<typeof backtestRuleSchema>;

export function methodsOf({ nodes, rungDays }: BacktestRule): BacktestMethod[] {
  return [...BACKTEST_METHODS, ...(nodes ? GQ_METHODS.slice(0, rungDays.length) : [])];
}

/** When a method trades, once its hedge is open. */
export function tendingOf({ until, roll }: BacktestRule, method: BacktestMethod): Rule {
  if (method === 'unhedged') return LEFT_ALONE;
  if (method === 'delta') return DAILY_DELTA;
  if (method === 'mv-delta') return SKEW_DELTA;
  const atU2 = roll ? 'roll' : 'hold';
  return until === 'target-expiry' ? renewed(atU2) : { ...LEFT_ALONE, atU2 };
}

/** Whether options are bought after the opening day, which no band can foresee. */
export function buysLater({ until, roll = false }: BacktestRule): boolean {
  return until === 'target-expiry' || (roll && until === 'last-expiry');
}

export const HELD_UNTIL: Readonly<Record<BacktestRule['until'], string>> = {
  'first-expiry': 'held to the first expiry',
  'last-expiry': 'held to the last expiry',
  'target-expiry': "renewed at each u1 to the target's expiry",
};
