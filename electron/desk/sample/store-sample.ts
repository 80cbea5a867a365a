import type { IsoDate } from '#core/units.ts';
import { inTransaction } from '#db/database.ts';
import { insertSnapshot } from '#db/snapshots.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';

/** The id of each date's sample chain. One that is already stored is not stored again. */
export async function storeSample(
  desk: DeskContext,
  dates: readonly IsoDate[],
  call: CallOptions = {},
): Promise<number[]> {
  const snapshots = await desk.jobs.run('sample/generate', [dates], call);
  return inTransaction(desk.db, () => snapshots.map((snapshot) => insertSnapshot(desk.db, snapshot).id));
}
