import { formatMoney } from '#core/format.ts';
import { SIGNED_WHOLE } from '#core/results/columns.ts';
import { causeColumns } from '#core/results/portfolio.ts';
import type { PortfolioSummary, PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { paragraphs, sentences } from '../../reports/document/blocks.ts';
import { legsSection } from '../../reports/subjects/portfolio/legs.ts';
import { pnlSection } from '../../reports/subjects/portfolio/pnl.ts';
import { stressSection } from '../../reports/subjects/portfolio/risk.ts';
import { blocksText, tableText } from '../../reports/writers/text.ts';
import { type CommandGroup, portfolioCommand } from '../session/command.ts';
import { ledgerCommands } from './ledger.ts';
import { tradeCommands } from './trade.ts';
import { publish } from '../json/fields.ts';
import { WHAT_IF } from '../json/hedge.ts';
import { PORTFOLIO, SUMMARY } from '../json/portfolio.ts';

const warningsOf = ({ doubts, notices }: PortfolioSummary): string[] => [
  ...doubts,
  ...notices.map(({ message }) => `${message} See "spandesk adjust".`),
];

const nextText = ({ staleMarks, doubts, next }: PortfolioSummary): string =>
  sentences(
    staleMarks > 0 ? 'Stale marks.' : doubts.length > 0 && 'Doubtful prices.',
    next?.action === 'adjust' ? 'Its contracts may have changed.' : next?.message,
  );

export const portfolioCommands: CommandGroup = (program) => {
  program
    .command('list')
    .description('show every portfolio with its P&L and what is due next')
    .option('--date <date>', 'as they stood at the end of that day')
    .does(async ({ call, warn }, { date }: { date?: string }) => {
      const portfolios = await call('portfolio/list', { asOf: date });
      for (const one of portfolios) for (const doubt of warningsOf(one)) warn(`${one.name}: ${doubt}`);
      const text = tableText(portfolios, [
        ['Name', 'text', (one) => one.name],
        ['Target', 'text', (one) => one.target],
        ['Status', 'text', (one) => one.status],
        ['Marked', 'date', (one) => one.date],
        ['P&L', SIGNED_WHOLE, (one) => one.pnl],
        ['', 'text', (one) => one.currency],
        ['Next', 'text', nextText],
      ]);
      return {
        json: publish({ portfolios }, { portfolios: SUMMARY }),
        text: text || 'No portfolios yet. "spandesk hedge … --save NAME" opens one.',
      };
    });

  portfolioCommand(program, 'track', "show a portfolio's marks, day by day")
    .option('--date <date>', 'as it stood at the end of that day')
    .does(async ({ call, warn }, portfolio: string, { date }: { date?: string }) => {
      const view = await call('portfolio/read', { portfolio, asOf: date });
      if (date && view.date < date && view.status !== 'closed')
        warn(`No chain of ${date} is stored, so these are the marks of ${view.date}.`);
      warningsOf(view).forEach(warn);
      return { json: publish(view, PORTFOLIO), text: trackText(view) };
    });

  portfolioCommand(program, 'what-if', 'revalue a portfolio at a date, over spot and vol')
    .option('--date <date>', 'the next expiry by default')
    .option('--as-of <date>', 'start from the position and marks of that day')
    .does(async ({ call, warn }, portfolio: string, flags: { date?: string; asOf?: string }) => {
      const whatIf = await call('portfolio/what-if', { ...flags, portfolio });
      whatIf.notes.forEach(warn);
      const view = await call('portfolio/read', { portfolio, asOf: flags.asOf });
      const { blocks } = stressSection(view, { ...whatIf, notes: [] });
      return { json: publish(whatIf, WHAT_IF), text: blocksText(blocks) };
    });

  ledgerCommands(program);
  tradeCommands(program);

  portfolioCommand(program, 'rename', 'rename a portfolio')
    .argument('<new-name>')
    .does(async ({ call }, portfolio: string, name: string) => ({
      json: publish(await call('portfolio/rename', { portfolio, name }), 'name'),
      text: `Renamed to "${name}".`,
    }));

  portfolioCommand(program, 'delete', 'delete a portfolio with its ledger and simulations')
    .requiredOption('--yes', 'confirm: this cannot be undone')
    .does(async ({ call }, portfolio: string) => ({
      json: publish(await call('portfolio/delete', { portfolio }), 'id name'),
      text: `Deleted "${portfolio}".`,
    }));
};

function trackText(view: PortfolioView): string {
  const { currency, marks } = view;
  return paragraphs(
    `${view.name}: ${view.target}${view.synthetic ? ' (synthetic data)' : ''}`,
    blocksText([...legsSection(view).blocks, ...pnlSection(view).blocks]),
    tableText([marks.slice(-1)], causeColumns(currency, SIGNED_WHOLE), 'The last change by cause'),
    `Status: ${view.status}. Net P&L ${formatMoney(view.pnl, currency, 2)} on ${view.date}${view.doubts.length > 0 ? '; it rests on doubtful prices' : ''}. ${view.next?.message ?? ''}`.trim(),
  );
}
