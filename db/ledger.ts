import { DeskError } from '#core/errors.ts';
import type { Event, LedgerEntry, Reversal } from '#core/tracking/ledger/ledger.ts';
import { type Database, inTransaction } from './database.ts';

type Envelope = Pick<LedgerEntry, 'number' | 'recordedAt' | 'amends' | 'snapshotId'>;

export function readLedger(db: Database, portfolioId: number): LedgerEntry[] {
  return db
    .prepare<[number], Envelope & { event: string }>(
      `SELECT number, recorded_at AS recordedAt, amends, snapshot_id AS snapshotId, event
       FROM ledger_entries WHERE portfolio_id = ? ORDER BY number`,
    )
    .all(portfolioId)
    .map(({ event, ...envelope }) => ({ ...(JSON.parse(event) as Event | Reversal), ...envelope }));
}

/** Refused if another window or command has written that entry's number since the ledger was read. */
export function appendEntry(
  db: Database,
  portfolioId: number,
  { number, recordedAt, amends, snapshotId, ...event }: LedgerEntry,
): void {
  const { changes } = inTransaction(db, () =>
    db
      .prepare('INSERT INTO ledger_entries VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING')
      .run(portfolioId, number, recordedAt, amends, snapshotId, JSON.stringify(event)),
  );
  if (changes === 0)
    throw new DeskError(
      'conflict',
      'The portfolio was changed from elsewhere in the meantime. Look at it again, then retry.',
    );
}
