// Options in a model's terms: years, and weights per unit of the underlying.
import { z } from 'zod';
import { optionTypeSchema, type Shape } from '../schemas.ts';

export const positionSchema = z.object({
  type: optionTypeSchema,
  strike: z.number().min(0),
  /** In years. */
  maturity: z.number().positive(),
  weight: z.number(),
});
export type Position = Shape<typeof positionSchema>;

export const basketSchema = z.object({ options: z.array(positionSchema), underlying: z.number().default(0) });

/** Anything bought today with borrowed money and then left alone. */
export interface Basket<P extends Position = Position> {
  readonly options: readonly P[];
  /** Units as of today; they grow as dividends are reinvested. */
  readonly underlying: number;
}

export const EMPTY_BASKET: Basket = { options: [], underlying: 0 };

export function negated(positions: readonly Position[]): Position[] {
  return positions.map((position) => ({ ...position, weight: -position.weight }));
}
