import { type HedgeRequest, hedgeSettingsSchema } from '#core/hedging/request.ts';
import { type BuiltHedge, upgradeHedge } from '#core/hedging/ticket.ts';
import type { InceptionBand } from '#core/tracking/portfolio/band.ts';
import type { HedgeOutline } from '#core/tracking/schedule/expiries.ts';
import type { SavedHedge } from '#core/tracking/portfolio/portfolio.ts';
import type { Database } from './database.ts';

type JsonColumn = 'request' | 'hedge' | 'band';
type HedgeRow = Omit<SavedHedge, JsonColumn> & Record<JsonColumn, string>;

/** For what a request of an earlier format lacks. */
const LATER_DEFAULTS = { ...hedgeSettingsSchema.parse({}), heldFutures: [] };

export function insertHedge(
  db: Database,
  { portfolioId, snapshotId, purpose, request, hedge, band }: Omit<SavedHedge, 'id'>,
): number {
  const insert = db.prepare(
    'INSERT INTO hedges (portfolio_id, snapshot_id, purpose, request, hedge, band) VALUES (?, ?, ?, ?, ?, ?)',
  );
  return Number(
    insert.run(
      portfolioId,
      snapshotId,
      purpose,
      ...[request, hedge, band].map((value) => JSON.stringify(value)),
    ).lastInsertRowid,
  );
}

/** Oldest first: the opening hedge, then each roll or new hedge, even one whose trade was undone. */
export function readHedges(db: Database, portfolioId: number): SavedHedge[] {
  return db
    .prepare<[number], HedgeRow>(
      `SELECT id, portfolio_id AS portfolioId, snapshot_id AS snapshotId, purpose, request, hedge, band
       FROM hedges WHERE portfolio_id = ? ORDER BY id`,
    )
    .all(portfolioId)
    .map((row) => ({
      ...row,
      request: { ...LATER_DEFAULTS, ...(JSON.parse(row.request) as HedgeRequest) },
      hedge: upgradeHedge(JSON.parse(row.hedge) as BuiltHedge),
      band: JSON.parse(row.band) as InceptionBand,
    }));
}

/** The little of each hedge that a list of portfolios needs. */
export function readHedgeOutlines(db: Database, portfolioId: number): HedgeOutline[] {
  return db
    .prepare<[number], string>(
      `SELECT json_object('id', id, 'rungs', hedge -> 'rungs') FROM hedges WHERE portfolio_id = ? ORDER BY id`,
    )
    .pluck()
    .all(portfolioId)
    .map((text) => JSON.parse(text) as HedgeOutline);
}
