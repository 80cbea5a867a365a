import { notStored } from '#core/errors.ts';
import type { PortfolioSimulation } from '#core/hedging/simulated/portfolio.ts';
import type { Instant } from '#core/units.ts';
import type { Database } from './database.ts';

export interface SavedSimulation extends PortfolioSimulation {
  readonly id: number;
  readonly portfolioId: number;
  /** The hedge in force when it starts; null for positions that no hedge was built for. */
  readonly hedgeId: number | null;
  readonly createdAt: Instant;
}

type Origin = Pick<SavedSimulation, 'portfolioId' | 'hedgeId' | 'createdAt'>;
type Row = Origin & { id: number; result: string };

const SELECT =
  'SELECT id, portfolio_id AS portfolioId, hedge_id AS hedgeId, created_at AS createdAt, result FROM simulations';

function fromRow({ result, ...row }: Row): SavedSimulation {
  return { ...row, ...(JSON.parse(result) as PortfolioSimulation) };
}

export function insertSimulation(db: Database, origin: Origin, simulation: PortfolioSimulation): number {
  const insert = db.prepare(
    'INSERT INTO simulations (portfolio_id, hedge_id, created_at, result) VALUES (?, ?, ?, ?)',
  );
  const { portfolioId, hedgeId, createdAt } = origin;
  return Number(insert.run(portfolioId, hedgeId, createdAt, JSON.stringify(simulation)).lastInsertRowid);
}

/** Newest first. */
export function readSimulations(db: Database, portfolioId: number): SavedSimulation[] {
  return db
    .prepare<[number], Row>(`${SELECT} WHERE portfolio_id = ? ORDER BY id DESC`)
    .all(portfolioId)
    .map(fromRow);
}

export function readSimulation(db: Database, id: number): SavedSimulation {
  const row = db.prepare<[number], Row>(`${SELECT} WHERE id = ?`).get(id);
  if (row) return fromRow(row);
  throw notStored(`simulation ${id}`, 'simulations');
}

export function deleteSimulation(db: Database, id: number): void {
  db.prepare('DELETE FROM simulations WHERE id = ?').run(readSimulation(db, id).id);
}
