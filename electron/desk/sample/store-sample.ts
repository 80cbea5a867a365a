import type { IsoDate } from '#core/units.ts';
import { insertSnapshot } from '#db/snapshots.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import type { Store } from '../context/writer.ts';

/** The id of each date's sample chain. One that is already stored is not stored again. */
export async function storeSample(
  desk: DeskContext,
  dates: readonly IsoDate[],
  call: CallOptions = {},
  /** Another name for its index. */
  underlying?: string,
): Promise<Store<number[]>> {
  const snapshots = await desk.jobs.run('sample/generate', [dates], call);
  return () =>
    snapshots.map(
      (snapshot) =>
        insertSnapshot(desk.db, { ...snapshot, underlying: underlying ?? snapshot.underlying }).id,
    );
}
