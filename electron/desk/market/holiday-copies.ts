// Some vendors repeat the last close under a holiday's date. Such a chain is kept, but is no day to mark or trade on.
import { addDays } from '#core/dates.ts';
import { isTradingDay, tradingDayUpTo } from '#core/instruments/calendar.ts';
import { productWith } from '#core/instruments/products.ts';
import { type PackedSeries, unpackQuotes } from '#core/market/packed-snapshot.ts';
import { cached } from '#core/memo.ts';
import type { IsoDate } from '#core/units.ts';
import type { Database } from '#db/database.ts';
import { listSnapshots, readPackedSnapshot, type SnapshotSummary } from '#db/snapshots.ts';

type Dated = Pick<SnapshotSummary, 'id' | 'underlying' | 'date' | 'statedSpot' | 'terms'>;

/** Of the longest series' prices, since a vendor may drop or add a few rows. */
const SAME_SHARE = 0.9;

/** By connection and by the two ids, as snapshots never change. */
const verdicts = new WeakMap<Database, Map<string, boolean>>();

/** The trading day whose stored spot or prices this one repeats, if its own date is one on which the exchange was shut. */
export function dayCopiedBy(
  db: Database,
  { id, underlying, date, statedSpot, terms }: Dated,
): IsoDate | null {
  const product = productWith(underlying, terms);
  if (isTradingDay(product, date)) return null;
  const before = tradingDayUpTo(product, addDays(date, -1));
  const known = cached(verdicts, db, () => new Map<string, boolean>());
  // A copy may hold quotes from a few minutes later. An unknown product's calendar is a guess, so there the spot is not enough.
  const isCopy = listSnapshots(db, underlying, before).some(
    (other) =>
      (product.known && statedSpot !== null && statedSpot === other.statedSpot) ||
      cached(known, `${id} ${other.id}`, () => repeats(db, id, other.id)),
  );
  return isCopy ? before : null;
}

function repeats(db: Database, id: number, earlierId: number): boolean {
  const longest = readPackedSnapshot(db, id, []).series.at(-1);
  if (!longest) return false;
  const [own, earlier] = [id, earlierId].map((one) =>
    readPackedSnapshot(db, one, [longest.expiry]).series.flatMap(pricesIn),
  );
  const seen = new Set(earlier);
  return own.filter((price) => seen.has(price)).length >= SAME_SHARE * own.length;
}

function pricesIn(series: PackedSeries): string[] {
  return unpackQuotes(series).map(({ type, strike, bid, ask, settlement, markVol, last }) =>
    [series.root, type, strike, bid, ask, settlement ?? markVol ?? (bid === null ? last : null)].join(),
  );
}

export function holidayWarnings(db: Database, snapshot: Dated): string[] {
  const copied = dayCopiedBy(db, snapshot);
  return copied
    ? [
        `The exchange was shut on ${snapshot.date}, and that chain is a copy of ${copied}. Marks, risk and backtests leave it out.`,
      ]
    : [];
}
