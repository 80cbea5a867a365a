import { z } from 'zod';
import { hedgeRequestSchema } from '#core/hedging/request.ts';
import { bookOf, structureSchema } from '#core/hedging/structures.ts';
import type { PackedMarket } from '#core/market/packed-market.ts';
import { dateSchema, idSchema } from '#core/schemas.ts';
import type { CallOptions } from '../../workers/job.ts';
import { type DeskContext, useCase } from '../context/use-case.ts';
import { withEarlier } from '../dynamics/earlier.ts';
import { loadMarket } from '../market/markets.ts';
import { hedgeAsked } from './hedge-asked.ts';

const onSnapshot = z.object({ snapshotId: idSchema });
const asked = onSnapshot.extend({ request: hedgeRequestSchema });

async function withMarket<Input extends { snapshotId: number }>(
  desk: DeskContext,
  input: Input,
  call: CallOptions,
): Promise<Input & { market: PackedMarket }> {
  return { ...input, market: await withEarlier(desk, await loadMarket(desk, input.snapshotId, call), call) };
}

export const hedgeUseCases = {
  'hedge/choices': useCase(onSnapshot, async (desk, { snapshotId }, call) =>
    desk.jobs.run('hedge/choices', await loadMarket(desk, snapshotId, call), call),
  ),
  /** The ticket alone, which is ready sooner than its risk. */
  'hedge/build': useCase(asked, hedgeAsked),
  'hedge/preview': useCase(asked, async (desk, input, call) => {
    const hedge = await hedgeAsked(desk, input, call);
    return { hedge, analysis: await desk.jobs.run('hedge/analyse', hedge, call) };
  }),
  'hedge/stress': useCase(asked.extend({ date: dateSchema.optional() }), async (desk, input, call) => {
    const hedge = await hedgeAsked(desk, input, call);
    return desk.jobs.run('hedge/stress', { hedge, date: input.date }, call);
  }),
  'hedge/frontier': useCase(asked, async (desk, input, call) =>
    desk.jobs.run('hedge/frontier', await withMarket(desk, input, call), call),
  ),
  'hedge/compare': useCase(asked, async (desk, input, call) =>
    desk.jobs.run('hedge/compare', await withMarket(desk, input, call), call),
  ),
  'hedge/structure': useCase(structureSchema, (_desk, structure) => bookOf(structure)),
  'hedge/suggest': useCase(asked.extend({ horizon: dateSchema }), async (desk, input, call) =>
    desk.jobs.run('hedge/suggest', await withMarket(desk, input, call), call),
  ),
};
