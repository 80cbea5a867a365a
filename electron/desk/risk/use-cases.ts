import { z } from 'zod';
import { packedPositionSchema } from '#core/risk/totals/packed.ts';
import { type ShiftedViews, shiftSchema, type View, viewsMoved } from '#core/risk/totals/shift.ts';
import { listPortfolios } from '#db/portfolios.ts';
import { noInput, useCase } from '../context/use-case.ts';
import { assessRisk } from './assess.ts';
import { replayHistory, testHistory } from './history.ts';
import { pricedGroup, selectionSchema } from './selection.ts';
import { breachDaysSchema, surveyRisk, surveySchema, TRADING_YEAR, trialFillsSchema } from './survey.ts';

const groupSchema = selectionSchema.extend({ underlying: z.string() });

export const riskUseCases = {
  'risk/portfolios': useCase(noInput, ({ db }) =>
    listPortfolios(db).map(({ id, name, underlying }) => ({ id, name, underlying })),
  ),
  'risk/read': useCase(selectionSchema, assessRisk),
  'risk/survey': useCase(surveySchema, surveyRisk),

  /**
   * Takes the position that `risk/read` gave, so that a slider waits for no storage. It leaves out the views that are
   * as they were at `since`, and works out the others side by side.
   */
  'risk/shift': useCase(
    z.object({ position: packedPositionSchema, shift: shiftSchema, since: shiftSchema.optional() }),
    async ({ jobs }, { position, shift, since }, call): Promise<ShiftedViews> => {
      const [first, ...others] = viewsMoved(shift, since);
      const run = (...views: View[]): Promise<ShiftedViews> =>
        jobs.run('risk/shift-views', { position, shift, views }, call);
      const parts = await Promise.all([first ? run(first) : run(), ...others.map((view) => run(view))]);
      return parts.reduce((all, part) => ({ ...all, ...part }));
    },
  ),
  'risk/trial': useCase(
    groupSchema.extend({ fills: trialFillsSchema }),
    async (desk, { fills, ...input }, call) => {
      const { market, ledgers, date } = await pricedGroup(desk, input, call);
      return desk.jobs.run('risk/trial', { market, ledgers, date, fills }, call);
    },
  ),
  'risk/replay': useCase(groupSchema, async (desk, input, call) =>
    replayHistory(desk, await pricedGroup(desk, input, call), call),
  ),
  'risk/breaches': useCase(
    groupSchema.extend({ days: breachDaysSchema.default(TRADING_YEAR) }),
    async (desk, { days, ...input }, call) =>
      testHistory(desk, await pricedGroup(desk, input, call), days, call),
  ),
};
