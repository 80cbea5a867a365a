import { z } from 'zod';
import { yearsBetween } from '../dates.ts';
import type { Position } from '../models/position.ts';
import { dateSchema, instantSchema, optionTypeSchema, type Shape } from '../schemas.ts';
import type { Instant, OptionType } from '../units.ts';

/** The day of an expiry, and the moment at which its settlement price is fixed. */
export const expiringSchema = z.object({ expiry: dateSchema, expiresAt: instantSchema });
export type Expiring = Shape<typeof expiringSchema>;

export const optionContractSchema = z.object({
  type: optionTypeSchema,
  strike: z.number().positive(),
  ...expiringSchema.shape,
  /** Null for an over-the-counter option. */
  root: z.string().nullable(),
  /** Units of the underlying per contract. */
  multiplier: z.number().positive(),
});
export type OptionContract = Shape<typeof optionContractSchema>;

export const optionLineSchema = optionContractSchema.extend({
  /** Contracts; negative for short. */
  quantity: z.number(),
});
export type OptionLine = Shape<typeof optionLineSchema>;

export const futureContractSchema = optionContractSchema.extend({
  type: z.literal('future'),
  strike: z.null(),
  root: z.string(),
});
export type FutureContract = Shape<typeof futureContractSchema>;

export const futureLineSchema = futureContractSchema.extend({ quantity: z.number() });
export type FutureLine = Shape<typeof futureLineSchema>;

export const contractSchema = z.union([optionContractSchema, futureContractSchema]);
export type Contract = Shape<typeof contractSchema>;

export function isOption<T extends { readonly type: string }>(
  one: T,
): one is Extract<T, { type: OptionType }> {
  return one.type === 'call' || one.type === 'put';
}

/** The contract alone, without the quantity or prices that come with it. */
export function contractOf(line: OptionContract): OptionContract;
export function contractOf(line: FutureContract): FutureContract;
export function contractOf(line: Contract): Contract;
export function contractOf({ type, strike, expiry, expiresAt, root, multiplier }: Contract): Contract {
  return { type, strike, expiry, expiresAt, root, multiplier } as Contract;
}

/** In units of the underlying and years from `asOf`. */
export function positionOf(
  { type, strike, expiresAt, quantity, multiplier }: OptionLine,
  asOf: Instant,
): Position {
  return { type, strike, maturity: yearsBetween(asOf, expiresAt), weight: quantity * multiplier };
}

export function contractKey({ root, expiresAt, strike, type }: Contract): string {
  return `${root ?? ''} ${expiresAt} ${strike} ${type}`;
}
