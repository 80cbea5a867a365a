import { packSnapshot } from '#core/market/packed-snapshot.ts';
import type { Snapshot } from '#core/market/snapshot.ts';
import { openDatabase } from '#db/database.ts';
import { insertSnapshot } from '#db/snapshots.ts';
import type { Desk } from '#electron/desk/desk.ts';

export const HOSTILE = '=1+1 <script>alert(1)</script> ../x σ Δ ₹ é';

/** The sample after its first expiry and a roll, with a corrected fill, an undone entry and a note in its ledger. */
export async function rolledSample(desk: Desk, name = HOSTILE) {
  const { portfolioId: portfolio } = await desk.call('demo/open', {});
  await desk.call('portfolio/rename', { portfolio, name });
  await desk.call('portfolio/correct', { portfolio, entry: 1, fills: [{ index: 1, fee: 12.5 }] });
  await desk.call('portfolio/add-cash', { portfolio, amount: 1, note: 'A slip' });
  await desk.call('portfolio/undo', { portfolio });
  await desk.call('portfolio/add-cash', { portfolio, amount: -250.75, note: '@SUM(A1) <b>' });
  await desk.call('demo/advance', { portfolio });
  await desk.call('portfolio/settle', { portfolio, proxy: true });
  await desk.call('portfolio/hedge', { portfolio, purpose: 'roll' });
  return portfolio;
}

export function storeSnapshot(databaseFile: string, snapshot: Snapshot) {
  const db = openDatabase(databaseFile);
  try {
    return insertSnapshot(db, packSnapshot(snapshot)).id;
  } finally {
    db.close();
  }
}

/** Short calls at the money of the snapshot's last expiry, hedged with the two before it. */
export async function openOn(
  desk: Desk,
  snapshotId: number,
  { series }: Snapshot,
  name: string,
  quantity = -100,
) {
  const [target, ...rungs] = series
    .slice(-3)
    .map(({ expiry }) => ({ expiry }))
    .reverse();
  const request = { targets: [{ ...target, type: 'call', strike: 1000, quantity }], rungs };
  return (await desk.call('portfolio/open', { name, snapshotId, request })).portfolioId;
}
