import { z } from 'zod';
import { idSchema } from '#core/schemas.ts';
import { listPortfolios } from '#db/portfolios.ts';
import { noInput, useCase } from '../context/use-case.ts';
import { assessLegs, assessRisk } from './assess.ts';
import { replayHistory, testHistory } from './history.ts';
import { pricedGroup, selectionSchema } from './selection.ts';
import { slide, slideSchema } from './sliders.ts';
import { breachDaysSchema, surveyRisk, surveySchema, TRADING_YEAR, trialFillsSchema } from './survey.ts';

const groupSchema = selectionSchema.extend({ underlying: z.string() });

export const riskUseCases = {
  'risk/portfolios': useCase(noInput, ({ db }) =>
    listPortfolios(db).map(({ id, name, underlying }) => ({ id, name, underlying })),
  ),
  'risk/read': useCase(selectionSchema, assessRisk),
  'risk/legs': useCase(selectionSchema.extend({ ids: z.array(idSchema) }), assessLegs),
  'risk/survey': useCase(surveySchema, surveyRisk),
  'risk/shift': useCase(slideSchema, slide),
  'risk/trial': useCase(
    groupSchema.extend({ fills: trialFillsSchema }),
    async (desk, { fills, ...input }, call) => {
      const { market, ledgers, date } = await pricedGroup(desk, input, call);
      return desk.jobs.run('risk/trial', [market, ledgers, date, fills], call);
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
