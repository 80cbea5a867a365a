// A portfolio is its ledger. Entries are only ever added; everything else is derived from them.
import { z } from 'zod';
import { contractSchema, expiringSchema } from '../../instruments/contracts.ts';
import { dateSchema, idSchema, instantSchema, nameSchema, type Shape } from '../../schemas.ts';
import type { IsoDate } from '../../units.ts';

const fillSchema = z.object({
  book: z.enum(['target', 'hedge']),
  /** Null for the underlying. */
  contract: contractSchema.nullable(),
  /** Contracts, or units of the underlying; negative for a sale. */
  quantity: z.number(),
  price: z.number().min(0),
  fee: z.number(),
  /** Only on an imported fill: what it is known by when its file is imported again. */
  ref: z.string().max(300).optional(),
});
export type Fill = Shape<typeof fillSchema>;

/** Holds from one trade until a later one replaces it. */
const fundingSchema = z.object({
  rate: z.number(),
  /** Earned by the underlying. Negative where its futures cost carry. */
  dividendYield: z.number(),
});
export type Funding = Shape<typeof fundingSchema>;

const tradeSchema = z.object({
  kind: z.literal('trade'),
  date: dateSchema,
  /** `trade` is recorded as it was given; the others fill a ticket, or open with positions already held. */
  purpose: z.enum(['open', 'roll', 'rehedge', 'future-roll', 'close', 'trade']),
  spot: z.number().positive(),
  /** Only on a day with no chain: the spot was given, implied by a fill, or carried from the last day known. */
  spotFrom: z.enum(['given', 'fill', 'carried']).optional(),
  fills: z.array(fillSchema),
  /** Absent where the trade leaves it as it was. */
  funding: fundingSchema.optional(),
  /** The saved hedge whose ticket this fills. */
  hedgeId: idSchema.optional(),
});
export type Trade = Shape<typeof tradeSchema>;

/** Pays out every contract that expires at `expiresAt`. With the last option, the hedge's underlying is sold at `price`. */
const settlementSchema = z.object({
  kind: z.literal('settlement'),
  date: dateSchema,
  expiresAt: instantSchema,
  price: z.number().positive(),
  /** A proxy is that day's snapshot spot, standing in for the exchange's figure. */
  source: z.enum(['official', 'proxy']),
});
export type Settlement = Shape<typeof settlementSchema>;

/** The choice not to roll. */
const holdSchema = z.object({
  kind: z.literal('hold'),
  date: dateSchema,
  /** The roll that was in view, if any. */
  declined: tradeSchema.optional(),
});

const cashSchema = z.object({
  kind: z.literal('cash'),
  date: dateSchema,
  /** Positive is received. */
  amount: z.number(),
  note: nameSchema,
});

/** From the start of `date`, each unit of the underlying is `ratio` units. A ratio of 1 says that there was none. */
const splitSchema = z.object({ kind: z.literal('split'), date: dateSchema, ratio: z.number().positive() });

/** The exchange has moved an expiry. */
const redateSchema = z.object({
  kind: z.literal('redate'),
  date: dateSchema,
  from: expiringSchema,
  to: expiringSchema,
});

/** The exchange has changed the lot of one root and expiry. The units held stay the same. */
const lotSchema = z.object({
  kind: z.literal('lot'),
  date: dateSchema,
  root: z.string(),
  expiry: dateSchema,
  multiplier: z.number().positive(),
});

const contractChangeSchema = z.discriminatedUnion('kind', [splitSchema, redateSchema, lotSchema]);
export type ContractChange = Shape<typeof contractChangeSchema>;

/** Cancels the entry that it `amends`. */
const reversalSchema = z.object({ kind: z.literal('reversal'), date: dateSchema });
export type Reversal = Shape<typeof reversalSchema>;

const eventSchema = z.discriminatedUnion('kind', [
  tradeSchema,
  settlementSchema,
  holdSchema,
  cashSchema,
  ...contractChangeSchema.options,
]);
export type Event = Shape<typeof eventSchema>;

const envelopeSchema = z.object({
  /** 1, 2, … within the portfolio, in the order written. */
  number: idSchema,
  recordedAt: instantSchema.int(),
  /** The snapshot that its prices came from. */
  snapshotId: idSchema.nullable(),
  /** The entry that this one reverses or, if it is an event, reverses and replaces. */
  amends: idSchema.nullable(),
});

export const ledgerEntrySchema = z
  .intersection(z.discriminatedUnion('kind', [...eventSchema.options, reversalSchema]), envelopeSchema)
  .refine(({ kind, amends }) => kind !== 'reversal' || amends !== null, 'reverses nothing');
export type LedgerEntry = (Event | Reversal) & Shape<typeof envelopeSchema>;

export type StandingEntry = LedgerEntry & Event;

export function isContractChange(event: Event): event is ContractChange {
  return event.kind === 'split' || event.kind === 'redate' || event.kind === 'lot';
}

/** Whether its quantities were worked out from what was held before it. */
export function followsFromHoldings(event: Event): boolean {
  return event.kind === 'trade' && event.purpose !== 'trade' && event.purpose !== 'open';
}

/**
 * Those that no standing entry amends, by date and then as written. Within a day a split comes first, a correction
 * takes the place of its original, and a trade precedes the settlement of its contracts.
 */
export function standingEntries(ledger: readonly LedgerEntry[]): StandingEntry[] {
  const amended = amendedBy(ledger);
  const standing = ledger.filter(
    (entry): entry is StandingEntry => entry.kind !== 'reversal' && !amended.has(entry.number),
  );
  const written = (entry: LedgerEntry): number =>
    entry.amends === null ? entry.number : written(ledger[entry.amends - 1]);
  const settlements = standing.filter((entry) => entry.kind === 'settlement');
  const place = (entry: StandingEntry): number => {
    if (entry.kind !== 'trade') return entry.kind === 'split' ? 0 : written(entry);
    const own = settlements.filter(
      ({ date, expiresAt }) =>
        date === entry.date && entry.fills.some(({ contract }) => contract?.expiresAt === expiresAt),
    );
    return Math.min(written(entry), ...own.map((settlement) => written(settlement) - 0.5));
  };
  return standing.sort((a, b) => a.date.localeCompare(b.date) || place(a) - place(b));
}

/** Those dated up to the end of `date`; all of them without one. */
export function upTo<T extends { readonly date: IsoDate }>(
  dated: readonly T[],
  date: IsoDate | undefined,
): readonly T[] {
  return date === undefined ? dated : dated.filter((one) => one.date <= date);
}

/** The rate and yield in force after `events`. An opening always sets them. */
export function fundingAfter(events: readonly Event[]): Funding {
  return events.flatMap((event) => (event.kind === 'trade' && event.funding ? [event.funding] : [])).at(-1)!;
}

/** For each entry no longer in force, the one that amended it. Reversing a correction brings its original back. */
export function amendedBy(ledger: readonly LedgerEntry[]): Map<number, number> {
  const reversed = new Set(ledger.flatMap((entry) => (entry.kind === 'reversal' ? [entry.amends] : [])));
  return new Map(
    ledger.flatMap(({ amends, number }) =>
      amends === null || reversed.has(number) ? [] : [[amends, number]],
    ),
  );
}

/** The earliest day that a ticket can take. Cash paid later changes nothing that it trades. */
export function lastPositionDate(events: readonly Event[]): IsoDate {
  return events.findLast(({ kind }) => kind !== 'cash')!.date;
}
