// What each write answered, by the id that its sender gave it, so that one sent again is answered and not repeated.
import { DAY_MS } from '#core/dates.ts';
import type { Instant } from '#core/units.ts';
import type { Database } from './database.ts';

/** Longer than a dialog is left open. */
const KEPT_MS = 14 * DAY_MS;

export interface Receipt {
  readonly output: unknown;
}

export function readReceipt(db: Database, writeId: string): Receipt | undefined {
  const text = db
    .prepare<[string], string>('SELECT output FROM receipts WHERE write_id = ?')
    .pluck()
    .get(writeId);
  return text === undefined ? undefined : (JSON.parse(text) as Receipt);
}

/** Belongs in the write's own transaction. */
export function insertReceipt(db: Database, writeId: string, now: Instant, receipt: Receipt): void {
  db.prepare('DELETE FROM receipts WHERE written_at < ?').run(now - KEPT_MS);
  db.prepare('INSERT INTO receipts VALUES (?, ?, ?)').run(writeId, now, JSON.stringify(receipt));
}
