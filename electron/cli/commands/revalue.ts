import { DeskError } from '#core/errors.ts';
import { choiceBlocks, outcomeBlocks, reasonTable } from '../../reports/subjects/portfolio/outcome.ts';
import { SYNTHETIC, warnings } from '../../reports/document/blocks.ts';
import { blocksText } from '../../reports/writers/text.ts';
import { publish } from '../json/fields.ts';
import { REVALUATION } from '../json/simulation.ts';
import { type CommandGroup, numberArgument, portfolioCommand } from '../session/command.ts';

export const revalueCommands: CommandGroup = (program) => {
  portfolioCommand(program, 'revalue', "set a stored simulation's forecasts beside what happened")
    .option('--simulation <id>', 'the run to judge (default: the newest)', numberArgument)
    .does(async ({ call }, portfolio: string, flags: { simulation?: number }) => {
      const simulation = flags.simulation ?? (await call('outcome/runs', { portfolio })).runs.at(0)?.id;
      if (simulation === undefined)
        throw new DeskError(
          'not-found',
          `"${portfolio}" has no simulation to judge. "spandesk simulate NAME --world market" stores one, from the day of its last trade.`,
        );
      const [judged, choices] = await Promise.all([
        call('outcome/run', { portfolio, simulation }),
        call('outcome/choices', { portfolio }),
      ]);
      const { run } = judged;
      const blocks = [
        ...warnings(run.synthetic && SYNTHETIC),
        ...outcomeBlocks(judged),
        ...reasonTable(judged),
        ...choiceBlocks(choices, run.currency),
      ];
      const { hedgeId, date, currency, synthetic, description } = run;
      return {
        json: publish(
          { simulationId: run.id, hedgeId, date, currency, synthetic, description, ...judged, choices },
          REVALUATION,
        ),
        text: blocksText(blocks),
      };
    });
};
