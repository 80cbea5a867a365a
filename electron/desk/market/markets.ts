import type { MarketLevel } from '#core/market/build-market.ts';
import type { MarketOverrides } from '#core/market/overrides.ts';
import type { PackedMarket } from '#core/market/packed-market.ts';
import type { PackedSnapshot } from '#core/market/packed-snapshot.ts';
import type { IsoDate } from '#core/units.ts';
import { cacheFit, readCachedFit, readOverrides, writeOverrides } from '#db/markets.ts';
import { readPackedSnapshot } from '#db/snapshots.ts';
import type { CallOptions } from '../../workers/job.ts';
import { checkFinite } from '#core/finite.ts';
import type { DeskContext } from '../context/use-case.ts';
import type { Store } from '../context/writer.ts';

/** Fitted on a worker at first use, and read from the cache after that. With `expiries`, only their quotes are sure to be there. */
export function loadMarket(
  desk: DeskContext,
  snapshotId: number,
  call: CallOptions = {},
  expiries?: readonly IsoDate[],
): Promise<PackedMarket> {
  return marketWith(desk, snapshotId, readOverrides(desk.db, snapshotId), call, expiries);
}

/** Spot and forwards alone, which take a fraction of the time of a whole fit. */
export async function levelOf(
  { jobs }: DeskContext,
  snapshot: PackedSnapshot,
  overrides: MarketOverrides,
  call: CallOptions,
): Promise<MarketLevel> {
  const level = await jobs.run('market/level', [snapshot, overrides], call);
  checkFinite(level);
  return level;
}

/** Stores nothing unless the market can be built with them. */
export async function overrideMarket(
  desk: DeskContext,
  snapshotId: number,
  overrides: MarketOverrides,
  call: CallOptions,
): Promise<Store<MarketOverrides>> {
  if (Object.keys(overrides).length > 0) await marketWith(desk, snapshotId, overrides, call);
  return () => {
    writeOverrides(desk.db, snapshotId, overrides);
    return overrides;
  };
}

async function marketWith(
  desk: DeskContext,
  snapshotId: number,
  overrides: MarketOverrides,
  { signal }: CallOptions,
  expiries?: readonly IsoDate[],
): Promise<PackedMarket> {
  const cached = readCachedFit(desk.db, snapshotId, overrides);
  const snapshot = readPackedSnapshot(desk.db, snapshotId, cached ? expiries : undefined);
  if (cached) return { snapshot, fit: cached };
  const fit = await desk.jobs.run('market/fit', [snapshot, overrides], { signal });
  checkFinite(fit);
  cacheFit(desk.db, snapshotId, overrides, fit);
  return { snapshot, fit };
}
