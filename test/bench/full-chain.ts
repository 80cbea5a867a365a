import { addDays, instantAt } from '#core/dates.ts';
import { linspace } from '#core/math/arrays.ts';
import { packSnapshot } from '#core/market/packed-snapshot.ts';
import { openDatabase } from '#db/database.ts';
import { insertSnapshot } from '#db/snapshots.ts';
import { knownChain } from '#test/support/market.ts';

const FIRST_DAY = '2026-01-05';
/** Days from the first day: 35 expiries of 200 strikes make 14,000 quotes, as SPX has. */
const EXPIRY_DAYS = Array.from({ length: 35 }, (_, i) => 262 + Math.round(i * 7 + i * i * 0.45));

export const expiryOf = (index: number) => addDays(FIRST_DAY, EXPIRY_DAYS[index]);

/** The chain of day `day`, with every expiry alive for 261 days. */
export function fullChain(day: number) {
  const spot = 3000 * (1 + 0.05 * Math.sin(day / 20));
  const { snapshot } = knownChain({
    spot,
    strikes: linspace(2000, 3990, 200),
    days: EXPIRY_DAYS.map((days) => days - day),
  });
  const at = (date: string) => instantAt(addDays(date, day), snapshot.terms.closeTime, snapshot.terms.zone);
  const series = snapshot.series.map((one) => ({
    ...one,
    expiry: addDays(one.expiry, day),
    expiresAt: at(one.expiry),
  }));
  return packSnapshot({ ...snapshot, date: addDays(snapshot.date, day), asOf: at(snapshot.date), series });
}

export function storeChains(database: string, days: number[]) {
  const db = openDatabase(database);
  const ids = days.map((day) => insertSnapshot(db, fullChain(day)).id);
  db.close();
  return ids;
}
