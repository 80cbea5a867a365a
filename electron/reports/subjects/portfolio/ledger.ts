import { sumOf } from '#core/math/arrays.ts';
import { AMOUNT, type ColumnOf, DECIMAL, SIGNED, WHOLE } from '#core/results/columns.ts';
import { cashFlowColumns, contractColumns, entryColumns } from '#core/results/portfolio.ts';
import type { CashFlow } from '#core/tracking/ledger/account.ts';
import { type Fill, type StandingEntry, type Trade, upTo } from '#core/tracking/ledger/ledger.ts';
import { eventsOf, type PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { tradeTitle } from '#core/tracking/schedule/timeline.ts';
import type { DescribedEntry } from '#core/tracking/portfolio/view.ts';
import type { Money } from '#core/units.ts';
import { table } from '../../document/blocks.ts';
import type { Section } from '../../document/model.ts';

const CASH_KINDS: readonly (readonly [CashFlow['kind'], string])[] = [
  ['trade', 'Trades'],
  ['margin', 'Margin'],
  ['fee', 'Fees'],
  ['settlement', 'Settlements'],
  ['interest', 'Interest'],
  ['carry', 'Carry'],
  ['adjustment', 'Adjustments'],
];

/** Of a trade's hedge legs as they were filled. Positive is paid. */
export type TicketCost = StandingEntry &
  Trade &
  Record<'options' | 'underlying' | 'cost' | 'fees', Money> &
  Pick<DescribedEntry, 'spread'>;

const paidFor = ({ quantity, contract, price }: Fill): Money =>
  contract?.type === 'future' ? 0 : quantity * (contract?.multiplier ?? 1) * price;

export function ticketCosts(view: PortfolioView): TicketCost[] {
  return eventsOf(view)
    .filter((entry) => entry.kind === 'trade')
    .map((trade) => {
      const fills = trade.fills.filter((fill) => fill.book === 'hedge');
      const options = sumOf(fills, (fill) => (fill.contract ? paidFor(fill) : 0));
      const underlying = sumOf(fills, (fill) => (fill.contract ? 0 : paidFor(fill)));
      return {
        ...trade,
        options,
        underlying,
        spread: view.ledger[trade.number - 1].spread,
        cost: options + underlying,
        fees: sumOf(fills, (fill) => fill.fee),
      };
    });
}

export function ledgerSection(view: PortfolioView): Section {
  const { ledger, cashFlows, currency, underlying } = view;
  const tickets = ticketCosts(view);
  const fills = tickets.flatMap(({ number, date, fills: own }) =>
    own.map((fill) => ({ ...fill, number, date })),
  );
  const received = (flows: readonly CashFlow[]): Money => sumOf(flows, (flow) => flow.cents) / 100;
  const cash = {
    name: 'Cash',
    appended: 'Margin',
    title: `Cash posted, in ${currency}`,
    note: "Positive is received. Margin is a future's gain, posted when it next trades. Interest and carry are posted at each entry; the P&L also counts what has accrued since.",
  };
  return {
    title: 'Ledger',
    blocks: [
      ...table(
        { name: 'Ledger', title: 'Entries' },
        upTo(ledger, view.asOf ?? undefined),
        entryColumns(ledger),
      ),
      ...table(
        {
          name: 'Tickets',
          title: `What each ticket's hedge legs cost, in ${currency}`,
          note: 'Positive is paid. The cost includes the spread, but not the fees. A future takes no outlay.',
        },
        tickets.filter(({ fills: own }) => own.some(({ book }) => book === 'hedge')),
        [
          ['Entry', WHOLE, (ticket) => ticket.number],
          ['Date', 'date', (ticket) => ticket.date],
          ['Ticket', 'text', tradeTitle],
          ['Options', DECIMAL, (ticket) => ticket.options],
          ['Underlying', DECIMAL, (ticket) => ticket.underlying],
          ['Cost', DECIMAL, (ticket) => ticket.cost],
          ['Spread', DECIMAL, (ticket) => ticket.spread],
          ['Fees', DECIMAL, (ticket) => ticket.fees],
        ],
      ),
      ...table(
        cash,
        [...Map.groupBy(cashFlows, (flow) => flow.date).values()],
        [
          ['Date', 'date', ([{ date }]) => date],
          ...CASH_KINDS.map(([kind, title]): ColumnOf<CashFlow[]> => [
            title,
            SIGNED,
            (flows) => received(flows.filter((flow) => flow.kind === kind)),
          ]),
          ['Total', SIGNED, received],
        ],
      ),
      ...table({ name: 'Fills', title: 'Fills in force' }, fills, [
        ['Entry', WHOLE, (fill) => fill.number],
        ['Date', 'date', (fill) => fill.date],
        ...contractColumns(underlying),
        ['Quantity', AMOUNT, (fill) => fill.quantity],
        ['Price', DECIMAL, (fill) => fill.price],
        [`Paid, ${currency}`, DECIMAL, paidFor],
        ['Fee', DECIMAL, (fill) => fill.fee],
      ]),
      ...table(
        { name: 'Cash flows', title: 'Every cash flow', dataOnly: true },
        cashFlows,
        cashFlowColumns(currency),
      ),
    ],
  };
}
