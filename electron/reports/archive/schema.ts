// What a portfolio file holds. Ids are those of the machine that wrote it.
import { z } from 'zod';
import type { MarketOverrides } from '#core/market/overrides.ts';
import { type PackedSnapshot, QUOTE_WIDTH, SLOT } from '#core/market/packed-snapshot.ts';
import { modelParamsSchema } from '#core/models/models.ts';
import { dateSchema, idSchema, nameSchema, rateSchema } from '#core/schemas.ts';
import { portfolioSettingsSchema } from '#core/simulation/portfolio.ts';
import type { LedgerEntry } from '#core/tracking/ledger.ts';
import type { Instant, IsoDate, Money } from '#core/units.ts';
import type { SavedHedge } from '#db/hedges.ts';
import type { SavedSimulation } from '#db/simulations.ts';
import { contractSchema, instantSchema, productTermsSchema, savedHedgeSchema } from './hedge-schema.ts';

export interface ArchivedSnapshot extends PackedSnapshot {
  readonly id: number;
  readonly replacedBy: number | null;
  readonly overrides: MarketOverrides;
}

export interface Archive {
  readonly name: string;
  readonly underlying: string;
  readonly createdAt: Instant;
  /** The last mark where it was exported, to check the import against. */
  readonly marked: { readonly date: IsoDate; readonly pnl: Money };
  readonly snapshots: readonly ArchivedSnapshot[];
  readonly hedges: readonly Omit<SavedHedge, 'portfolioId'>[];
  readonly ledger: readonly LedgerEntry[];
  /** Oldest first. */
  readonly simulations: readonly Omit<SavedSimulation, 'id' | 'portfolioId'>[];
}

const number = z.number();
const positive = number.positive();
const numbers = z.array(number);

function areQuotes(figures: Float64Array): boolean {
  return figures.every((figure, i) => {
    const slot = i % QUOTE_WIDTH;
    if (slot === SLOT.isPut) return figure === 0 || figure === 1;
    return Math.abs(figure) !== Infinity && (slot !== SLOT.strike || figure > 0);
  });
}

const quotes = z
  .instanceof(Uint8Array)
  .refine((bytes) => bytes.length % (QUOTE_WIDTH * Float64Array.BYTES_PER_ELEMENT) === 0, {
    error: 'are cut short',
    abort: true,
  })
  .transform((bytes) => new Float64Array(new Uint8Array(bytes).buffer))
  .refine(areQuotes, 'are not quotes');

const seriesName = z.object({ root: z.string(), expiry: dateSchema });

const snapshot = z.object({
  id: idSchema,
  replacedBy: idSchema.nullable(),
  overrides: z.object({
    spot: positive.optional(),
    rate: rateSchema.optional(),
    series: z
      .array(seriesName.extend({ forward: positive.optional(), discount: positive.optional() }))
      .optional(),
  }),
  underlying: z.string(),
  date: dateSchema,
  asOf: instantSchema,
  statedSpot: positive.nullable(),
  terms: productTermsSchema,
  series: z.array(
    seriesName.extend({
      expiresAt: instantSchema,
      settlesAt: z.enum(['open', 'close']),
      multiplier: positive,
      statedForward: positive.nullable(),
      quotes,
    }),
  ),
  sources: z.array(z.looseObject({ name: z.string(), sha256: z.string().max(64), layout: z.string() })),
  warnings: z.array(z.string()),
  synthetic: z.boolean(),
});

const envelope = z.looseObject({
  number: idSchema,
  date: dateSchema,
  recordedAt: instantSchema.int(),
  snapshotId: idSchema.nullable(),
  amends: idSchema.nullable(),
});

const fill = z.looseObject({
  book: z.enum(['target', 'hedge']),
  contract: contractSchema.nullable(),
  quantity: number,
  price: number.min(0),
  fee: number,
});

const entry = z.discriminatedUnion('kind', [
  envelope.extend({
    kind: z.literal('trade'),
    purpose: z.enum(['open', 'roll', 'rehedge', 'close']),
    spot: positive,
    fills: z.array(fill),
    funding: z.looseObject({ rate: number, dividendYield: number }),
    hedgeId: idSchema.optional(),
  }),
  envelope.extend({
    kind: z.literal('settlement'),
    expiresAt: instantSchema,
    price: positive,
    source: z.enum(['official', 'proxy']),
  }),
  envelope.extend({ kind: z.literal('hold') }),
  envelope.extend({ kind: z.literal('cash'), amount: number, note: nameSchema }),
  envelope.extend({ kind: z.literal('reversal'), amends: idSchema }),
]);

const statistics = z.looseObject({
  time: number,
  rmse: number,
  rmseStandardError: number,
  mean: number,
  mae: number,
  p5: number,
  p95: number,
  min: number,
  max: number,
  skewness: number.nullable(),
  kurtosis: number.nullable(),
  histogram: z.looseObject({ from: number, binWidth: number, shares: numbers, below: number, above: number }),
});

const strategy = z.looseObject({
  method: z.string(),
  label: z.string(),
  errors: z.array(statistics),
  exposure: z
    .looseObject({ times: numbers, p5: numbers, p95: numbers })
    .refine(
      ({ times, p5, p95 }) => p5.length === times.length && p95.length === times.length,
      'has lists of unequal length',
    ),
});

const simulation = z
  .looseObject({
    hedgeId: idSchema,
    createdAt: instantSchema.int(),
    underlying: z.string(),
    date: dateSchema,
    spot: positive,
    currency: z.string(),
    synthetic: z.boolean(),
    model: modelParamsSchema,
    premium: number,
    description: z.string(),
    settings: portfolioSettingsSchema,
    horizons: z.array(z.looseObject({ time: number, date: dateSchema })).min(1),
    strategies: z.array(strategy).min(1),
  })
  .refine(
    ({ horizons, strategies }) => strategies.every(({ errors }) => errors.length === horizons.length),
    'lacks a horizon',
  );

export const archiveSchema: z.ZodType<Archive> = z.object({
  name: nameSchema,
  underlying: z.string().min(1),
  createdAt: instantSchema.int(),
  marked: z.object({ date: dateSchema, pnl: number }),
  snapshots: z.array(snapshot).min(1),
  hedges: z.array(savedHedgeSchema).min(1),
  ledger: z.array(entry).min(1),
  simulations: z.array(simulation),
});
