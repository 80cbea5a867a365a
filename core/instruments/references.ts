// Contracts as a user names them, before they are looked up in a chain.
import { z } from 'zod';
import { dateSchema, optionTypeSchema } from '../schemas.ts';

export const MAX_TARGETS = 200;

export const strikeSchema = z.number().positive('must be above zero');
export const rootSchema = z.string().max(20).optional();

export const contractRefSchema = z.object({
  type: optionTypeSchema,
  strike: strikeSchema,
  expiry: dateSchema,
  root: rootSchema,
});
export type ContractRef = z.output<typeof contractRefSchema>;

export const lineRefSchema = contractRefSchema.extend({
  quantity: z.number().min(-1e9).max(1e9),
  /** Given together, these pin down a contract that the chain may no longer list. */
  expiresAt: z.number().optional(),
  multiplier: z.number().positive().optional(),
});
export type LineRef = z.output<typeof lineRefSchema>;

/** What is left out is the product's usual future, and its front month. */
export const futureRefSchema = z.object({
  expiry: dateSchema.optional(),
  root: rootSchema,
  /** Units of the underlying per contract. */
  multiplier: z.number().positive('must be above zero').max(1e7).optional(),
});
export type FutureRef = z.output<typeof futureRefSchema>;

/** As a root, this asks for an over-the-counter option even where a listed one matches. */
export const OTC = 'OTC';
