// The book as it is really traded: any trade, positions already held, a broker's fills, and changes to contracts.
import { InvalidArgumentError } from 'commander';
import { badInput } from '#core/errors.ts';
import { formatCount } from '#core/format.ts';
import { type FillRef, parseFillSpec } from '#core/import/positions/fill-ref.ts';
import type { Book } from '#core/instruments/holding.ts';
import { describeChange } from '#core/tracking/ledger/contract-changes.ts';
import type { Input } from '../../desk/api.ts';
import {
  type CommandGroup,
  type FlagsOf,
  numberArgument,
  numberListArgument,
  portfolioCommand,
  type Result,
  type Session,
} from '../session/command.ts';
import { readOne, type TableFlags, tableOptionsOf, withRecordFlags } from '../session/input-file.ts';
import { fillsText, previewText } from '../text/fills.ts';
import { fields, publish } from '../json/fields.ts';
import { CHANGE, IMPORTED_FILLS, NOTICE, TRADED } from '../json/portfolio.ts';

interface TradeFlags extends Pick<Input<'portfolio/trade'>, 'date' | 'spot'> {
  fill: string[];
  book?: Book;
  fee?: number;
}

interface StartFlags extends TableFlags, Pick<Input<'portfolio/start'>, 'underlying' | 'date'> {
  target?: string[];
  hedge?: string[];
  file?: string;
}

type ImportFlags = TableFlags & Omit<FlagsOf<'portfolio/import-fills'>, 'file'> & { dryRun?: boolean };
type Change = Input<'portfolio/adjust'>['change'];

interface AdjustFlags {
  noticed?: boolean;
  dismiss?: boolean;
  split?: number;
  move?: [string, string];
  lot?: [string, string];
  date?: string;
}

const SPEC = 'call:2800:2019-06-21:-20@101.5, future:2018-12-21:10@2755 or underlying:50@2750';

export const tradeCommands: CommandGroup = (program) => {
  portfolioCommand(program, 'trade', 'record any trade, on any date, in either book')
    .requiredOption('--date <date>', 'the day it was traded')
    .requiredOption('--fill <spec...>', `such as ${SPEC}; a root or a size may come before the quantity`)
    .option('--book <book>', "the hedge's by default, unless only the target holds the contract")
    .oneOf('target', 'hedge')
    .option('--fee <amount>', 'for each contract', numberArgument)
    .option('--spot <level>', "the underlying's level, on a day with no chain", numberArgument)
    .does(async ({ call, warn }, portfolio: string, { date, fill, book, fee = 0, spot }: TradeFlags) => {
      const fills = specs(fill, book).map((one) => ({
        ...one,
        fee: one.type === 'underlying' ? 0 : fee * Math.abs(one.quantity),
      }));
      const done = await call('portfolio/trade', { portfolio, date, fills, spot });
      done.warnings.forEach(warn);
      return {
        json: publish(done, TRADED),
        text: `Recorded as entry ${done.entry}, on ${date}.\n${fillsText(done.trade)}`,
      };
    });

  const starting = portfolioCommand(program, 'start', 'open a portfolio with positions already held')
    .requiredOption('--underlying <symbol>')
    .option('--date <date>', 'a day with a chain; the newest by default')
    .option('--target <spec...>', `such as ${SPEC}; without a price, at its mark`)
    .option('--hedge <spec...>', 'likewise')
    .option('--file <file>', "a table of positions, or an Interactive Brokers report's open positions");
  withRecordFlags(starting).does(start);

  const importing = portfolioCommand(
    program,
    'import-fills',
    'record the fills in a table or an Interactive Brokers report; none is recorded twice',
  )
    .argument('<file>')
    .option('--dry-run', 'show what would be recorded, and record nothing')
    .option('--date <date>', 'for rows without one')
    .option('--book <book>', 'for rows without one')
    .oneOf('target', 'hedge')
    .option('--skip <lines>', 'lines of the file to leave out', numberListArgument)
    .option('--keep-tickets', "add the fills beside a ticket's, and not in their place");
  withRecordFlags(importing).does(
    async ({ call, warn }, portfolio: string, path: string, { dryRun, ...flags }: ImportFlags) => {
      const input = { ...flags, ...tableOptionsOf(flags), portfolio, file: await readOne(path) };
      const done = await call(dryRun ? 'portfolio/preview-fills' : 'portfolio/import-fills', input);
      done.warnings.forEach(warn);
      const fresh = formatCount(done.counts.new, 'new fill');
      return {
        json: publish(done, IMPORTED_FILLS),
        text: `${previewText(done)}\n\n${dryRun ? `${fresh}; nothing was recorded.` : `Recorded ${fresh}.`}`,
      };
    },
  );

  portfolioCommand(
    program,
    'adjust',
    'show the splits, moved expiries and new lots that the chains suggest, or record one',
  )
    .option('--noticed', 'record all that the chains suggest')
    .option('--dismiss', 'record that the first of those did not happen')
    .option('--split <new:old>', 'such as 4:1', ratioArgument)
    .option('--move <from:to>', 'the old and the new expiry', pairArgument)
    .option('--lot <expiry:size>', 'the new lot of one expiry', pairArgument)
    .option('--date <date>', 'its first day; where the chains show it by default')
    .does(adjust);
};

