// Hedges in a trader's terms: dated contracts, signed quantities and money.
import { z } from 'zod';
import { futureLineSchema, optionLineSchema } from '../instruments/contracts.ts';
import { settlesAtSchema } from '../instruments/exchanges/terms.ts';
import { familyOf } from '../market/dynamics/from-market.ts';
import { riskModelFromSummary, surfaceMovesSchema } from '../market/dynamics/summary.ts';
import { markSchema, spotSourceSchema } from '../market/market.ts';
import { seriesHeadSchema } from '../market/snapshot.ts';
import { basketSchema } from '../models/position.ts';
import { settingSchema } from '../risk/standing.ts';
import type { Shape } from '../schemas.ts';
import { hedgeSettingsSchema } from './request.ts';

const price = z.number().min(0);

const priced = {
  /** What the order is expected to trade at. */
  price,
  /** `bid` and `ask` are firm; the others stand in where the data has no quote on that side. */
  priceSource: z.enum(['bid', 'ask', 'mark', 'surface', 'spot', 'forward']),
  /** Fair value. */
  mark: price,
  fee: z.number(),
};

const optionLegSchema = optionLineSchema.extend({
  ...priced,
  bid: z.number().nullable(),
  ask: z.number().nullable(),
  /** The implied vol of `mark`. */
  vol: z.number().min(0),
  settlesAt: settlesAtSchema,
  /** In contracts, where the chain gives them: the size quoted on the side that the order takes, and open interest. */
  quotedSize: z.number().optional(),
  openInterest: z.number().optional(),
});
export type OptionLeg = Shape<typeof optionLegSchema>;

const underlyingLegSchema = z.object({
  type: z.literal('underlying'),
  strike: z.null(),
  expiry: z.null(),
  multiplier: z.literal(1),
  /** Units of the underlying; negative for short. */
  quantity: z.number(),
  ...priced,
});
export type UnderlyingLeg = Shape<typeof underlyingLegSchema>;

const futureLegSchema = futureLineSchema.extend(priced);
export type FutureLeg = Shape<typeof futureLegSchema>;

const ticketLegSchema = z.union([optionLegSchema, futureLegSchema, underlyingLegSchema]);
export type TicketLeg = Shape<typeof ticketLegSchema>;

const ticketSchema = z.object({
  legs: z.array(ticketLegSchema),
  /** Σ quantity × multiplier × price over all legs but futures, which take no outlay; before fees. Positive is paid. */
  cost: z.number(),
  /** The options' share of `cost`. */
  optionPremium: z.number(),
  /** What is paid over fair value. */
  spreadCost: z.number(),
  fees: z.number(),
});
export type Ticket = Shape<typeof ticketSchema>;

const markedLineSchema = optionLineSchema.extend({ mark: markSchema });
export type MarkedLine = Shape<typeof markedLineSchema>;

const listedRungSchema = seriesHeadSchema
  .pick({ root: true, expiry: true, expiresAt: true })
  .extend({ minStrike: price, maxStrike: z.number().positive() });
export type ListedRung = Shape<typeof listedRungSchema>;

/** A hedge with all that is needed to revalue or simulate it, without its snapshot. */
export const builtHedgeSchema = settingSchema.extend({
  underlying: z.string(),
  /** For scripts alone: figures come from `riskModel`. */
  surfaceMoves: surfaceMovesSchema,
  spotSource: spotSourceSchema,
  synthetic: z.boolean(),
  targets: z.array(markedLineSchema).min(1),
  /** The places in `targets` of those that no rung comes before. They are hedged in delta alone. */
  unspanned: z.array(z.number().int().min(0)).optional(),
  /** Options that were already owned and count toward the hedge. */
  held: z.array(markedLineSchema),
  /** Likewise units of the underlying, with the delta of any futures. */
  heldUnderlying: z.number(),
  /** Longest first. */
  rungs: z.array(listedRungSchema).min(1),
  /** Where the rungs were proposed: what each choice adds, in plain words. */
  rungNotes: z.array(z.string()).optional(),
  method: hedgeSettingsSchema.shape.method.unwrap(),
  /** Where the model's parameters came from, and its RMS error in vol as a decimal if it was fitted. */
  modelSource: z.enum(['calibrated', 'target-vol', 'manual']),
  modelError: z.number().nullable(),
  ticket: ticketSchema,
  /** The ticket before rounding to whole contracts, in units of the underlying. Null once edited by hand. */
  unrounded: basketSchema.nullable(),
  warnings: z.array(z.string()),
});
export type BuiltHedge = Shape<typeof builtHedgeSchema>;

/** One that format 1 saved has no risk model. It gains one as it is read, so that nothing else need know. */
export const storedHedgeSchema = builtHedgeSchema.partial({ riskModel: true }).transform(upgradeHedge);

export function upgradeHedge(hedge: Omit<BuiltHedge, 'riskModel'> & Partial<BuiltHedge>): BuiltHedge {
  return {
    ...hedge,
    riskModel: hedge.riskModel ?? riskModelFromSummary(hedge.surfaceMoves, familyOf(hedge.terms)),
  };
}
