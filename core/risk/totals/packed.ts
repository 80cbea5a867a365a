// A position in rows of numbers, small enough to go to a worker at every move of a slider.
import { z } from 'zod';
import type { FutureLine } from '../../instruments/contracts.ts';
import { futureDelta } from '../../market/futures.ts';
import { sumOf } from '../../math/arrays.ts';
import { carryCurveSchema } from '../../models/carry.ts';
import { dateSchema, instantSchema, optionTypeSchema, rowsSchema, type Shape } from '../../schemas.ts';
import type { Money } from '../../units.ts';
import { settingSchema, type Standing, type StandingOption, standingOption } from '../standing.ts';

/** Each option's strike, weight in units of the underlying, and vol. */
const WIDTH = 3;

const seriesSchema = z.object({
  type: optionTypeSchema,
  expiry: dateSchema,
  expiresAt: instantSchema,
  options: rowsSchema(WIDTH).refine(
    (rows) => rows.every((value, i) => Number.isFinite(value) && [value > 0, true, value >= 0][i % WIDTH]),
    'are not options',
  ),
});

export const packedPositionSchema = settingSchema
  .extend({
    carry: carryCurveSchema.readonly(),
    series: z.array(seriesSchema).readonly(),
    underlying: z.number(),
    /** The part of `underlying` that each future makes up. */
    futures: z
      .array(z.object({ expiresAt: instantSchema, delta: z.number() }))
      .readonly()
      .optional(),
    /** Gained at once, by trading away from the marks. */
    edge: z.number(),
  })
  .refine(({ asOf, series }) => series.every(({ expiresAt }) => expiresAt > asOf), 'holds an expired option');
export type PackedPosition = Shape<typeof packedPositionSchema>;

/** `futures` are those that `standing` counts in its underlying. */
export function packPosition(
  standing: Standing,
  edge: Money = 0,
  futures: readonly FutureLine[] = [],
): PackedPosition {
  const { date, asOf, spot, terms, carry, model, riskModel, underlying, targets, options } = standing;
  const groups = Map.groupBy([...targets, ...options], ({ type, expiresAt }) => `${type} ${expiresAt}`);
  const series = [...groups.values()].map((group) => ({
    type: group[0].type,
    expiry: group[0].expiry,
    expiresAt: group[0].expiresAt,
    options: new Float64Array(group.flatMap(({ strike, weight, mark }) => [strike, weight, mark.vol])),
  }));
  return {
    date,
    asOf,
    spot,
    terms,
    carry,
    model,
    riskModel,
    series,
    underlying,
    edge,
    futures: futures.map((line) => ({ expiresAt: line.expiresAt, delta: futureDelta(standing, line) })),
  };
}

export function countOptions({ series }: PackedPosition): number {
  return sumOf(series, ({ options }) => options.length / WIDTH);
}

/** Every option comes back as a target, so that the position's dates run to the last of them. */
export function unpackPosition(packed: PackedPosition): Standing {
  const targets: StandingOption[] = [];
  for (const { type, expiry, expiresAt, options } of packed.series) {
    for (let at = 0; at < options.length; at += WIDTH) {
      const contract = { type, strike: options[at], expiry, expiresAt };
      targets.push(standingOption(packed, contract, options[at + 1], options[at + 2]));
    }
  }
  return { ...packed, targets, options: [] };
}
