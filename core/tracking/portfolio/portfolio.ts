// A portfolio as it is stored, and as screens and reports show it.
import { z } from 'zod';
import { hedgeRequestSchema } from '../../hedging/request.ts';
import { storedHedgeSchema } from '../../hedging/ticket.ts';
import type { ProductTerms } from '../../instruments/exchanges/terms.ts';
import { idSchema, type Shape } from '../../schemas.ts';
import type { Instant, IsoDate } from '../../units.ts';
import { bandPointSchema, type InceptionBand } from './band.ts';
import { standingEntries, type StandingEntry, upTo } from '../ledger/ledger.ts';
import type { Standpoint, Tracked } from './view.ts';
import type { WhatIf } from './what-if.ts';

export interface PortfolioRecord {
  readonly id: number;
  readonly name: string;
  readonly underlying: string;
  readonly createdAt: Instant;
  readonly terms: ProductTerms;
  /** Opened on generated chains. */
  readonly synthetic: boolean;
}

export const savedHedgeSchema = z.object({
  id: idSchema,
  portfolioId: idSchema,
  snapshotId: idSchema,
  purpose: z.enum(['open', 'roll', 'rehedge']),
  request: hedgeRequestSchema,
  hedge: storedHedgeSchema,
  band: z.array(bandPointSchema),
});
export type SavedHedge = Shape<typeof savedHedgeSchema>;

export interface PortfolioSummary extends PortfolioRecord, Standpoint {}

export interface PortfolioView extends PortfolioRecord, Tracked {
  /** The earlier day that it is seen as of; null for the latest. */
  readonly asOf: IsoDate | null;
  /** Empty for one that was started from positions held, until it is hedged here. */
  readonly hedges: readonly SavedHedge[];
  /** Each hedge's band from inception, moved to start at the P&L of its day. A roll keeps the band that it is in. */
  readonly bands: readonly InceptionBand[];
}

/** The entries in force that a view counts. */
export function eventsOf({ ledger, asOf }: PortfolioView): readonly StandingEntry[] {
  return upTo(standingEntries(ledger), asOf ?? undefined);
}

export interface PortfolioWhatIf extends WhatIf {
  /** `built` is the last hedge as it was put on, for a portfolio that holds no live option. */
  readonly basis: 'latest' | 'built';
  /** What is left out, or priced on an earlier day. */
  readonly notes: readonly string[];
}
