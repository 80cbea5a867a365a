import { createHash } from 'node:crypto';
import { DAY_MS } from '#core/dates.ts';
import { DeskError, notStored } from '#core/errors.ts';
import {
  countQuotes,
  type PackedSeries,
  type PackedSnapshot,
  QUOTE_WIDTH,
} from '#core/market/packed-snapshot.ts';
import type { Snapshot } from '#core/market/snapshot.ts';
import type { IsoDate } from '#core/units.ts';
import { type Database, inTransaction } from './database.ts';

/** A snapshot without its quotes. */
export interface SnapshotSummary extends Omit<Snapshot, 'series'> {
  readonly id: number;
  readonly quoteCount: number;
  readonly seriesCount: number;
  /** The fuller or corrected snapshot that stands in for this one in lists. */
  readonly replacedBy: number | null;
}

type JsonColumn = 'terms' | 'sources' | 'warnings';
type SummaryRow = Omit<SnapshotSummary, JsonColumn | 'synthetic'> &
  Record<JsonColumn, string> & { synthetic: number };
type SeriesRow = Omit<PackedSeries, 'quotes'> & { quotes: Uint8Array };

const SELECT = `SELECT id, underlying, date, as_of AS asOf, stated_spot AS statedSpot, synthetic, terms, sources,
  warnings, quote_count AS quoteCount, series_count AS seriesCount, replaced_by AS replacedBy FROM snapshots`;

function summaryOf(row: SummaryRow): SnapshotSummary {
  return {
    ...row,
    synthetic: row.synthetic === 1,
    terms: JSON.parse(row.terms) as Snapshot['terms'],
    sources: JSON.parse(row.sources) as Snapshot['sources'],
    warnings: JSON.parse(row.warnings) as Snapshot['warnings'],
  };
}

/** Oldest first, without those that were replaced. Reads no quotes. */
export function listSnapshots(db: Database, underlying?: string, date?: IsoDate): SnapshotSummary[] {
  // The plus keeps SQLite on the index by day.
  const filters = ['+replaced_by IS NULL', underlying && 'underlying = :underlying', date && 'date = :date'];
  return db
    .prepare<object, SummaryRow>(
      `${SELECT} WHERE ${filters.filter(Boolean).join(' AND ')} ORDER BY as_of, id`,
    )
    .all({ underlying, date })
    .map(summaryOf);
}

export function readSnapshotSummary(db: Database, id: number): SnapshotSummary {
  const row = db.prepare<[number], SummaryRow>(`${SELECT} WHERE id = ?`).get(id);
  if (row) return summaryOf(row);
  throw notStored(`snapshot ${id}`, 'snapshots');
}

/** With `expiries`, the other series come without their quotes. */
export function readPackedSnapshot(db: Database, id: number, expiries?: readonly IsoDate[]): PackedSnapshot {
  const { underlying, date, asOf, statedSpot, terms, sources, warnings, synthetic } = readSnapshotSummary(
    db,
    id,
  );
  const series = db
    .prepare<object, SeriesRow>(
      `SELECT root, expiry, expires_at AS expiresAt, settles_at AS settlesAt, multiplier,
       stated_forward AS statedForward,
       iif(:wanted IS NULL OR expiry IN (SELECT value FROM json_each(:wanted)), quotes, x'') AS quotes
       FROM snapshot_series WHERE snapshot_id = :id ORDER BY position`,
    )
    .all({ id, wanted: expiries ? JSON.stringify(expiries) : null })
    .map((row) => ({ ...row, quotes: floatsOf(row.quotes) }));
  return { underlying, date, asOf, statedSpot, terms, series, sources, warnings, synthetic };
}

/** Of the series that have a few quotes, the last within `days` and the first beyond. */
export function readSeriesAround(
  db: Database,
  id: number,
  days: number,
): Pick<PackedSeries, 'expiresAt' | 'statedForward' | 'quotes'>[] {
  const side = (test: string, order: string): string =>
    `SELECT * FROM (SELECT expires_at AS expiresAt, stated_forward AS statedForward, quotes FROM snapshot_series
     WHERE snapshot_id = :id AND length(quotes) >= :least
       AND expires_at ${test} (SELECT as_of FROM snapshots WHERE id = :id) + :span ORDER BY position ${order} LIMIT 1)`;
  return db
    .prepare<object, SeriesRow>(`${side('<=', 'DESC')} UNION ALL ${side('>', 'ASC')}`)
    .all({ id, span: days * DAY_MS, least: 4 * QUOTE_WIDTH * Float64Array.BYTES_PER_ELEMENT })
    .map((row) => ({ ...row, quotes: floatsOf(row.quotes) }));
}

/** Copied, because a BLOB's buffer may be neither aligned nor its own. */
const floatsOf = (blob: Uint8Array): Float64Array => new Float64Array(new Uint8Array(blob).buffer);

