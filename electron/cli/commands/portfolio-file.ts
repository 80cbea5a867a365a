import { DeskError } from '#core/errors.ts';
import { formatCount } from '#core/format.ts';
import { type CommandGroup, portfolioCommand } from '../session/command.ts';
import { outputTo } from '../session/output-file.ts';
import { readOne } from '../session/input-file.ts';
import { publish } from '../json/fields.ts';

export const portfolioFileCommands: CommandGroup = (program) => {
  portfolioCommand(
    program,
    'export-portfolio',
    'write a portfolio, with its ledger, chains and simulations, to one file',
  )
    .requiredOption('--out <file>', 'the file to write or replace, or a folder')
    .does(async ({ call, databaseFile }, portfolio: string, { out }: { out: string }) => {
      const write = outputTo(out, databaseFile);
      const archive = await call('portfolio/export', { portfolio });
      const file = await write(archive);
      return { json: publish({ file, bytes: archive.bytes.length }, 'file bytes'), text: `Wrote ${file}` };
    });

  program
    .command('import-portfolio')
    .description('add the portfolio in a file that export-portfolio wrote')
    .argument('<file>')
    .option('--name <name>', 'its name here; its own by default')
    .does(async ({ call, warn }, path: string, { name }: { name?: string }) => {
      const file = await readOne(path, 'portfolio file');
      const outcome = await call('portfolio/import', { file, name });
      if ('takenName' in outcome) {
        throw new DeskError(
          'conflict',
          `There is already a portfolio named "${outcome.takenName}". Add --name "${outcome.freeName}", or another name.`,
        );
      }
      outcome.warnings.forEach(warn);
      return {
        json: publish(outcome, 'portfolioId name newSnapshots warnings'),
        text: `Imported "${outcome.name}" with ${formatCount(outcome.newSnapshots, 'new chain')}.`,
      };
    });
};
