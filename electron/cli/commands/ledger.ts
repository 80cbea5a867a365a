import { badInput } from '#core/errors.ts';
import { formatMoney, formatNumber } from '#core/format.ts';
import { isOnNodes } from '#core/hedging/methods/roll.ts';
import { cashFlowColumns, entryColumns } from '#core/results/portfolio.ts';
import type { TradePlan } from '../../desk/portfolio/trading.ts';
import { lines, paragraphs } from '../../reports/document/blocks.ts';
import { tableText } from '../../reports/writers/text.ts';
import {
  type CommandGroup,
  type DeskCommand,
  type FlagsOf,
  numberArgument,
  numberListArgument,
  portfolioCommand,
  type Result,
  type Session,
} from '../session/command.ts';
import { rungsArgument } from './hedge-arguments.ts';
import { fillsText } from '../text/fills.ts';
import { ticketText } from '../text/ticket.ts';
import { fields, publish } from '../json/fields.ts';
import { NEXT_HEDGE, TICKET } from '../json/hedge.ts';
import { ENTRY, LEDGER, SETTLEMENT } from '../json/portfolio.ts';

type TradeFlags = FlagsOf<'portfolio/close'> & { dryRun?: boolean };
type HedgeFlags = Omit<FlagsOf<'portfolio/hedge'>, 'purpose'> & TradeFlags;
type FillFlags = Partial<FlagsOf<'portfolio/correct'>> & { line?: number; quantity?: number; fee?: number };

const outcome = ({ dryRun }: TradeFlags, date: string): string =>
  dryRun ? `Priced on ${date}; nothing was recorded.` : `Recorded on ${date}.`;

export const ledgerCommands: CommandGroup = (program) => {
  const trade = (name: string, description: string): DeskCommand =>
    portfolioCommand(program, name, description)
      .option('--date <date>', 'the day whose chain prices it')
      .option('--dry-run', 'show the ticket and record nothing');

  portfolioCommand(program, 'settle', "settle a portfolio's next expiry")
    .option('--price <level>', 'the official settlement price', numberArgument)
    .option('--proxy', "use that day's snapshot spot instead, labelled as a proxy")
    .option('--expiry <date>', 'refuse unless this is the next expiry')
    .does(async ({ call, warn }, portfolio: string, flags: FlagsOf<'portfolio/settle'>) => {
      const settlement = await call('portfolio/settle', { ...flags, portfolio });
      settlement.warnings.forEach(warn);
      return {
        json: publish(settlement, `${SETTLEMENT} warnings`),
        text: `Settled ${settlement.date} on ${formatNumber(settlement.price)} (${settlement.source}).`,
      };
    });

  portfolioCommand(program, 'hold', 'after a settlement, keep the cash instead of trading').does(
    async ({ call }, portfolio: string) => ({
      json: publish(await call('portfolio/hold', { portfolio }), 'entry'),
      text: 'Holding.',
    }),
  );

  const purposes = {
    roll: 'add a rung that expires by the legs still held, and leave those unchanged',
    rehedge: 'build the next hedge once the last rung is settled',
  };
  for (const purpose of ['roll', 'rehedge'] as const) {
    const next = trade(purpose, purposes[purpose])
      .option('--rungs <dates>', 'each DATE or DATE:MIN-MAX; proposed if left out', rungsArgument)
      .option(
        '--rung-days <days>',
        "the expiries nearest these days; the last hedge's, if it had any",
        numberListArgument,
      )
      .option('--method <method>', "any of hedge's; the last hedge's by default")
      .option('--delta-in <what>', 'underlying, future or synthetic; as in the last hedge by default')
      .option('--max-legs <n>', 'for fit', numberArgument)
      .option('--nodes <counts>', "for gq: nodes a rung; the last hedge's by default", numberListArgument)
      .does((session, portfolio: string, flags: HedgeFlags) => nextHedge(session, portfolio, purpose, flags));
    if (purpose === 'rehedge') next.option('--top-up', 'build it now, around the legs still held');
  }

  trade('roll-future', 'move the nearest future into a later one')
    .option('--to <date>', "the new future's expiry; the next month listed by default")
    .option('--root <root>', 'another size of future, such as MES')
    .does(async (session, portfolio: string, flags: TradeFlags & { to?: string; root?: string }) => {
      const input = { portfolio, date: flags.date, into: { expiry: flags.to, root: flags.root } };
      const plan = await session.call(
        flags.dryRun ? 'portfolio/plan-future-roll' : 'portfolio/roll-future',
        input,
      );
      return ticketsResult(session, portfolio, plan, flags);
    });

  trade('close', 'buy back the target and sell the hedge').does(
    async (session, portfolio: string, flags: TradeFlags) => {
      const plan = await session.call(flags.dryRun ? 'portfolio/plan-close' : 'portfolio/close', {
        portfolio,
        date: flags.date,
      });
      return ticketsResult(session, portfolio, plan, flags);
    },
  );

  portfolioCommand(program, 'ledger', "show a portfolio's entries and cash flows").does(
    async ({ call }, portfolio: string) => {
      const { ledger, cashFlows, currency } = await call('portfolio/read', { portfolio });
      return {
        json: publish({ ledger, cashFlows }, LEDGER),
        text: paragraphs(
          tableText(ledger, entryColumns(ledger)),
          tableText(cashFlows, cashFlowColumns(currency)),
        ),
      };
    },
  );

  portfolioCommand(program, 'fills', "show a trade's fills, or correct them or a settlement price")
    .option('--entry <number>', 'the ledger entry; the latest trade by default', numberArgument)
    .option('--line <number>', 'the fill to correct', numberArgument)
    .option('--price <price>', "its real price, or a settlement entry's official one", numberArgument)
    .option('--quantity <n>', 'its real quantity', numberArgument)
    .option('--fee <amount>', 'its total fee', numberArgument)
    .option('--rate <decimal>', 'interest on cash from this trade on', numberArgument)
    .option('--dividend-yield <decimal>', 'earned by the underlying from this trade on', numberArgument)
    .does(fills);

  portfolioCommand(program, 'cash', 'record cash paid or received outside the trades')
    .requiredOption('--amount <amount>', 'positive is received', numberArgument)
    .requiredOption('--note <text>', 'what it was for')
    .option('--date <date>')
    .does(async ({ call }, portfolio: string, flags: FlagsOf<'portfolio/add-cash'>) => ({
      json: publish(await call('portfolio/add-cash', { ...flags, portfolio }), 'entry'),
      text: 'Recorded.',
    }));

  portfolioCommand(program, 'undo', "reverse a portfolio's latest entry; the ledger keeps both")
    .option('--entry <number>', 'an earlier trade or cash entry instead', numberArgument)
    .does(async ({ call }, portfolio: string, { entry }: { entry?: number }) => {
      const done = await call('portfolio/undo', { portfolio, entry });
      return { json: publish(done, 'undone entry'), text: `Entry ${done.undone} is undone.` };
    });
};

