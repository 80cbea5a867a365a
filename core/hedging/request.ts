import { z } from 'zod';
import { futureLineSchema } from '../instruments/contracts.ts';
import {
  contractRefSchema,
  futureRefSchema,
  lineRefSchema,
  MAX_TARGETS,
  rootSchema,
  strikeSchema,
} from '../instruments/references.ts';
import { modelParamsSchema } from '../models/models.ts';
import { dateSchema } from '../schemas.ts';

export const MAX_RUNGS = 6;
export const MAX_LEGS = 40;
export const DEFAULT_MAX_LEGS = 6;
export const DEFAULT_NODES = 5;

/** GQ on no more than that many of the rungs, from the longest. Plain `gq` takes them all. */
export const GQ_ORDERS = ['gq1', 'gq2', 'gq3', 'gq4', 'gq5', 'gq6'] as const;
export const METHODS = ['listed', 'fit', 'gq', ...GQ_ORDERS, 'cw-a', 'cw-b'] as const;
export type Method = (typeof METHODS)[number];

/** The most rungs, from the longest, that a method buys options in. */
export function mostRungs(method: string): number {
  if (method.startsWith('cw')) return 1;
  return GQ_ORDERS.findIndex((order) => order === method) + 1 || MAX_RUNGS;
}

const targetSchema = lineRefSchema.refine((target) => target.quantity !== 0, {
  path: ['quantity'],
  error: 'must not be zero; a short position is negative',
});

const rungSchema = z.object({
  expiry: dateSchema,
  root: rootSchema,
  minStrike: z.number().min(0).optional(),
  maxStrike: strikeSchema.optional(),
});

/** A rung whose legs are held, with the strikes that they were spread over. Without nodes, they span them all. */
const stayingRungSchema = z.object({
  expiry: dateSchema,
  minStrike: strikeSchema,
  maxStrike: strikeSchema,
  nodes: z.number().int().min(1).optional(),
});

export const daysSchema = z.number().positive('must be above zero').max(3650);

const multiple = z.number().min(0).max(10, 'is a multiple of the forward: 1 is at the money');
const rangeSchema = z
  .tuple([multiple, multiple])
  .refine(([low, high]) => low < high, 'must give the lower strike first');

/** How to hedge, apart from what and on which dates. Rolls, later hedges and backtests reuse it. */
export const hedgeSettingsSchema = z.object({
  /** Where rungs are not named, they are the expiries nearest these numbers of days, and not proposed ones. */
  rungDays: z.array(daysSchema).min(1, 'give at least one').max(MAX_RUNGS).optional(),
  /** With `rungDays`: each rung's lowest and highest strike, as multiples of its forward. The last serves any further rung. */
  rungRanges: z.array(rangeSchema).min(1).max(MAX_RUNGS).optional(),
  method: z.enum(METHODS, 'must be listed, fit, gq, gq1 to gq6, cw-a or cw-b').default('listed'),
  /** A kind is fitted to the market; parameters are taken as given. */
  model: z
    .union([z.enum(['black-scholes', 'merton']), modelParamsSchema], 'must be black-scholes or merton')
    .optional(),
  /** What holds the delta that the options leave: units of the underlying, a future, or a call less a put. */
  deltaIn: z
    .enum(['underlying', 'future', 'synthetic'], 'must be underlying, future or synthetic')
    .default('underlying'),
  /** Which future. */
  future: futureRefSchema.optional(),
  /** Overrules `deltaIn`: `fit` finds the delta among its own legs, and the other methods add a synthetic forward. */
  optionsOnly: z.boolean().default(false),
  /** For GQ and CW_b, longest rung first; the last also serves any further rung. */
  nodes: z.array(z.number().int().min(1).max(MAX_LEGS)).min(1).max(MAX_RUNGS).optional(),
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
    .array(contractRefSchema.extend({ quantity: z.number().optional() }))
    .max(MAX_LEGS)
    .default([]),
  banned: z.array(contractRefSchema).max(2000).default([]),
  /** Options, futures and units of the underlying already owned. They count toward the hedge and are not on the ticket. */
  held: z.array(lineRefSchema).max(2000).default([]),
  heldFutures: z.array(futureLineSchema).max(100).default([]),
  heldUnderlying: z.number().default(0),
  /** Only in a roll, longest first: it spans what these leave, and sells none of `held`. */
  staying: z.array(stayingRungSchema).optional(),
  /** A ticket edited by hand, which is priced as it stands. */
  order: z
    .object({
      options: z.array(lineRefSchema).max(2000),
      futures: z.array(futureLineSchema).max(100).optional(),
      underlying: z.number(),
    })
    .optional(),
});

export type RungRef = z.output<typeof rungSchema>;
export type StayingRung = z.output<typeof stayingRungSchema>;
export type HedgeSettings = z.output<typeof hedgeSettingsSchema>;
export type HedgeRequest = z.output<typeof hedgeRequestSchema>;
export type HedgeRequestInput = z.input<typeof hedgeRequestSchema>;

/** `rung` counts from the longest. */
export function nodesOn(
  { nodes = [DEFAULT_NODES] }: { readonly nodes?: readonly number[] },
  rung: number,
): number {
  return nodes[Math.min(rung, nodes.length - 1)];
}
