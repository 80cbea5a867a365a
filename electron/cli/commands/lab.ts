import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { badInput } from '#core/errors.ts';
import type { LabRun } from '#db/lab-runs.ts';
import type { SavedSimulation } from '#db/simulations.ts';
import type { Input, Output } from '../../desk/api.ts';
import { lines, paragraphs } from '../../reports/document/blocks.ts';
import { labReport } from '../../reports/subjects/lab.ts';
import { simulationTable } from '../../reports/subjects/portfolio/risk.ts';
import { blocksText, reportText, tableText } from '../../reports/writers/text.ts';
import { type CommandGroup, numberArgument, type Result, type Session } from '../session/command.ts';
import { fields, publish } from '../json/fields.ts';
import { LAB_RUN, LAB_SPEC, SIMULATION } from '../json/simulation.ts';

const MAX_TITLE = 120;

type SimulateFlags = Pick<Input<'simulation/run'>, 'date'> & { hedge?: number; world?: string };

export const labCommands: CommandGroup = (program) => {
  program
    .command('lab')
    .description("run a spec of the paper's methods, or a preset; with neither, list the presets")
    .argument('[spec]', 'a JSON file')
    .option('--preset <id>', "one of the paper's tables and figures, or one of ours")
    .does(async (session, file: string | undefined, { preset: id }: { preset?: string }) => {
      const { call } = session;
      if (file !== undefined && id !== undefined) throw badInput('Give a spec file or --preset, not both.');
      if (file !== undefined) {
        const spec = parseJson(await readText(file), file);
        return runLab(session, basename(file).slice(0, MAX_TITLE), spec);
      }
      const { presets } = await call('lab/presets', {});
      if (id === undefined) return presetList(presets);
      const preset = presets.find((each) => each.id === id);
      if (!preset) throw badInput(`There is no preset "${id}". "spandesk lab" lists them.`);
      return runLab(session, `${preset.group}, ${preset.title}`, preset.spec);
    });

  program
    .command('lab-runs')
    .description('list the stored Lab runs, or show or delete one')
    .option('--show <id>', 'print this run again', numberArgument)
    .option('--delete <id>', 'delete this run', numberArgument)
    .does(async (session, flags: { show?: number; delete?: number }) => {
      if (flags.delete !== undefined) await session.call('lab/delete', { id: flags.delete });
      if (flags.show !== undefined)
        return labResult(await session.call('lab/read', { id: flags.show }), session);
      const runs = await session.call('lab/list', {});
      return {
        json: publish({ runs }, { runs: 'id title createdAt' }),
        text:
          tableText(runs, [
            ['Id', 'text', ({ id }) => id],
            ['Title', 'text', ({ title }) => title],
          ]) || 'No runs yet.',
      };
    });

  program
    .command('simulate')
    .description('simulate the position held against delta hedging and no hedge, and store the result')
    .argument('<name>', 'the portfolio')
    .option('--hedge <id>', 'an earlier hedge of the portfolio, instead of its last trade', numberArgument)
    .option('--date <date>', 'start from the position and the marks of this day, instead of its last trade')
    .option('--paths <count>', 'how many paths (default: 100000)', numberArgument)
    .option('--seed <number>', 'the same seed gives the same result (default: 1)', numberArgument)
    .option(
      '--steps-per-year <count>',
      'time steps a year (default: 252; 365 for a coin in the market)',
      numberArgument,
    )
    .option('--rebalance-every <steps>', 'how often the delta hedge trades (default: 1)', numberArgument)
    .option('--drift <rate>', 'expected total return, as a decimal (default: risk-neutral)', numberArgument)
    .option('--no-costs', "leave out the first day's spreads and fees, and all later costs")
    .option('--underlying-cost <share>', 'share of the value traded (default: 0.0001)', numberArgument)
    .option(
      '--world <world>',
      'market, where vols move; still, the paper\'s (default); or a model, such as {"kind":"black-scholes","sigma":0.3}',
    )
    .option('--marks <whose>', 'world or hedger: whose model prices the options (default: world)')
    .option('--roll-to <date>', 'also roll the nearest rung into options that expire on this date')
    .does(async ({ call }, portfolio: string, { hedge, date, world = 'still', ...flags }: SimulateFlags) => {
      const settings = {
        ...flags,
        world: /^\s*\{/.test(world) || world === 'null' ? parseJson(world, '--world') : world,
      };
      const simulation = await call('simulation/run', { portfolio, hedgeId: hedge, date, settings });
      return { json: publish(simulation, SIMULATION), text: simulationText(simulation) };
    });

  program
    .command('simulations')
    .description("show a portfolio's stored simulations, newest first")
    .argument('<name>', 'the portfolio')
    .option('--delete <id>', 'delete this simulation first', numberArgument)
    .does(async ({ call }, portfolio: string, flags: { delete?: number }) => {
      const stored = await call('simulation/list', { portfolio });
      const simulations = stored.simulations.filter(({ id }) => id !== flags.delete);
      if (flags.delete !== undefined) {
        if (simulations.length === stored.simulations.length)
          throw badInput(`"${portfolio}" has no simulation ${flags.delete}.`);
        await call('simulation/delete', { id: flags.delete });
      }
      return {
        json: publish(
          { ...stored, simulations },
          { hedges: 'id purpose date rollTo', simulations: SIMULATION },
        ),
        text: simulations.map(simulationText).join('\n\n') || 'No simulations yet.',
      };
    });
};

function simulationText(simulation: SavedSimulation): string {
  const { id, underlying, synthetic, description } = simulation;
  const heading = `Simulation ${id} of the ${underlying} position, modelled${synthetic ? ' on synthetic data' : ''}.`;
  return paragraphs(
    lines(heading, description),
    blocksText(simulationTable('Simulation', simulation, 'the hedge held')),
  );
}

async function runLab(session: Session, title: string, spec: unknown): Promise<Result> {
  const { warning } = await session.call('lab/estimate', { spec });
  if (warning) session.warn(warning);
  return labResult(await session.call('lab/run', { title, spec }), session);
}

/** The first case stands at the top level; a sweep's are all under `cases`. */
function labResult(labRun: LabRun, { warn }: Session): Result {
  labRun.warnings.forEach((warning) => warn(warning));
  const cases = labRun.spec.sweep && labRun.cases;
  const text = reportText(labReport({ ...labRun, warnings: [] }), ['Time 0', 'Simulation']);
  return { json: publish({ ...labRun, ...labRun.cases[0], cases }, LAB_RUN), text };
}

function presetList(presets: Output<'lab/presets'>['presets']): Result {
  return {
    json: publish({ presets }, { presets: fields('id group title note', { spec: LAB_SPEC }) }),
    text: tableText(presets, [
      ['Preset', 'text', ({ id }) => id],
      ['Group', 'text', ({ group }) => group],
      ['Title', 'text', ({ title }) => title],
    ]),
  };
}

/** Windows editors and shells write a byte-order mark, and some write UTF-16. */
async function readText(file: string): Promise<string> {
  const bytes = await readFile(file).catch((error: NodeJS.ErrnoException) => {
    throw badInput(`Could not read ${file} (${error.code}). Check the path.`);
  });
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
}

function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw badInput(`${source} is not valid JSON: ${(error as Error).message}.`);
  }
}
