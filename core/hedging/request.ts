import { z } from 'zod';
import { modelParamsSchema } from '../models/models.ts';
import { dateSchema, optionTypeSchema } from '../schemas.ts';

export const MAX_RUNGS = 6;
export const MAX_LEGS = 40;
export const DEFAULT_MAX_LEGS = 6;
export const MAX_TARGETS = 200;

const strike = z.number().positive('must be above zero');
const root = z.string().max(20).optional();
const contract = z.object({ type: optionTypeSchema, strike, expiry: dateSchema, root });
const holding = contract.extend({
  quantity: z.number().min(-1e9).max(1e9),
  /** Given together, these pin down a contract that the chain may no longer list. */
  expiresAt: z.number().optional(),
  multiplier: z.number().positive().optional(),
});

const targetSchema = holding.refine((target) => target.quantity !== 0, {
  path: ['quantity'],
  error: 'must not be zero; a short position is negative',
});

const rungSchema = z.object({
  expiry: dateSchema,
  root,
  minStrike: z.number().min(0).optional(),
  maxStrike: strike.optional(),
});

/** How to hedge, apart from what and with which expiries. Rolls and backtests reuse it. */
export const hedgeSettingsSchema = z.object({
  method: z.enum(['listed', 'fit'], 'must be listed or fit').default('listed'),
  /** A kind is fitted to the market; parameters are taken as given. */
  model: z
    .union([z.enum(['black-scholes', 'merton']), modelParamsSchema], 'must be black-scholes or merton')
    .optional(),
  optionsOnly: z.boolean().default(false),
  maxLegs: z.number().int().min(1).max(MAX_LEGS).default(DEFAULT_MAX_LEGS),
  feePerContract: z.number().min(0).default(0),
  minOpenInterest: z.number().min(0).default(0),
  minSize: z.number().min(0).default(0),
  /** Lets `fit` sell options against the sign of the target's gamma. */
  allowShorts: z.boolean().default(false),
});

export const hedgeRequestSchema = hedgeSettingsSchema.extend({
  targets: z.array(targetSchema).min(1, 'give at least one option to hedge').max(MAX_TARGETS),
  /** Proposed from the quotes when left out. */
  rungs: z.array(rungSchema).min(1).max(MAX_RUNGS).optional(),
  rungCount: z.number().int().min(1).max(MAX_RUNGS).optional(),
  /** Legs that the ticket must contain: at this quantity, or at the best one if none is given. */
  pinned: z
    .array(contract.extend({ quantity: z.number().int().optional() }))
    .max(MAX_LEGS)
    .default([]),
  banned: z.array(contract).max(2000).default([]),
  /** Options and units of the underlying already owned. They count toward the hedge and are not on the ticket. */
  held: z.array(holding).max(2000).default([]),
  heldUnderlying: z.number().default(0),
  /** A ticket edited by hand, which is priced as it stands. */
  order: z
    .object({
      options: z.array(holding.extend({ quantity: z.number().int('must be whole contracts') })).max(2000),
      underlying: z.number(),
    })
    .optional(),
});

export type ContractRef = z.output<typeof contract>;
export type HoldingRef = z.output<typeof holding>;
export type RungRef = z.output<typeof rungSchema>;
export type HedgeSettings = z.output<typeof hedgeSettingsSchema>;
export type HedgeRequest = z.output<typeof hedgeRequestSchema>;
export type HedgeRequestInput = z.input<typeof hedgeRequestSchema>;
