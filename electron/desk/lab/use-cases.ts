import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { checkFinite } from '#core/finite.ts';
import { suggestedRoll } from '#core/hedging/simulated/portfolio-plan.ts';
import { DESK_SETTINGS, portfolioSettingsSchema } from '#core/hedging/simulated/settings.ts';
import { GLOSSARY } from '#core/lab/cases/glossary.ts';
import { type LabSpec, labSpecSchema } from '#core/lab/cases/spec.ts';
import { PARAMETER_NAMES } from '#core/lab/cases/sweep.ts';
import { finishExperiment } from '#core/lab/experiment.ts';
import { PRESETS } from '#core/lab/presets.ts';
import { familyOf } from '#core/market/dynamics/from-market.ts';
import { tradingDaysPerYear } from '#core/market/dynamics/risk-model.ts';
import { dateSchema, idSchema, nameSchema, parseInput } from '#core/schemas.ts';
import type { IsoDate } from '#core/units.ts';
import { readHedges } from '#db/hedges.ts';
import { deleteLabRun, listLabRuns, readLabRun, storeLabRun } from '#db/lab-runs.ts';
import { readPortfolio } from '#db/portfolios.ts';
import { deleteSimulation, insertSimulation, readSimulation, readSimulations } from '#db/simulations.ts';
import type { CallOptions } from '../../workers/job.ts';
import { byId, type DeskContext, noInput, useCase } from '../context/use-case.ts';
import { type Store, thenRead, writer } from '../context/writer.ts';
import { loadPortfolio, standingHedges } from '../portfolio/stored.ts';
import { simulateEach } from './simulate-on-pool.ts';
import { simulatePosition, startingPosition } from './simulate-portfolio.ts';

/** By id, or by name. */
const ofPortfolio = z.object({ portfolio: z.union([idSchema, nameSchema]) });
const simulationRequest = ofPortfolio.extend({
  hedgeId: idSchema.optional(),
  date: dateSchema.optional(),
  settings: z.unknown().optional(),
});

export const labUseCases = {
  'lab/presets': useCase(noInput, () => ({
    presets: PRESETS.map((preset) => ({ ...preset, spec: labSpecSchema.parse(preset.spec) })),
    parameters: PARAMETER_NAMES,
    glossary: GLOSSARY,
  })),
  'lab/estimate': useCase(z.object({ spec: z.unknown() }), async ({ jobs }, input, call) => {
    const spec = parseInput(labSpecSchema, input.spec);
    return {
      spec,
      ...(await jobs.run('lab/estimate', [spec, Math.min(jobs.size, availableParallelism())], call)),
    };
  }),
  // The spec is checked by itself, so that a message names a field as the user's file does.
  'lab/run': thenRead(
    writer(z.object({ title: nameSchema, spec: z.unknown() }), (desk, { title, spec }, call) =>
      runLab(desk, title, parseInput(labSpecSchema, spec), call),
    ),
    ({ db }, id) => readLabRun(db, id),
  ),
  'lab/list': useCase(noInput, ({ db }) => listLabRuns(db)),
  'lab/read': useCase(byId, ({ db }, { id }) => readLabRun(db, id)),
  'lab/delete': writer(byId, ({ db }, { id }) => () => {
    deleteLabRun(db, id);
    return { id };
  }),

  'simulation/run': thenRead(writer(simulationRequest, runSimulation), ({ db }, id) =>
    readSimulation(db, id),
  ),
  'simulation/list': useCase(
    ofPortfolio.extend({ asOf: dateSchema.optional() }),
    (desk, { portfolio, asOf }) => listSimulations(desk, portfolio, asOf),
  ),
  'simulation/read': useCase(byId, ({ db }, { id }) => readSimulation(db, id)),
  'simulation/delete': writer(byId, ({ db }, { id }) => () => {
    deleteSimulation(db, id);
    return { id };
  }),
};

async function runLab(
  desk: DeskContext,
  title: string,
  spec: LabSpec,
  call: CallOptions,
): Promise<Store<number>> {
  const experiment = await desk.jobs.run('lab/start', [spec], { ...call, background: true });
  const result = finishExperiment(experiment, await simulateEach(desk.jobs, experiment.plans, call));
  checkFinite(result);
  return () => storeLabRun(desk.db, title, desk.now(), result);
}

async function runSimulation(
  desk: DeskContext,
  { portfolio: key, settings, ...start }: z.output<typeof simulationRequest>,
  call: CallOptions,
): Promise<Store<number>> {
  const { db } = desk;
  const portfolio = loadPortfolio(db, key);
  const { position, hedgeId } = await startingPosition(desk, portfolio, start, { signal: call.signal });
  const simulation = await simulatePosition(desk, position, settings ?? {}, call);
  return () => {
    // It may have been deleted while the paths ran.
    const { id: portfolioId } = readPortfolio(db, portfolio.id);
    return insertSimulation(db, { portfolioId, hedgeId, createdAt: desk.now() }, simulation);
  };
}

function listSimulations({ db }: DeskContext, key: number | string, asOf?: IsoDate) {
  const portfolio = loadPortfolio(db, key, asOf);
  const { id, today, terms, schedule } = portfolio;
  const rungs = standingHedges(db, portfolio).at(-1)?.hedge.rungs ?? [];
  const stepsPerYear = tradingDaysPerYear({ family: familyOf(terms) });
  return {
    hedges: readHedges(db, id).map(({ id, purpose, hedge }) => ({
      id,
      purpose,
      date: hedge.date,
      rollTo: suggestedRoll(hedge.rungs),
    })),
    /** The position as it is now, or at `asOf`; null once it is closed. */
    latest:
      schedule.status === 'closed'
        ? null
        : { date: today, rollTo: suggestedRoll(rungs.filter(({ expiry }) => expiry > today)) },
    defaults: portfolioSettingsSchema.parse({ ...DESK_SETTINGS, stepsPerYear }),
    simulations: readSimulations(db, id),
  };
}
