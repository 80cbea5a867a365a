import Sqlite from 'better-sqlite3';
import type { MarketFit } from '#core/market/build-market.ts';
import type { MarketOverrides } from '#core/market/overrides.ts';
import { type Database, inTransaction } from './database.ts';

/** Raise it with any change to what `fitMarket` or `markContract` returns, so that cached results are redone. */
const MARKET_VERSION = 6;

/** Names everything besides the snapshot that a market depends on. */
export function revisionOf(overrides: MarketOverrides): string {
  return `${MARKET_VERSION}:${JSON.stringify(overrides)}`;
}

export function readOverrides(db: Database, snapshotId: number): MarketOverrides {
  const text = db
    .prepare<[number], string>('SELECT overrides FROM market_overrides WHERE snapshot_id = ?')
    .pluck()
    .get(snapshotId);
  return text === undefined ? {} : (JSON.parse(text) as MarketOverrides);
}

/** As stored, by the id of each snapshot that has any. */
export function readAllOverrides(db: Database): Map<number, string> {
  return new Map(
    db.prepare<[], [number, string]>('SELECT snapshot_id, overrides FROM market_overrides').raw().all(),
  );
}

export function writeOverrides(db: Database, snapshotId: number, overrides: MarketOverrides): void {
  const text = JSON.stringify(overrides);
  inTransaction(db, () => {
    if (text === '{}') db.prepare('DELETE FROM market_overrides WHERE snapshot_id = ?').run(snapshotId);
    else db.prepare('INSERT OR REPLACE INTO market_overrides VALUES (?, ?)').run(snapshotId, text);
  });
}

export function readCachedFit(
  db: Database,
  snapshotId: number,
  overrides: MarketOverrides,
): MarketFit | null {
  const text = db
    .prepare<[number, string], string>('SELECT fit FROM market_fits WHERE snapshot_id = ? AND revision = ?')
    .pluck()
    .get(snapshotId, revisionOf(overrides));
  return text === undefined ? null : (JSON.parse(text) as MarketFit);
}

/** Gives up at once if the disk is full, another process is writing or the snapshot has gone: it is only a cache. */
export function cacheFit(db: Database, snapshotId: number, overrides: MarketOverrides, fit: MarketFit): void {
  const patience = db.pragma('busy_timeout', { simple: true }) as number;
  db.pragma('busy_timeout = 0');
  // Nor is it worth waiting for the disk: the next real commit syncs it.
  const safety = db.inTransaction ? null : (db.pragma('synchronous', { simple: true }) as number);
  if (safety !== null) db.pragma('synchronous = NORMAL');
  try {
    db.prepare('INSERT OR REPLACE INTO market_fits VALUES (?, ?, ?)').run(
      snapshotId,
      revisionOf(overrides),
      JSON.stringify(fit),
    );
  } catch (error) {
    if (!(error instanceof Sqlite.SqliteError)) throw error;
  } finally {
    db.pragma(`busy_timeout = ${patience}`);
    if (safety !== null) db.pragma(`synchronous = ${safety}`);
  }
}
