import { badInput, toSet } from '#core/errors.ts';
import type { MarketLevel } from '#core/market/build-market.ts';
import type { MarketOverrides } from '#core/market/overrides.ts';
import type { PackedMarket } from '#core/market/packed-market.ts';
import type { PackedSnapshot } from '#core/market/packed-snapshot.ts';
import type { FigureSet } from '#core/market/set-by-hand.ts';
import { isPlausibleLevel } from '#core/tracking/marks/price-checks.ts';
import type { IsoDate } from '#core/units.ts';
import { cacheFit, readCachedFit, readOverrides, writeOverrides } from '#db/markets.ts';
import { readPackedSnapshot } from '#db/snapshots.ts';
import type { CallOptions } from '../../workers/job.ts';
import { checkFinite } from '#core/finite.ts';
import type { DeskContext } from '../context/use-case.ts';
import type { Store } from '../context/writer.ts';
import { stopToAsk } from '../context/asking.ts';
import { holidayWarnings } from './holiday-copies.ts';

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

/** Stores nothing unless the market can be built with them. Of the figures that are new, it refuses the impossible and questions the unlikely. */
export async function overrideMarket(
  desk: DeskContext,
  { snapshotId, ask }: { readonly snapshotId: number; readonly ask: boolean },
  overrides: MarketOverrides,
  call: CallOptions,
): Promise<Store<MarketOverrides & { readonly warnings?: readonly string[] }>> {
  const figuresOf = async (given: MarketOverrides): Promise<readonly FigureSet[]> =>
    Object.keys(given).length > 0
      ? (await levelOf(desk, readPackedSnapshot(desk.db, snapshotId), given, call)).setByHand
      : [];
  const far = (await figuresOf(overrides)).filter(({ isFar }) => isFar);
  const before = far.length > 0 ? await figuresOf(readOverrides(desk.db, snapshotId)) : [];
  const fresh = far.filter(({ message }) => !before.some((one) => one.message === message));
  const slip = fresh.find(
    ({ field, value, own }) => (field === 'spot' || field === 'forward') && !isPlausibleLevel(value, own!),
  );
  if (slip) throw badInput(slip.message, toSet(slip.field));
  stopToAsk(
    { ask },
    fresh.map(({ message }) => message),
  );
  if (Object.keys(overrides).length > 0) await marketWith(desk, snapshotId, overrides, call);
  return () => {
    writeOverrides(desk.db, snapshotId, overrides);
    return { ...overrides, ...(far.length > 0 && { warnings: far.map(({ message }) => message) }) };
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
  const stored = readPackedSnapshot(desk.db, snapshotId, cached ? expiries : undefined);
  const snapshot = {
    ...stored,
    warnings: [...holidayWarnings(desk.db, { ...stored, id: snapshotId }), ...stored.warnings],
  };
  if (cached) return { snapshot, fit: cached };
  const fit = await desk.jobs.run('market/fit', [snapshot, overrides], { signal });
  checkFinite(fit);
  cacheFit(desk.db, snapshotId, overrides, fit);
  return { snapshot, fit };
}
