import { extname } from 'node:path';
import type { Command } from 'commander';
import { badInput, type ErrorRecord } from '#core/errors.ts';
import { formatCount } from '#core/format.ts';
import type { Input } from '../../desk/api.ts';
import type { Subject } from '../../desk/report/subjects.ts';
import { REPORT_FORMATS, type ReportFormat } from '../../reports/document/model.ts';
import {
  type CommandGroup,
  type DeskCommand,
  numberArgument,
  type Result,
  type Session,
} from '../session/command.ts';
import { readNightlyFolder } from './nightly-folder.ts';
import { outputTo } from '../session/output-file.ts';
import { portfolioFileCommands } from './portfolio-file.ts';
import { publish } from '../json/fields.ts';
import { BASKET, NIGHTLY } from '../json/portfolio.ts';
import { failureText, flagsOf } from '../text/failure.ts';

interface ReportFlags {
  format?: ReportFormat;
  out: string;
  table?: string;
}

type PortfolioFlags = Omit<ReportFlags, 'format'> & {
  format?: ReportFormat | 'ibkr';
  ticket?: string;
  mid?: boolean;
  date?: string;
  simulation?: number;
};
type NightlyFlags = Omit<Input<'report/nightly'>, 'files' | 'knownFiles' | 'format'> &
  ReportFlags & { strict?: boolean };

function withOutput(command: DeskCommand, formats: readonly string[] = REPORT_FORMATS): DeskCommand {
  return command
    .option('--format <format>', "by default the file's extension, or else pdf")
    .oneOf(...formats)
    .requiredOption('--out <file>', 'the file to write or replace, or a folder');
}

const withTable = (command: DeskCommand): DeskCommand =>
  command.option('--table <name>', 'with csv: one table, such as legs, instead of all');

function formatOf({ format, out }: ReportFlags): ReportFormat {
  return format ?? REPORT_FORMATS.find((known) => `.${known}` === extname(out).toLowerCase()) ?? 'pdf';
}

export const reportCommands: CommandGroup = (program) => {
  withTable(withOutput(program.command('report'), [...REPORT_FORMATS, 'ibkr']))
    .description("write a portfolio's report, or a ticket as an Interactive Brokers basket")
    .argument('<name>')
    .option(
      '--ticket <ticket>',
      "with ibkr: opening, roll, rehedge, close or a ledger entry's number (default: the latest)",
    )
    .option('--mid', 'with ibkr: set the limits at the mid')
    .option('--date <date>', 'as it stood at the end of this day')
    .option(
      '--simulation <id>',
      'the stored run to judge (default: the newest with an outcome)',
      numberArgument,
    )
    .does((session, name: string, { format, date, simulation, ...flags }: PortfolioFlags) => {
      if (format === 'ibkr' && simulation !== undefined)
        throw badInput('--simulation does not go with --format ibkr.');
      if (format === 'ibkr' && date !== undefined)
        throw badInput('--date does not go with --format ibkr. Choose the ticket with --ticket.');
      if (format === 'ibkr') return writeBasket(session, name, flags);
      if (flags.ticket !== undefined) throw badInput('--ticket goes only with --format ibkr.');
      if (flags.mid) throw badInput('--mid goes only with --format ibkr.');
      return writeReport(
        session,
        { kind: 'portfolio', id: name, asOf: date, simulation },
        { ...flags, format },
      );
    });

  withTable(withOutput(program.command('report-daily')))
    .description('write the report of all open portfolios, or of those named')
    .argument('[names...]')
    .option('--date <date>', 'as they stood at the end of this day')
    .does((session, names: string[], { date, ...flags }: ReportFlags & { date?: string }) => {
      const portfolios = names.length > 0 ? names : undefined;
      return writeReport(session, { kind: 'daily', portfolios, date }, flags);
    });

  for (const [kind, what] of [
    ['backtest', 'a stored backtest'],
    ['lab', 'a stored Lab run'],
  ] as const) {
    withTable(withOutput(program.command(`report-${kind}`)))
      .description(`write the report of ${what}`)
      .argument('<id>', 'its number', numberArgument)
      .does((session, id: number, flags: ReportFlags) => writeReport(session, { kind, id }, flags));
  }

  withOutput(program.command('nightly'))
    .description('import a folder of chains, mark every open portfolio and write the daily report')
    .argument('<folder>')
    .option('--underlying <symbol>', 'the underlying, where a file has several or names none')
    .option('--date-order <order>', 'day-first or month-first, where a file leaves it open')
    .option('--decimal-mark <mark>', 'point or comma, where a file leaves it open')
    .option('--dates-from <source>', 'names or trades: date each file that states no date by its own')
    .option('--encoding <name>', 'the code page of files that are not in Unicode, such as big5')
    .option('--strict', 'write the report, but exit 2 if the folder is empty or a file is not imported')
    .usingWorker()
    .does(nightly);

  portfolioFileCommands(program);
};

