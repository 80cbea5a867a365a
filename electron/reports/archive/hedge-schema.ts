// The shape of a saved hedge in a portfolio file. Objects are loose, so that nothing stored is stripped on the way in.
import { z } from 'zod';
import { hedgeRequestSchema } from '#core/hedging/request.ts';
import { modelParamsSchema } from '#core/models/models.ts';
import { dateSchema, idSchema, optionTypeSchema } from '#core/schemas.ts';
import { termsSchema } from '../../desk/import/schemas.ts';

const number = z.number();
const positive = number.positive();
const price = number.min(0);

export const instantSchema = number.min(0).max(1e13);
export const productTermsSchema = termsSchema
  .pick({ currency: true, exercise: true, zone: true, closeTime: true })
  .required();

export const contractSchema = z.looseObject({
  type: optionTypeSchema,
  strike: positive,
  expiry: dateSchema,
  expiresAt: instantSchema,
  root: z.string().nullable(),
  multiplier: positive,
});

const markedHolding = contractSchema.extend({
  quantity: number,
  mark: z.looseObject({
    price,
    source: z.enum(['quote', 'surface']),
    vol: price,
    forward: positive,
    discount: positive,
    years: positive,
  }),
});

const priced = {
  quantity: number,
  price,
  priceSource: z.enum(['bid', 'ask', 'mark', 'surface', 'spot']),
  mark: price,
  fee: number,
};
const leg = z.union([
  contractSchema.extend({
    ...priced,
    bid: number.nullable(),
    ask: number.nullable(),
    vol: price,
    settlesAt: z.enum(['open', 'close']),
  }),
  z.looseObject({
    ...priced,
    type: z.literal('underlying'),
    strike: z.null(),
    expiry: z.null(),
    multiplier: z.literal(1),
  }),
]);

const rung = z.looseObject({
  root: z.string(),
  expiry: dateSchema,
  expiresAt: instantSchema,
  minStrike: price,
  maxStrike: positive,
});
const position = z.looseObject({ type: optionTypeSchema, strike: price, maturity: positive, weight: number });

const builtHedge = z.looseObject({
  underlying: z.string(),
  date: dateSchema,
  asOf: instantSchema,
  spot: positive,
  spotSource: z.enum(['stated', 'parity', 'manual']),
  terms: productTermsSchema,
  synthetic: z.boolean(),
  targets: z.array(markedHolding).min(1),
  held: z.array(markedHolding),
  heldUnderlying: number,
  rungs: z.array(rung).min(1),
  method: hedgeRequestSchema.shape.method.unwrap(),
  model: modelParamsSchema,
  modelSource: z.enum(['calibrated', 'target-vol', 'manual']),
  modelError: number.nullable(),
  carry: z.array(z.looseObject({ time: positive, discount: positive, growth: positive })).min(1),
  surfaceMoves: z.looseObject({ vol: positive, volPerReturn: number }),
  ticket: z.looseObject({
    legs: z.array(leg),
    cost: number,
    optionPremium: number,
    spreadCost: number,
    fees: number,
  }),
  unrounded: z.looseObject({ options: z.array(position), underlying: number.optional() }).nullable(),
  warnings: z.array(z.string()),
});

export const savedHedgeSchema = z.object({
  id: idSchema,
  snapshotId: idSchema,
  purpose: z.enum(['open', 'roll', 'rehedge']),
  request: hedgeRequestSchema,
  hedge: builtHedge,
  band: z.array(
    z.looseObject({ date: dateSchema, p5: number, p95: number, wideP5: number, wideP95: number }),
  ),
});
