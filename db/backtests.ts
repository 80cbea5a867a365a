import type { CarriedHedge } from '#core/backtest/carry-hedges.ts';
import type { BacktestResult } from '#core/backtest/summary.ts';
import { DeskError } from '#core/errors.ts';
import type { Instant } from '#core/units.ts';
import { type Database, inTransaction } from './database.ts';

export interface StoredBacktest extends BacktestResult {
  readonly id: number;
  readonly createdAt: Instant;
}

export type BacktestSummary = Omit<StoredBacktest, 'hedges'>;

interface Row {
  id: number;
  createdAt: Instant;
  result: string;
}

const parsed = ({ result, ...row }: Row): StoredBacktest => ({
  ...row,
  ...(JSON.parse(result) as BacktestResult),
});

export function insertBacktest(
  db: Database,
  createdAt: Instant,
  result: BacktestResult,
  hedges: readonly CarriedHedge[],
): number {
  return inTransaction(db, () => {
    const id = Number(
      db
        .prepare('INSERT INTO backtests (created_at, result) VALUES (?, ?)')
        .run(createdAt, JSON.stringify(result)).lastInsertRowid,
    );
    const insert = db.prepare('INSERT INTO backtest_hedges VALUES (?, ?, ?)');
    hedges.forEach((hedge, position) => insert.run(id, position, JSON.stringify(hedge)));
    return id;
  });
}

/** Newest first. */
export function listBacktests(db: Database): BacktestSummary[] {
  return db
    .prepare<[], Row>(
      `SELECT id, created_at AS createdAt, json_remove(result, '$.hedges') AS result FROM backtests ORDER BY id DESC`,
    )
    .all()
    .map(parsed);
}

export function readBacktest(db: Database, id: number): StoredBacktest {
  const row = db
    .prepare<[number], Row>('SELECT id, created_at AS createdAt, result FROM backtests WHERE id = ?')
    .get(id);
  if (!row)
    throw new DeskError('not-found', `There is no backtest ${id}. "spandesk backtests" lists those stored.`);
  return parsed(row);
}

export function readBacktestHedge(db: Database, id: number, position: number): CarriedHedge {
  const text = db
    .prepare<[number, number], string>(
      'SELECT hedge FROM backtest_hedges WHERE backtest_id = ? AND position = ?',
    )
    .pluck()
    .get(id, position);
  if (!text) throw new DeskError('not-found', `Backtest ${id} has no hedge ${position + 1}.`);
  return JSON.parse(text) as CarriedHedge;
}

export function deleteBacktest(db: Database, id: number): void {
  readBacktest(db, id);
  inTransaction(db, () => db.prepare('DELETE FROM backtests WHERE id = ?').run(id));
}