async function writeReport(
  { call, warn, databaseFile }: Session,
  subject: Subject,
  flags: ReportFlags,
): Promise<Result> {
  const [write, format] = [outputTo(flags.out, databaseFile), formatOf(flags)];
  const { file: report, warnings } = await call('report/export', { subject, format, table: flags.table });
  const file = await write(report);
  warnings.forEach(warn);
  return {
    json: publish({ file, format, bytes: report.bytes.length, warnings }, 'file format bytes warnings'),
    text: `Wrote ${file}`,
  };
}

async function writeBasket(
  { call, warn, databaseFile }: Session,
  portfolio: string,
  flags: PortfolioFlags,
): Promise<Result> {
  if (flags.table !== undefined) throw badInput('--table goes only with --format csv.');
  const write = outputTo(flags.out, databaseFile);
  const asked = /^\d+$/.test(flags.ticket ?? '') ? Number(flags.ticket) : flags.ticket;
  const recorded = await call('basket/recorded', {
    portfolio,
    ticket: asked as Input<'basket/recorded'>['ticket'],
    limits: flags.mid ? 'mid' : undefined,
  });
  const { file: basket, ticket, orderCount, leftOut, notes } = recorded;
  const file = await write(basket);
  const warnings = leftOut.map(({ leg, reason }) => `Not in the basket: ${leg}, because ${reason}.`);
  warnings.forEach(warn);
  const missing = leftOut.length > 0 ? `; ${formatCount(leftOut.length, 'leg')} left out` : '';
  return {
    json: publish({ ...recorded, file, format: 'ibkr', bytes: basket.bytes.length, warnings }, BASKET),
    text: [
      `Wrote ${file}: ${formatCount(orderCount, 'order')} of the ${ticket.kind} ticket of ${ticket.date}${missing}.`,
      ...notes,
    ].join('\n'),
  };
}

/** A date or a column given for a whole folder, night after night, would be wrong for its other files. */
function refusalText(refusal: ErrorRecord, nightly: Command): string {
  const needsImport = refusal.cures?.some(
    (cure) => cure.kind === 'set' && flagsOf(cure.field, nightly).length === 0,
  );
  return failureText(refusal, nightly) + (needsImport ? ' Use "spandesk import" for that.' : '');
}

async function nightly(
  session: Session,
  folder: string,
  flags: NightlyFlags,
  command: Command,
): Promise<null> {
  const { call, warn, print, databaseFile } = session;
  const [write, format] = [outputTo(flags.out, databaseFile), formatOf(flags)];
  const { files, knownFiles } = await readNightlyFolder(session, folder, flags);
  const done = await call('report/nightly', { ...flags, files, knownFiles, format });
  const { imported, refusals, portfolios } = done;
  const file = await write(done.file);
  const leftOut = imported.leftOut.map((reason, i) =>
    refusals[i] ? refusalText(refusals[i], command) : reason,
  );
  const failures =
    files.length + knownFiles.length === 0
      ? [`There are no files in ${folder}.`]
      : leftOut.map((reason) => `Not imported: ${reason}`);
  const warnings = [...failures, ...imported.warnings, ...done.warnings];
  warnings.forEach(warn);
  const { snapshots } = imported;
  const lines = [
    `Imported ${formatCount(snapshots.filter(({ isNew }) => isNew).length, 'new chain')} and marked ${formatCount(portfolios.length, 'open portfolio')}.`,
    ...portfolios.flatMap(({ name, due }) => (due === null ? [] : [`${name}: ${due}`])),
    `Wrote ${file}`,
  ];
  const json = publish({ file, format, snapshots, leftOut, portfolios, warnings }, NIGHTLY);
  print({ json, text: lines.join('\n') });
  if (flags.strict && failures.length > 0)
    throw badInput(
      'The report is written, but --strict wants a folder of files that all import. See the warnings above.',
    );
  return null;
}
