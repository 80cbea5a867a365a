import { WHOLE } from '#core/results/columns.ts';
import type { Input } from '../../desk/api.ts';
import { backtestReport } from '../../reports/subjects/backtest.ts';
import { reportText, tableText } from '../../reports/writers/text.ts';
import { type CommandGroup, numberArgument, numberListArgument, rangesArgument } from '../session/command.ts';
import { backtestHedgeText } from '../text/backtest.ts';
import { BACKTEST, CARRIED_HEDGE, LISTED_BACKTEST } from '../json/backtest.ts';
import { publish } from '../json/fields.ts';

export const backtestCommands: CommandGroup = (program) => {
  program
    .command('backtest')
    .description('open hedges on each stored date by rule, and compare the methods')
    .requiredOption('--underlying <symbol>')
    .option('--target-days <days>', 'days to expiry of the targets (default: 180,330)', numberListArgument)
    .option('--rung-days <days>', 'days to expiry of the rungs (default: 70,25)', numberListArgument)
    .option(
      '--rung-ranges <ranges>',
      "each rung's strikes, as multiples of its forward: 0.95-1.05,0.8-1.1",
      rangesArgument,
    )
    .option('--nodes <counts>', 'adds GQ_1 and GQ_2, with so many nodes in each rung', numberListArgument)
    .option(
      '--moneyness <multiples>',
      'strikes as multiples of the forward (default: 0.8,1,1.25)',
      numberListArgument,
    )
    .option('--type <type>', 'call or put targets (default: call)')
    .option('--until <expiry>', 'first-expiry, last-expiry or target-expiry (default: first-expiry)')
    .option('--roll', 'roll each nearer rung into a new one as it expires')
    .option('--from <date>', 'the first opening date')
    .option('--to <date>', 'the last opening date')
    .option('--max-legs <n>', 'for fit (default: 6)', numberArgument)
    .option('--allow-shorts', "let fit trade against the sign of the target's gamma")
    .option('--model <model>', 'black-scholes or merton')
    .option('--contracts <n>', 'the size of each target (default: 1000)', numberArgument)
    .option('--no-costs', 'leave out spreads and fees')
    .option('--fee <amount>', 'per contract', numberArgument)
    .option(
      '--underlying-cost <decimal>',
      'share of each trade in forwards (default: 0.0002)',
      numberArgument,
    )
    .option(
      '--assumed-spread <decimal>',
      'half spread in vol where there is no bid or ask (default: 0.005)',
      numberArgument,
    )
    .does(async ({ call, warn }, { fee, ...flags }: Input<'backtest/run'> & { fee?: number }) => {
      const rule = { ...flags, feePerContract: fee };
      const { warning } = await call('backtest/estimate', rule);
      if (warning) warn(`${warning} Ctrl-C stops it.`);
      const backtest = await call('backtest/run', rule);
      return { json: publish(backtest, BACKTEST), text: reportText(backtestReport(backtest)) };
    });

  program
    .command('backtests')
    .description('list the stored backtests, or show one')
    .argument('[id]', 'the one to show', numberArgument)
    .option('--hedge <number>', 'show one of its hedges day by day, from 1', numberArgument)
    .option('--delete', 'delete it')
    .does(async ({ call }, id: number | undefined, flags: { hedge?: number; delete?: boolean }) => {
      if (id === undefined) {
        const backtests = await call('backtest/list', {});
        const text = tableText(backtests, [
          ['Id', 'text', ({ id }) => id],
          ['Underlying', 'text', ({ rule }) => rule.underlying],
          ['Target days', 'text', ({ rule }) => rule.targetDays.join()],
          ['Rung days', 'text', ({ rule }) => rule.rungDays.join()],
          ['Until', 'text', ({ rule }) => rule.until],
          ['Hedges', WHOLE, ({ count }) => count],
        ]);
        return {
          json: publish({ backtests }, { backtests: LISTED_BACKTEST }),
          text: text || 'No backtests yet.',
        };
      }
      if (flags.delete)
        return {
          json: publish(await call('backtest/delete', { id }), 'id'),
          text: `Deleted backtest ${id}.`,
        };
      const backtest = await call('backtest/read', { id });
      if (flags.hedge === undefined)
        return { json: publish(backtest, BACKTEST), text: reportText(backtestReport(backtest)) };
      const hedge = await call('backtest/hedge', { id, index: flags.hedge - 1 });
      return { json: publish(hedge, CARRIED_HEDGE), text: backtestHedgeText(backtest, hedge) };
    });
};