async function ticketsResult(
  { call, warn }: Session,
  portfolio: string,
  { date, tickets, warnings }: TradePlan,
  flags: TradeFlags,
): Promise<Result> {
  warnings.forEach(warn);
  const { underlying, currency } = await call('portfolio/read', { portfolio });
  const texts = [tickets.target, tickets.hedge]
    .filter(({ legs }) => legs.length > 0)
    .map((ticket) => ticketText(ticket, underlying, currency));
  return {
    json: publish({ date, ...tickets, warnings }, fields('date warnings', { target: TICKET, hedge: TICKET })),
    text: paragraphs(...texts, outcome(flags, date)),
  };
}

async function nextHedge(
  { call, warn }: Session,
  portfolio: string,
  purpose: 'roll' | 'rehedge',
  flags: HedgeFlags,
): Promise<Result> {
  const channel = flags.dryRun ? 'portfolio/plan-hedge' : 'portfolio/hedge';
  const plan = await call(channel, { ...flags, portfolio, purpose });
  const { hedge, date, dates, after, without, payoff } = plan;
  const newest = dates.at(-1) ?? date;
  const warnings = [
    ...plan.warnings,
    ...hedge.warnings,
    ...(flags.date === undefined && newest > date
      ? [`Dated ${date}, to follow the settlement. For a later day, up to ${newest}, give --date.`]
      : []),
  ];
  if (flags.nodes && !isOnNodes(hedge.method)) warnings.push('--nodes applies only to --method gq.');
  warnings.forEach(warn);
  const { currency } = hedge.terms;
  const risk = after.horizons.map(({ expiry, error }, i) => ({
    expiry,
    error,
    errorIfHeld: without.horizons[i].error,
  }));
  const errors = risk.map(
    (one) =>
      `Typical error by ${one.expiry}, modelled: ${formatMoney(one.error, currency)}, against ${formatMoney(one.errorIfHeld, currency)} with no trade.`,
  );
  return {
    json: publish({ date, rungs: hedge.rungs, ...hedge.ticket, risk, payoff, warnings }, NEXT_HEDGE),
    text: paragraphs(
      ticketText(hedge.ticket, hedge.underlying, currency),
      lines(payoff && `The legs of ${payoff.date} paid ${formatMoney(payoff.amount, currency)}.`, ...errors),
      outcome(flags, date),
    ),
  };
}

async function fills({ call, warn }: Session, portfolio: string, flags: FillFlags): Promise<Result> {
  const { line, price, quantity, fee, rate, dividendYield } = flags;
  const warnings: string[] = [];
  let { ledger } = await call('portfolio/read', { portfolio });
  let number =
    flags.entry ?? ledger.findLast((entry) => entry.kind === 'trade' && entry.amendedBy === null)!.number;
  if (
    line === undefined &&
    ledger[number - 1]?.kind === 'trade' &&
    (price ?? quantity ?? fee) !== undefined
  ) {
    throw badInput('Say which fill with --line. Without other flags, this command lists them.');
  }
  if ((price ?? quantity ?? fee ?? rate ?? dividendYield) !== undefined) {
    const change = line === undefined ? { price } : { fills: [{ index: line - 1, price, quantity, fee }] };
    const done = await call('portfolio/correct', {
      portfolio,
      entry: number,
      rate,
      dividendYield,
      ...change,
    });
    done.warnings.forEach(warn);
    warnings.push(...done.warnings);
    number = done.entry;
    ({ ledger } = await call('portfolio/read', { portfolio }));
  }
  const entry = ledger.find((one) => one.number === number);
  if (!entry) throw badInput(`The ledger has no entry ${number}. "spandesk ledger" lists them.`);
  return {
    json: publish({ ...entry, warnings }, fields('warnings', ENTRY)),
    text: `Entry ${number}, ${entry.date}. ${entry.description}${entry.kind === 'trade' ? `\n${fillsText(entry)}` : ''}`,
  };
}
