import type { Snapshot } from '#core/market/snapshot.ts';
import type { Database } from './database.ts';

/**
 * The id of the last day's fullest snapshot in each of the `weeks` whole weeks before that of `date`, oldest first. Weeks start
 * on Monday. Generated chains and real ones are kept apart.
 */
export function weeklySnapshots(
  db: Database,
  { underlying, date, synthetic }: Pick<Snapshot, 'underlying' | 'date' | 'synthetic'>,
  weeks: number,
): number[] {
  return db
    .prepare<object, number>(
      // SQLite takes the id from the row that has the maximum.
      `SELECT id, max(date || printf('%010d%010d', quote_count, id)) AS latest
       FROM snapshots
       WHERE underlying = :underlying AND synthetic = :synthetic AND +replaced_by IS NULL
         AND date < date(:date, '-6 days', 'weekday 1') AND date >= date(:date, '-6 days', 'weekday 1', :back)
       GROUP BY date(date, 'weekday 0') ORDER BY latest`,
    )
    .pluck()
    .all({ underlying, date, synthetic: Number(synthetic), back: `-${7 * weeks} days` });
}
