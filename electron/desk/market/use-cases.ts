import { z } from 'zod';
import { selectionSchema } from '#core/market/calibration.ts';
import { changeOverrides, overrideChangeSchema } from '#core/market/overrides.ts';
import { dateSchema } from '#core/schemas.ts';
import { readOverrides } from '#db/markets.ts';
import { readPackedSnapshot } from '#db/snapshots.ts';
import { asking } from '../context/asking.ts';
import { ofSnapshot, useCase } from '../context/use-case.ts';
import { writer } from '../context/writer.ts';
import { readHistory } from './history.ts';
import { loadMarket, overrideMarket } from './markets.ts';

export const marketUseCases = {
  'market/summary': useCase(ofSnapshot, async (desk, { snapshotId }, call) => ({
    snapshotId,
    ...(await desk.jobs.run('market/summary', [await loadMarket(desk, snapshotId, call)], call)),
  })),

  'market/series': useCase(
    ofSnapshot.extend({ root: z.string().max(40), expiry: dateSchema, alone: z.boolean().default(false) }),
    async (desk, { snapshotId, root, expiry, alone }, call) =>
      desk.jobs.run('market/series', [await loadMarket(desk, snapshotId, call), root, expiry, alone], call),
  ),

  'market/chain': useCase(
    ofSnapshot.extend({ selection: selectionSchema.optional() }),
    async (desk, { snapshotId, selection }, call) => ({
      snapshotId,
      overrides: readOverrides(desk.db, snapshotId),
      ...(await desk.jobs.run('market/chain', [await loadMarket(desk, snapshotId, call), selection], call)),
    }),
  ),

  'market/history': useCase(z.object({ underlying: z.string().min(1).max(40) }), readHistory),

  'market/overrides': useCase(ofSnapshot, ({ db }, { snapshotId }) => readOverrides(db, snapshotId)),

  'market/override': writer(
    ofSnapshot.extend({ ...overrideChangeSchema.shape, ...asking }),
    async (desk, { snapshotId, ask, ...change }, call) => {
      const { series, asOf } = readPackedSnapshot(desk.db, snapshotId);
      const live = series.filter(({ expiresAt }) => expiresAt > asOf);
      const overrides = changeOverrides(readOverrides(desk.db, snapshotId), change, live);
      return overrideMarket(desk, { snapshotId, ask }, overrides, call);
    },
  ),
};
