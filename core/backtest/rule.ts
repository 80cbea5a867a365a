import { z } from 'zod';
import { hedgeSettingsSchema } from '../hedging/request.ts';
import { dateSchema, decimalSchema, optionTypeSchema } from '../schemas.ts';

const days = z.number().positive('must be above zero').max(3650);
const listOf = <T extends z.ZodType>(item: T, most: number): z.ZodArray<T> =>
  z.array(item).min(1, 'give at least one').max(most);

/** Which hedges to open on each stored date, and how long to hold them. */
export const backtestRuleSchema = hedgeSettingsSchema
  .pick({ maxLegs: true, model: true, feePerContract: true, allowShorts: true })
  .extend({
    underlying: z.string().trim().min(1),
    type: optionTypeSchema.default('call'),
    targetDays: listOf(days, 6).default([180, 330]),
    rungDays: listOf(days, 4).default([70, 25]),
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
    from: dateSchema.optional(),
    to: dateSchema.optional(),
    /** Contracts of the target sold in each hedge. */
    contracts: z.number().int().min(1).max(1e6).default(1000),
    costs: z.boolean().default(true),
    /** The share of each underlying trade's value that it costs. */
    underlyingCost: decimalSchema(0, 0.05, { example: '0.0002 is two basis points' }).default(0.0002),
    /** Half the spread, in vol, of an option that has no bid or ask. */
    assumedSpread: decimalSchema(0, 0.2, { example: '0.005 is half a vol point' }).default(0.005),
  });

export type BacktestRule = z.output<typeof backtestRuleSchema>;

export const HELD_UNTIL: Readonly<Record<BacktestRule['until'], string>> = {
  'first-expiry': 'held to the first expiry',
  'last-expiry': 'held to the last expiry',
  'target-expiry': "renewed at each u1 to the target's expiry",
};
