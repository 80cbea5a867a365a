import { DeskError, notStored } from '#core/errors.ts';
import type { LabResult } from '#core/lab/cases/result.ts';
import type { Instant } from '#core/units.ts';
import type { Database } from './database.ts';

export interface LabRunSummary {
  readonly id: number;
  readonly title: string;
  readonly createdAt: Instant;
}

export interface LabRun extends LabRunSummary, LabResult {}

const COLUMNS = 'id, title, created_at AS createdAt';

/** A run is repeatable, so one that is already stored under this title keeps its id. */
export function storeLabRun(db: Database, title: string, createdAt: Instant, result: LabResult): number {
  const text = JSON.stringify(result);
  const stored = db
    .prepare<[string, string], { id: number }>('SELECT id FROM lab_runs WHERE title = ? AND result = ?')
    .get(title, text);
  if (stored) return stored.id;
  const insert = db.prepare('INSERT INTO lab_runs (title, created_at, result) VALUES (?, ?, ?)');
  return Number(insert.run(title, createdAt, text).lastInsertRowid);
}

/** Newest first. */
export function listLabRuns(db: Database): LabRunSummary[] {
  return db.prepare<[], LabRunSummary>(`SELECT ${COLUMNS} FROM lab_runs ORDER BY id DESC`).all();
}

export function readLabRun(db: Database, id: number): LabRun {
  const row = db
    .prepare<[number], LabRunSummary & { result: string }>(
      `SELECT ${COLUMNS}, result FROM lab_runs WHERE id = ?`,
    )
    .get(id);
  if (!row) throw missing(id);
  const { result, ...summary } = row;
  return { ...summary, ...(JSON.parse(result) as LabResult) };
}

export function deleteLabRun(db: Database, id: number): void {
  if (db.prepare('DELETE FROM lab_runs WHERE id = ?').run(id).changes === 0) throw missing(id);
}

function missing(id: number): DeskError {
  return notStored(`Lab run ${id}`, 'labRuns');
}