const bytesOf = ({ buffer, byteOffset, byteLength }: Float64Array): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Of the market data alone, so that a renamed or re-encoded file is known again. */
function fingerprintOf({
  underlying,
  date,
  asOf,
  statedSpot,
  terms,
  synthetic,
  series,
}: PackedSnapshot): string {
  const { currency, exercise, zone, closeTime } = terms;
  const hash = createHash('sha256');
  hash.update(
    JSON.stringify([underlying, date, asOf, statedSpot, currency, exercise, zone, closeTime, synthetic]),
  );
  for (const { root, expiry, expiresAt, settlesAt, multiplier, statedForward, quotes } of series) {
    hash.update(JSON.stringify([root, expiry, expiresAt, settlesAt, multiplier, statedForward]));
    hash.update(bytesOf(quotes));
  }
  return hash.digest('hex');
}

function idByFingerprint(db: Database, fingerprint: string): number | undefined {
  return db
    .prepare<[string], number>('SELECT id FROM snapshots WHERE fingerprint = ?')
    .pluck()
    .get(fingerprint);
}

/** The listed snapshot that holds this very data, or that replaced the one which does. */
export function findSnapshot(
  db: Database,
  packed: PackedSnapshot,
): { id: number; isReplaced: boolean } | null {
  const id = idByFingerprint(db, fingerprintOf(packed));
  if (id === undefined) return null;
  const { replacedBy } = readSnapshotSummary(db, id);
  return { id: replacedBy ?? id, isReplaced: replacedBy !== null };
}

/** Adds nothing if the same data is already stored. */
export function insertSnapshot(db: Database, packed: PackedSnapshot): { id: number; isNew: boolean } {
  const fingerprint = fingerprintOf(packed);
  return inTransaction(db, () => {
    const known = idByFingerprint(db, fingerprint);
    if (known !== undefined) return { id: known, isNew: false };
    const { lastInsertRowid } = db
      .prepare(
        `INSERT INTO snapshots (fingerprint, underlying, date, as_of, stated_spot, synthetic, quote_count,
         series_count, terms, sources, warnings) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      )
      .run(
        fingerprint,
        packed.underlying,
        packed.date,
        Math.round(packed.asOf),
        packed.statedSpot,
        Number(packed.synthetic),
        countQuotes(packed),
        packed.series.length,
        ...[packed.terms, packed.sources, packed.warnings].map((value) => JSON.stringify(value)),
      );
    const id = Number(lastInsertRowid);
    const insertSeries = db.prepare(
      `INSERT INTO snapshot_series VALUES
       (:id, :position, :root, :expiry, :expiresAt, :settlesAt, :multiplier, :statedForward, :quotes)`,
    );
    packed.series.forEach((series, position) => {
      const expiresAt = Math.round(series.expiresAt);
      insertSeries.run({ ...series, id, position, expiresAt, quotes: bytesOf(series.quotes) });
    });
    return { id, isNew: true };
  });
}

/** Lists `byId` instead of `id`, whose data stays as it is for whatever rests on it. */
export function replaceSnapshot(db: Database, id: number, byId: number): void {
  db.prepare(
    'UPDATE snapshots SET replaced_by = nullif(:byId, id) WHERE id IN (:id, :byId) OR replaced_by = :id',
  ).run({ id, byId });
}

/** The snapshots that it replaced go too, unless they are to be kept or something rests on them. */
export function deleteSnapshot(db: Database, id: number, keepReplaced = false): void {
  inTransaction(db, () => {
    readSnapshotSummary(db, id);
    const users = usersOf(db, id);
    if (users.length > 0) {
      throw new DeskError(
        'conflict',
        `Snapshot ${id} cannot be deleted: it is used by ${users.join(', ')}. Delete that first.`,
      );
    }
    const replaced = db
      .prepare<[number], number>('SELECT id FROM snapshots WHERE replaced_by = ?')
      .pluck()
      .all(id);
    const remove = db.prepare('DELETE FROM snapshots WHERE id = ?');
    for (const unused of [...replaced.filter((old) => !keepReplaced && usersOf(db, old).length === 0), id])
      remove.run(unused);
  });
}

/** What rests on a snapshot, in words. Read from the schema, so that a table added later is named too. */
export function usersOf(db: Database, id: number): string[] {
  const references = db
    .prepare<[], { table: string; column: string; ofPortfolio: number }>(
      `SELECT t.name AS "table", k."from" AS "column",
         EXISTS (SELECT 1 FROM pragma_table_info(t.name) WHERE name = 'portfolio_id') AS ofPortfolio
       FROM sqlite_schema t, pragma_foreign_key_list(t.name) k
       WHERE t.type = 'table' AND k."table" = 'snapshots' AND k.on_delete IN ('RESTRICT', 'NO ACTION')`,
    )
    .all();
  const users = references.flatMap(({ table, column, ofPortfolio }) => {
    const owner = ofPortfolio ? '(SELECT name FROM portfolios WHERE id = t.portfolio_id)' : 'NULL';
    return db
      .prepare<[number], string | null>(`SELECT ${owner} FROM "${table}" t WHERE "${column}" = ?`)
      .pluck()
      .all(id)
      .map((name) => (name === null ? `saved ${table.replaceAll('_', ' ')}` : `the portfolio "${name}"`));
  });
  return [...new Set(users)];
}
