import { z } from 'zod';
import { badInput } from '#core/errors.ts';
import { futureContractSchema, optionContractSchema } from '#core/instruments/contracts.ts';
import { idSchema } from '#core/schemas.ts';
import type { StandingEntry, Trade } from '#core/tracking/ledger/ledger.ts';
import type { IsoDate } from '#core/units.ts';
import { readPackedSnapshot } from '#db/snapshots.ts';
import { type Basket, basketOf } from '../../reports/basket/basket.ts';
import type { DeskContext } from '../context/use-case.ts';
import { loadPortfolio, portfolioKey, type StoredPortfolio } from '../portfolio/stored.ts';

const TICKET_NAMES = {
  open: 'opening',
  roll: 'roll',
  rehedge: 'rehedge',
  'future-roll': 'future-roll',
  close: 'close',
} as const;

export interface RecordedTicket {
  /** Its number in the ledger. */
  readonly entry: number;
  readonly kind: (typeof TICKET_NAMES)[keyof typeof TICKET_NAMES];
  readonly date: IsoDate;
}

const limitsSchema = z.enum(['ticket', 'mid'], 'must be ticket or mid').default('ticket');

export const recordedBasketSchema = portfolioKey.extend({
  limits: limitsSchema,
  /** The latest of a kind, or a ledger entry. The latest of all by default. */
  ticket: z
    .union(
      [z.enum(TICKET_NAMES), idSchema],
      "must be opening, roll, rehedge, future-roll, close or a ledger entry's number",
    )
    .optional(),
});

const priced = { quantity: z.number(), price: z.number().min(0) };

export const plannedBasketSchema = z.object({
  name: z.string().max(200),
  /** The chain that priced the legs. */
  snapshotId: idSchema,
  limits: limitsSchema,
  legs: z
    .array(
      z.union([
        optionContractSchema.extend(priced),
        futureContractSchema.extend(priced),
        z.object({ ...priced, type: z.literal('underlying') }),
      ]),
    )
    .max(5000)
    .readonly(),
});

type TicketTrade = StandingEntry & Trade & { purpose: keyof typeof TICKET_NAMES; snapshotId: number };

/** Those that the desk planned. A trade or a position that was only recorded has nothing left to order. */
const tradesOf = ({ events }: StoredPortfolio): TicketTrade[] =>
  events.filter(
    (event): event is TicketTrade =>
      event.kind === 'trade' &&
      event.purpose !== 'trade' &&
      event.snapshotId !== null &&
      (event.purpose !== 'open' || event.hedgeId !== undefined),
  );

const ticketOf = ({ number, purpose, date }: TicketTrade): RecordedTicket => ({
  entry: number,
  kind: TICKET_NAMES[purpose],
  date,
});

export function recordedTickets(
  { db }: DeskContext,
  { portfolio }: z.output<typeof portfolioKey>,
): RecordedTicket[] {
  return tradesOf(loadPortfolio(db, portfolio)).map(ticketOf);
}

export function recordedBasket(
  { db }: DeskContext,
  input: z.output<typeof recordedBasketSchema>,
): Basket & { ticket: RecordedTicket } {
  const portfolio = loadPortfolio(db, input.portfolio);
  const trades = tradesOf(portfolio);
  const trade = trades.findLast(({ number, purpose }) =>
    [undefined, number, TICKET_NAMES[purpose]].includes(input.ticket),
  );
  if (trades.length === 0)
    throw badInput(
      `"${portfolio.name}" has no ticket yet. Plan its next hedge or its close, and export that.`,
    );
  if (!trade) {
    const known = trades.map(ticketOf).map(({ kind, entry }) => `${kind} (entry ${entry})`);
    throw badInput(`"${portfolio.name}" has no ticket "${input.ticket}". Choose from: ${known.join(', ')}.`);
  }
  const ticket = ticketOf(trade);
  // An opening books the target too, but that is the position which the trader came with.
  const legs = trade.fills.filter((fill) => trade.purpose !== 'open' || fill.book === 'hedge');
  const basket = basketOf(
    `${ticket.kind} basket ${trade.date} ${portfolio.name}`,
    readPackedSnapshot(db, trade.snapshotId),
    legs,
    input.limits,
  );
  const notes =
    trade.purpose === 'open'
      ? ['The opening ticket is the hedge alone; the target is taken to be held already.']
      : [];
  return { ...basket, ticket, notes: [...basket.notes, ...notes] };
}

export function plannedBasket(
  { db }: DeskContext,
  { name, snapshotId, legs, limits }: z.output<typeof plannedBasketSchema>,
): Basket {
  const chain = readPackedSnapshot(db, snapshotId);
  const orders = legs.map((leg) => ({
    contract: leg.type === 'underlying' ? null : leg,
    quantity: leg.quantity,
    price: leg.price,
  }));
  return basketOf(`basket ${chain.date} ${name}`, chain, orders, limits);
}
