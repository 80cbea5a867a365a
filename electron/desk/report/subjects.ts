import { z } from 'zod';
import { dateSchema, idSchema } from '#core/schemas.ts';
import { selectionSchema } from '../risk/selection.ts';

export const subjectSchema = z.discriminatedUnion('kind', [
  /** By id, or by name. */
  z.object({
    kind: z.literal('portfolio'),
    id: z.union([idSchema, z.string().trim()]),
    asOf: dateSchema.optional(),
    /** The stored run that it judges. */
    simulation: idSchema.optional(),
  }),
  selectionSchema.extend({ kind: z.literal('daily') }),
  z.object({ kind: z.literal('backtest'), id: idSchema }),
  z.object({ kind: z.literal('lab'), id: idSchema }),
]);

export type Subject = z.output<typeof subjectSchema>;
