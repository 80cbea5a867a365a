import { badInput } from '#core/errors.ts';
import { formatCount } from '#core/format.ts';
import { describeTerms } from '#core/import/4-snapshots/contract-terms.ts';
import type { ImportOptions, TermEdits } from '#core/import/settings/settings.ts';
import { type CommandGroup, type DeskCommand, numberArgument } from '../session/command.ts';
import { type TableFlags, tableOptionsOf, withTableFlags } from '../session/input-file.ts';
import { importText, snapshotsText } from '../text/import.ts';
import { readPaths } from '../../host/read-paths.ts';
import { publish } from '../json/fields.ts';
import { IMPORT, SNAPSHOT } from '../json/market.ts';

type ImportFlags = Omit<ImportOptions, 'terms' | 'mappings'> & TermEdits & TableFlags;

function withTermFlags(command: DeskCommand): DeskCommand {
  return command
    .option('--multiplier <units>', 'the contract or lot size', numberArgument)
    .option('--currency <code>', "the strike's currency")
    .option('--exercise <style>', 'european or american')
    .option('--settles-at <moment>', 'open or close, for every series')
    .option('--close-time <HH:MM>', 'when options that settle at the close expire')
    .option('--zone <zone>', "the exchange's time zone, such as Europe/Berlin");
}

export const importCommands: CommandGroup = (program) => {
  const importCommand = program
    .command('import')
    .description('store the option chains in files or folders, one snapshot for each underlying and day')
    .argument('<files...>', 'CSV, JSON, xlsx, zip or gzip files, or folders of them')
    .option('--underlying <symbol>', 'the underlying, where a file has several or names none')
    .option('--date <date>', 'the quote date; in a history, the one day to take')
    .option('--spot <price>', "the spot, in place of the file's", numberArgument)
    .option('--expiry <date>', 'the expiry, where a file names none')
    .option('--expiry-day <rule>', 'for expiries given as months: third-friday, second-thursday and so on')
    .option('--type <type>', 'call or put, where a file is all of one type and does not say which')
    .option('--dates-from <source>', 'names or trades: date each file that states no date by its own');
  withTermFlags(withTableFlags(importCommand))
    .usingWorker()
    .does(async ({ call, warn }, paths: string[], flags: ImportFlags) => {
      const options = { ...flags, ...tableOptionsOf(flags), terms: flags };
      const report = await call('snapshot/import', { ...options, files: await readPaths(paths) });
      for (const warning of report.warnings) warn(warning);
      return { json: publish(report, IMPORT), text: importText(report) };
    });

  program
    .command('snapshots')
    .description('list the stored snapshots')
    .option('--underlying <symbol>', 'only those of this underlying')
    .does(async ({ call }, flags: { underlying?: string }) => {
      const snapshots = await call('snapshot/list', flags);
      return { json: publish({ snapshots }, { snapshots: SNAPSHOT }), text: snapshotsText(snapshots) };
    });

  const termsCommand = program
    .command('terms')
    .description('store a copy of a snapshot with other contract terms, and list it in place of the original')
    .argument('<id>', 'the snapshot', numberArgument);
  withTermFlags(termsCommand).does(async ({ call }, id: number, terms: TermEdits) => {
    if (describeTerms(terms) === '')
      throw badInput('Give at least one term to change, such as --multiplier 50.');
    const snapshot = await call('snapshot/edit-terms', { id, terms });
    return {
      json: publish(snapshot, SNAPSHOT),
      text: `Snapshot ${snapshot.id} has these terms: ${describeTerms({ ...terms, ...snapshot.terms })}.`,
    };
  });

  program
    .command('delete-snapshot')
    .description('delete a snapshot that no portfolio rests on')
    .argument('<id>', 'the snapshot', numberArgument)
    .does(async ({ call }, id: number) => {
      await call('snapshot/delete', { id });
      return { json: publish({ deleted: id }, 'deleted'), text: `Deleted snapshot ${id}.` };
    });

  program
    .command('forget-mappings')
    .description('forget the column mappings and contract terms that imports have remembered')
    .does(async ({ call }) => {
      const { count } = await call('import/forget', {});
      return { json: publish({ count }, 'count'), text: `Forgot ${formatCount(count, 'setting')}.` };
    });
};
