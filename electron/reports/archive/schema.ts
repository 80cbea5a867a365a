// What a portfolio file holds. Ids are those of the machine that wrote it.
import { z } from 'zod';
import { portfolioSimulationSchema } from '#core/hedging/simulated/portfolio.ts';
import { productTermsSchema } from '#core/instruments/exchanges/terms.ts';
import { marketOverridesSchema } from '#core/market/overrides.ts';
import { packedSnapshotSchema } from '#core/market/packed-snapshot.ts';
import { dateSchema, idSchema, instantSchema, nameSchema, type Shape } from '#core/schemas.ts';
import { ledgerEntrySchema } from '#core/tracking/ledger/ledger.ts';
import { savedHedgeSchema } from '#core/tracking/portfolio/portfolio.ts';

export const archiveSchema = z.object({
  name: nameSchema,
  underlying: z.string().min(1),
  createdAt: instantSchema.int(),
  terms: productTermsSchema,
  synthetic: z.boolean(),
  /** The last mark where it was exported, to check the import against. */
  marked: z.object({ date: dateSchema, pnl: z.number() }),
  snapshots: z
    .array(
      packedSnapshotSchema.extend({
        id: idSchema,
        replacedBy: idSchema.nullable(),
        overrides: marketOverridesSchema,
      }),
    )
    .min(1),
  hedges: z.array(savedHedgeSchema.omit({ portfolioId: true })),
  ledger: z.array(ledgerEntrySchema).min(1),
  /** Oldest first. */
  simulations: z.array(
    portfolioSimulationSchema.safeExtend({ hedgeId: idSchema.nullable(), createdAt: instantSchema.int() }),
  ),
});
export type Archive = Shape<typeof archiveSchema>;