const specs = (texts: readonly string[] = [], book?: Book): FillRef[] =>
  texts.map((text) => ({ ...parseFillSpec(text), book }));

function pairArgument(text: string): [string, string] {
  const [first, second, ...rest] = text.split(':');
  if (!first || !second || rest.length > 0)
    throw new InvalidArgumentError('Give two values with a colon between them.');
  return [first, second];
}

function ratioArgument(text: string): number {
  const [fresh, old] = pairArgument(text.includes(':') ? text : `${text}:1`).map(numberArgument);
  if (fresh > 0 && old > 0) return fresh / old;
  throw new InvalidArgumentError('Both figures must be above zero.');
}

async function start({ call, warn }: Session, name: string, flags: StartFlags): Promise<Result> {
  const { underlying, date, file } = flags;
  const read = file
    ? await call('portfolio/read-positions', {
        ...tableOptionsOf(flags),
        file: await readOne(file),
        underlying,
        date,
      })
    : null;
  if (read?.skipped)
    warn(`${formatCount(read.skipped, 'row is', 'rows are')} not on ${underlying}, and left out.`);
  const positions = [
    ...specs(flags.target, 'target'),
    ...specs(flags.hedge, 'hedge'),
    ...(read?.positions ?? []),
  ];
  if (positions.length === 0) throw badInput('Give the positions with --target, --hedge or --file.');
  const done = await call('portfolio/start', { name, underlying, date, positions });
  done.warnings.forEach(warn);
  return {
    json: publish(done, fields('portfolioId', TRADED)),
    text: `Started "${name}" on ${done.trade.date}.\n${fillsText(done.trade)}`,
  };
}

async function adjust({ call, warn }: Session, portfolio: string, flags: AdjustFlags): Promise<Result> {
  const { noticed, dismiss, split, move, lot, date } = flags;
  const given: (Change | false | undefined)[] = [
    noticed && { kind: 'noticed' },
    dismiss && { kind: 'dismissed' },
    split !== undefined && { kind: 'split', ratio: split, date },
    move && { kind: 'redate', from: move[0], to: move[1], date },
    lot && { kind: 'lot', expiry: lot[0], multiplier: Number(lot[1]), date },
  ];
  const changes = given.filter((one) => one !== false && one !== undefined);
  if (changes.length > 1)
    throw badInput('Give one of --noticed, --dismiss, --split, --move and --lot at a time.');
  if (changes.length === 0) {
    const { notices } = await call('portfolio/read', { portfolio });
    const lines = [...notices.map(({ message }) => message), 'Add --noticed to record this.'];
    return {
      json: publish({ notices }, { notices: NOTICE }),
      text: notices.length > 0 ? lines.join('\n') : 'The chains show no change to its contracts.',
    };
  }
  const done = await call('portfolio/adjust', { portfolio, change: changes[0] });
  done.warnings.forEach(warn);
  return {
    json: publish(done, fields('entry warnings', { changes: CHANGE })),
    text: done.changes.map((change) => `${change.date}: ${describeChange(change)}.`).join('\n'),
  };
}
