import type { HedgeOutcome } from '#core/backtest/outcome.ts';
import type { CarriedHedge } from '#core/backtest/records.ts';
import type { BacktestResult } from '#core/backtest/summary.ts';
import { DeskError, notStored } from '#core/errors.ts';
import type { Instant } from '#core/units.ts';
import { deflated, HEDGES_IN_BLOCK, inflated, packBlock, unpackHedge } from './backtests/blocks.ts';
import { completeFormat1, readFormat1Hedge } from './backtests/format-1.ts';
import { type Database, inTransaction } from './database.ts';

export interface StoredBacktest extends BacktestResult {
  readonly id: number;
  readonly createdAt: Instant;
}

type AddedByFormat2 = 'deltaIn' | 'methods' | 'bootstrap' | 'byYear' | 'byMoneyness';

/** As it is listed: only reading a backtest completes what format 1 left out. */
export type BacktestSummary = Omit<StoredBacktest, 'hedges' | AddedByFormat2> &
  Partial<Pick<StoredBacktest, AddedByFormat2>>;

interface Row {
  id: number;
  createdAt: Instant;
  result: string;
}

/** Packs a run's hedges as they end, so that they take little room until they are stored all at once. */
export class HedgePacker {
  private readonly blocks: Uint8Array[] = [];
  private waiting: CarriedHedge[] = [];

  add(hedge: CarriedHedge): void {
    if (this.waiting.push(hedge) < HEDGES_IN_BLOCK) return;
    this.blocks.push(packBlock(this.waiting));
    this.waiting = [];
  }

  get packed(): Uint8Array[] {
    return this.waiting.length === 0 ? this.blocks : [...this.blocks, packBlock(this.waiting)];
  }
}

export function insertBacktest(
  db: Database,
  createdAt: Instant,
  { hedges, ...summary }: BacktestResult,
  { packed }: HedgePacker,
): number {
  const outcomes = deflated(hedges);
  return inTransaction(db, () => {
    const id = Number(
      db
        .prepare('INSERT INTO backtests (created_at, result, outcomes) VALUES (?, ?, ?)')
        .run(createdAt, JSON.stringify(summary), outcomes).lastInsertRowid,
    );
    const insert = db.prepare('INSERT INTO backtest_blocks VALUES (?, ?, ?)');
    packed.forEach((block, i) => insert.run(id, i * HEDGES_IN_BLOCK, block));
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
    .map(({ result, ...row }) => ({ ...row, ...(JSON.parse(result) as Omit<BacktestResult, 'hedges'>) }));
}

const notFound = (id: number): DeskError => notStored(`backtest ${id}`, 'backtests');

export function readBacktest(db: Database, id: number): StoredBacktest {
  const row = db
    .prepare<[number], Row & { outcomes: Uint8Array | null }>(
      'SELECT id, created_at AS createdAt, result, outcomes FROM backtests WHERE id = ?',
    )
    .get(id);
  if (!row) throw notFound(id);
  const stored = JSON.parse(row.result) as BacktestResult;
  const result = row.outcomes
    ? { ...stored, hedges: inflated(row.outcomes) as HedgeOutcome[] }
    : completeFormat1(db, id, stored);
  return { id, createdAt: row.createdAt, ...result };
}

export function readBacktestHedge(db: Database, id: number, position: number): CarriedHedge {
  const block = db
    .prepare<[number, number], { first: number; hedges: Uint8Array }>(
      `SELECT first_position AS first, hedges FROM backtest_blocks
       WHERE backtest_id = ? AND first_position <= ? ORDER BY first_position DESC LIMIT 1`,
    )
    .get(id, position);
  const hedge = block
    ? unpackHedge(block.hedges, position - block.first)
    : readFormat1Hedge(db, id, position);
  if (!hedge) throw new DeskError('not-found', `Backtest ${id} has no hedge ${position + 1}.`);
  return hedge;
}

export function deleteBacktest(db: Database, id: number): void {
  const { changes } = inTransaction(db, () => db.prepare('DELETE FROM backtests WHERE id = ?').run(id));
  if (changes === 0) throw notFound(id);
}
