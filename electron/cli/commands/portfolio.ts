import {
  formatAmount,
  formatContract,
  formatMoney,
  formatNumber,
  formatPercent,
  formatSigned,
} from '#core/format.ts';
import { sumOf } from '#core/math/arrays.ts';
import { CAUSES } from '#core/tracking/marks/explain.ts';
import type { PortfolioSummary, PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { type CommandGroup, textTable } from '../session/command.ts';
import { ledgerCommands } from './ledger.ts';
import { tradeCommands } from './trade.ts';
import { publish } from '../json/fields.ts';
import { WHAT_IF } from '../json/hedge.ts';
import { PORTFOLIO, SUMMARY } from '../json/portfolio.ts';

const pnl = (amount: number | null): string => formatSigned(amount, 0);

const warningsOf = ({ doubts, notices }: PortfolioSummary): string[] => [
  ...doubts,
  ...notices.map(({ message }) => `${message} See "spandesk adjust".`),
];

export const portfolioCommands: CommandGroup = (program, run) => {
  program
    .command('list')
    .description('show every portfolio with its P&L and what is due next')
    .option('--date <date>', 'as they stood at the end of that day')
    .action(({ date }: { date?: string }) =>
      run(async ({ call, warn }) => {
        const portfolios = await call('portfolio/list', { asOf: date });
        for (const one of portfolios) for (const doubt of warningsOf(one)) warn(`${one.name}: ${doubt}`);
        const rows = portfolios.map((one) => [
          ...[one.name, one.target, one.status, one.date, pnl(one.pnl), one.currency],
          [
            one.staleMarks > 0 ? 'Stale marks.' : one.doubts.length > 0 ? 'Doubtful prices.' : '',
            one.next?.action === 'adjust' ? 'Its contracts may have changed.' : (one.next?.message ?? ''),
          ]
            .join(' ')
            .trim(),
        ]);
        const table = textTable(['Name', 'Target', 'Status', 'Marked', 'P&L', '', 'Next'], rows);
        return {
          json: publish({ portfolios }, { portfolios: SUMMARY }),
          text: rows.length > 0 ? table : 'No portfolios yet. "spandesk hedge … --save NAME" opens one.',
        };
      }),
    );

  program
    .command('track')
    .description("show a portfolio's marks, day by day")
    .argument('<name>')
    .option('--date <date>', 'as it stood at the end of that day')
    .action((portfolio: string, { date }: { date?: string }) =>
      run(async ({ call, warn }) => {
        const view = await call('portfolio/read', { portfolio, asOf: date });
        if (date && view.date < date && view.status !== 'closed')
          warn(`No chain of ${date} is stored, so these are the marks of ${view.date}.`);
        warningsOf(view).forEach(warn);
        return { json: publish(view, PORTFOLIO), text: trackText(view) };
      }),
    );

  program
    .command('what-if')
    .description('revalue a portfolio at a date, over spot and vol')
    .argument('<name>')
    .option('--date <date>', 'the next expiry by default')
    .option('--as-of <date>', 'start from the position and marks of that day')
    .action((portfolio: string, flags: { date?: string; asOf?: string }) =>
      run(async ({ call, warn }) => {
        const whatIf = await call('portfolio/what-if', { ...flags, portfolio });
        whatIf.notes.forEach(warn);
        const { spotMoves, volShifts, staticHedge } = whatIf.stress;
        const rows = volShifts.map((shift, i) => [formatSigned(shift * 100, 1), ...staticHedge[i].map(pnl)]);
        const basis = whatIf.basis === 'built' ? 'the hedge as built on' : 'the marks of';
        const title = `Modelled P&L from ${basis} ${whatIf.from} to ${whatIf.stress.date}, by move in spot and vol`;
        return {
          json: publish(whatIf, WHAT_IF),
          text: `${title}\n${textTable(['Vol points', ...spotMoves.map((move) => formatPercent(move, 0))], rows)}`,
        };
      }),
    );

  ledgerCommands(program, run);
  tradeCommands(program, run);

  program
    .command('rename')
    .description('rename a portfolio')
    .argument('<name>')
    .argument('<new-name>')
    .action((portfolio: string, name: string) =>
      run(async ({ call }) => ({
        json: publish(await call('portfolio/rename', { portfolio, name }), 'name'),
        text: `Renamed to "${name}".`,
      })),
    );

  program
    .command('delete')
    .description('delete a portfolio with its ledger and simulations')
    .argument('<name>')
    .requiredOption('--yes', 'confirm: this cannot be undone')
    .action((portfolio: string) =>
      run(async ({ call }) => ({
        json: publish(await call('portfolio/delete', { portfolio }), 'id name'),
        text: `Deleted "${portfolio}".`,
      })),
    );
};

function trackText(view: PortfolioView): string {
  const marks = view.marks.map((mark) => [
    ...[mark.date, formatNumber(mark.spot)],
    ...[mark.targetPnl, mark.hedgePnl, mark.pnl, mark.deltaHedgePnl].map(pnl),
    Object.entries(mark.sources)
      .flatMap(([source, count]) => (count > 0 ? [`${count} ${source}`] : []))
      .join(', '),
  ]);
  const positions = view.positions.map((one) => [
    one.book,
    formatAmount(one.quantity),
    formatContract(one.contract),
    formatNumber(one.price),
    one.estimate ? `${one.source}, ${one.estimate}` : one.source,
  ]);
  for (const [book, units] of Object.entries(view.units)) {
    if (units !== 0)
      positions.push([
        book,
        formatAmount(units),
        `${view.underlying} (units)`,
        formatNumber(view.spot),
        'spot',
      ]);
  }
  return [
    `${view.name}: ${view.target}${view.synthetic ? ' (synthetic data)' : ''}`,
    ...(positions.length > 0
      ? [textTable(['Book', 'Quantity', 'Contract', 'Mark', 'Source'], positions)]
      : []),
    textTable(['Date', 'Spot', 'Target P&L', 'Hedge P&L', 'Net P&L', 'Daily delta', 'Marks'], marks),
    textTable(
      ['P&L explained', ...CAUSES.map(([, title]) => title)],
      [
        ['Last mark', ...CAUSES.map(([cause]) => pnl(view.marks[view.marks.length - 1].explained[cause]))],
        ['So far', ...CAUSES.map(([cause]) => pnl(sumOf(view.marks, (mark) => mark.explained[cause])))],
      ],
    ),
    `Status: ${view.status}. Net P&L ${formatMoney(view.pnl, view.currency, 2)} on ${view.date}${view.doubts.length > 0 ? '; it rests on doubtful prices' : ''}. ${view.next?.message ?? ''}`.trim(),
  ].join('\n\n');
}
