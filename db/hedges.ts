import type { HedgeRequest } from '#core/hedging/request.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import type { Database } from './database.ts';

export interface SavedHedge {
  readonly id: number;
  readonly portfolioId: number;
  readonly snapshotId: number;
  readonly purpose: 'open' | 'roll' | 'rehedge';
  readonly request: HedgeRequest;
  readonly hedge: BuiltHedge;
}

type HedgeRow = Omit<SavedHedge, 'request' | 'hedge'> & { request: string; hedge: string };

export function insertHedge(db: Database, saved: Omit<SavedHedge, 'id'>): number {
  const insert = db.prepare(
    'INSERT INTO hedges (portfolio_id, snapshot_id, purpose, request, hedge) VALUES (?, ?, ?, ?, ?)',
  );
  const { portfolioId, snapshotId, purpose, request, hedge } = saved;
  return Number(
    insert.run(portfolioId, snapshotId, purpose, JSON.stringify(request), JSON.stringify(hedge))
      .lastInsertRowid,
  );
}

/** Oldest first: the opening hedge, then each roll or new hedge. */
export function readHedges(db: Database, portfolioId: number): SavedHedge[] {
  return db
    .prepare<[number], HedgeRow>(
      `SELECT id, portfolio_id AS portfolioId, snapshot_id AS snapshotId, purpose, request, hedge
       FROM hedges WHERE portfolio_id = ? ORDER BY id`,
    )
    .all(portfolioId)
    .map((row) => ({
      ...row,
      request: JSON.parse(row.request) as HedgeRequest,
      hedge: JSON.parse(row.hedge) as BuiltHedge,
    }));
}
