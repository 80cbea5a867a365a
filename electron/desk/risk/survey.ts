import { z } from 'zod';
import { badInput } from '#core/errors.ts';
import { fillRefSchema } from '#core/import/positions/fill-ref.ts';
import { MAX_TARGETS } from '#core/instruments/references.ts';
import { clamp } from '#core/math/arrays.ts';
import { countOptions, type PackedPosition } from '#core/risk/totals/packed.ts';
import { type Shifted, shiftSchema } from '#core/risk/totals/shift.ts';
import type { RiskSurvey, SurveyedUnderlying } from '#core/tracking/risk/survey.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import { assessRisk } from './assess.ts';
import { replayHistory, testHistory } from './history.ts';
import { pricedGroup, selectionSchema } from './selection.ts';

export const trialFillsSchema = z.array(fillRefSchema).min(1).max(MAX_TARGETS);

/** How many stored days to count breaches over. */
export const breachDaysSchema = z.number().int().min(0).max(100_000);

export const TRADING_YEAR = 250;
/** Each day revalues every contract in every scenario, so unless asked, a large book is tested on fewer days. */
const [CONTRACT_DAYS, FEWEST_DAYS] = [25_000, 10];

function affordableDays(position: PackedPosition): number {
  return clamp(Math.floor(CONTRACT_DAYS / countOptions(position)), FEWEST_DAYS, TRADING_YEAR);
}

export const surveySchema = selectionSchema.extend({
  shift: shiftSchema.prefault({}),
  breachDays: breachDaysSchema.optional(),
  replay: z.boolean().default(false),
  trial: trialFillsSchema.optional(),
});

export async function surveyRisk(
  desk: DeskContext,
  { shift, breachDays, replay, trial: fills, ...selection }: z.output<typeof surveySchema>,
  call: CallOptions,
): Promise<RiskSurvey> {
  const { boards, ...report } = await assessRisk(desk, selection, call);
  if (fills && boards.length !== 1) {
    throw badInput(
      `A trial trade is in one underlying, and these portfolios hold ${boards.map(({ underlying }) => underlying).join(' and ') || 'none'}. Name open portfolios of one.`,
    );
  }
  const { signal } = call;
  const whatIf = (position: PackedPosition): Promise<Shifted> =>
    desk.jobs.run('risk/shift', [position, shift], { signal });
  const underlyings: SurveyedUnderlying[] = [];
  for (const [i, risk] of report.underlyings.entries()) {
    const group = await pricedGroup(desk, { ...selection, underlying: risk.underlying }, call);
    const { market, ledgers, date } = group;
    const tried = fills && (await desk.jobs.run('risk/trial', [market, ledgers, date, fills], { signal }));
    const legs = await desk.jobs.run('risk/legs', [market, ledgers, date], { signal });
    const { position } = boards[i];
    const days = breachDays ?? affordableDays(position);
    underlyings.push({
      ...risk,
      portfolios: risk.portfolios.map((portfolio) => ({ ...portfolio, legs: legs[portfolio.id] })),
      whatIf: await whatIf(position),
      breaches: days > 0 ? await testHistory(desk, group, days, call) : null,
      replay: replay ? await replayHistory(desk, group, call) : null,
      trial: tried ? { ...tried.effect, whatIf: await whatIf(tried.position) } : null,
    });
  }
  return { ...report, underlyings };
}
