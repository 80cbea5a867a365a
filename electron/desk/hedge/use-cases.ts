import { z } from 'zod';
import { standingAfter } from '#core/hedging/positions.ts';
import { type HedgeRequest, hedgeRequestSchema } from '#core/hedging/request.ts';
import { bookOf, structureSchema } from '#core/hedging/structures.ts';
import type { Comparison } from '#core/lab/chain-comparison.ts';
import type { PackedMarket } from '#core/market/packed-market.ts';
import { dateSchema } from '#core/schemas.ts';
import type { CallOptions } from '../../workers/job.ts';
import { type DeskContext, ofSnapshot, useCase } from '../context/use-case.ts';
import { withEarlier } from '../dynamics/earlier.ts';
import { loadMarket } from '../market/markets.ts';
import { hedgeAsked } from './hedge-asked.ts';

const asked = ofSnapshot.extend({ request: hedgeRequestSchema });

async function inMarket(
  desk: DeskContext,
  { snapshotId, request }: z.output<typeof asked>,
  call: CallOptions,
): Promise<[PackedMarket, HedgeRequest]> {
  return [await withEarlier(desk, await loadMarket(desk, snapshotId, call), call), request];
}

async function comparisonOf(
  desk: DeskContext,
  input: z.output<typeof asked>,
  call: CallOptions,
): Promise<Comparison> {
  return desk.jobs.run('hedge/compare', await inMarket(desk, input, call), call);
}

export const hedgeUseCases = {
  'hedge/choices': useCase(ofSnapshot, async (desk, { snapshotId }, call) =>
    desk.jobs.run('hedge/choices', [await loadMarket(desk, snapshotId, call)], call),
  ),
  /** The ticket alone, which is ready sooner than its risk. */
  'hedge/build': useCase(asked, hedgeAsked),
  'hedge/preview': useCase(asked, async (desk, input, call) => {
    const hedge = await hedgeAsked(desk, input, call);
    return { hedge, analysis: await desk.jobs.run('hedge/analyse', [hedge], call) };
  }),
  'hedge/stress': useCase(asked.extend({ date: dateSchema.optional() }), async (desk, input, call) => {
    const hedge = await hedgeAsked(desk, input, call);
    return desk.jobs.run(
      'hedge/stress',
      [standingAfter(hedge), input.date ?? hedge.rungs[hedge.rungs.length - 1].expiry],
      call,
    );
  }),
  'hedge/frontier': useCase(asked, async (desk, input, call) =>
    desk.jobs.run('hedge/frontier', await inMarket(desk, input, call), call),
  ),
  'hedge/comparison': useCase(asked, comparisonOf),
  /** Its rows alone. */
  'hedge/compare': useCase(
    asked,
    async (desk, input, call) => (await comparisonOf(desk, input, call)).methods,
  ),
  'hedge/curves': useCase(asked, async (desk, input, call) =>
    desk.jobs.run('hedge/curves', await inMarket(desk, input, call), call),
  ),
  'hedge/structure': useCase(structureSchema, (_desk, structure) => bookOf(structure)),
  'hedge/suggest': useCase(
    asked.extend({ horizon: dateSchema, holdU1: z.boolean().optional() }),
    async (desk, { horizon, holdU1, ...input }, call) =>
      desk.jobs.run('hedge/suggest', [...(await inMarket(desk, input, call)), { horizon, holdU1 }], call),
  ),
};
