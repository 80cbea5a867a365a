import { z } from 'zod';
import { runName } from '#core/results/outcomes.ts';
import { dateSchema, idSchema } from '#core/schemas.ts';
import { owedForecasts } from '#db/forecasts.ts';
import { noInput, useCase } from '../context/use-case.ts';
import { writer } from '../context/writer.ts';
import { loadPortfolio, portfolioKey } from '../portfolio/stored.ts';
import { makeForecast } from './forecasts.ts';
import { chosenRun, forecastRecord, judgeChoices, judgeRuns, runsOf, usualRun } from './judging.ts';

const seenOn = portfolioKey.extend({ asOf: dateSchema.optional() });

export const outcomeUseCases = {
  'outcome/runs': useCase(seenOn, (desk, input) => {
    const portfolio = loadPortfolio(desk.db, input.portfolio, input.asOf);
    const runs = runsOf(desk, portfolio);
    return {
      runs: runs.map((run) => ({ id: run.id, name: runName(run) })),
      usual: usualRun(runs, portfolio.today)?.id ?? null,
      isOwed: owedForecasts(desk.db).some(({ portfolioId }) => portfolioId === portfolio.id),
    };
  }),
  'outcome/run': useCase(seenOn.extend({ simulation: idSchema }), async (desk, input, call) => {
    const portfolio = loadPortfolio(desk.db, input.portfolio, input.asOf);
    const run = chosenRun(runsOf(desk, portfolio), input.simulation, portfolio.name);
    const [judged] = await judgeRuns(desk, [{ portfolio, run }], call);
    return judged;
  }),
  'outcome/choices': useCase(seenOn, (desk, { portfolio, asOf }, call) =>
    judgeChoices(desk, loadPortfolio(desk.db, portfolio, asOf), call),
  ),
  'outcome/record': useCase(noInput, (desk, _input, call) => forecastRecord(desk, call)),

  'forecast/owed': useCase(noInput, ({ db }) => owedForecasts(db)),
  'forecast/make': writer(z.object({ hedgeId: idSchema }), makeForecast),
};
