import { z } from 'zod';
import { dateSchema, rateSchema } from '../schemas.ts';
import type { Series } from './snapshot.ts';

const price = z.number().positive('must be above zero');
const DISCOUNT_RANGE = 'must be from 0.05 to 1.5: today’s value of 1 paid at expiry, such as 0.97';

export const seriesOverrideSchema = z.object({
  root: z.string().max(40),
  expiry: dateSchema,
  forward: price.optional(),
  discount: z.number().min(0.05, DISCOUNT_RANGE).max(1.5, DISCOUNT_RANGE).optional(),
});

/** What the user puts in place of the figures that the quotes imply. */
export const overridesSchema = z.object({
  spot: price.optional(),
  /** One rate for every expiry that has no discount factor of its own below. */
  rate: rateSchema.optional(),
  series: z.array(seriesOverrideSchema).max(1000).optional(),
});

export type SeriesOverride = z.output<typeof seriesOverrideSchema>;
export type MarketOverrides = z.output<typeof overridesSchema>;

export function overrideOf(
  overrides: MarketOverrides,
  { root, expiry }: Pick<Series, 'root' | 'expiry'>,
): SeriesOverride | undefined {
  return overrides.series?.find((entry) => entry.root === root && entry.expiry === expiry);
}
