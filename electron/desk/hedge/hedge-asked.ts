import type { HedgeRequest } from '#core/hedging/request.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import type { Database } from '#db/database.ts';
import { readOverrides } from '#db/markets.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import { withEarlier } from '../dynamics/earlier.ts';
import { loadMarket } from '../market/markets.ts';

interface Asked {
  readonly snapshotId: number;
  readonly request: HedgeRequest;
}

/** By connection, so that a restore forgets it. Snapshots never change, and their ids are not used again. */
const latest = new WeakMap<Database, { key: string; hedge: BuiltHedge }>();

/** The last one is kept, so that its risk, Stress and Save take the very hedge that is on screen. */
export async function hedgeAsked(
  desk: DeskContext,
  { snapshotId, request }: Asked,
  call: CallOptions,
): Promise<BuiltHedge> {
  const market = await withEarlier(desk, await loadMarket(desk, snapshotId, call), call);
  const key = JSON.stringify([snapshotId, readOverrides(desk.db, snapshotId), market.fit.earlier, request]);
  const kept = latest.get(desk.db);
  if (kept?.key === key) return kept.hedge;
  const hedge = await desk.jobs.run('hedge/build', [market, request], call);
  latest.set(desk.db, { key, hedge });
  return hedge;
}
