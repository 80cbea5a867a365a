import type { BuiltHedge, Ticket } from '../../hedging/ticket.ts';
import { contractOf } from '../../instruments/contracts.ts';
import type { Book } from '../../instruments/holding.ts';
import { fundingOf } from './funding.ts';
import type { Fill, Trade } from './ledger.ts';

export function ticketFills({ legs }: Ticket, book: Book): Fill[] {
  return legs.map((leg) => ({
    book,
    contract: leg.type === 'underlying' ? null : contractOf(leg),
    quantity: leg.quantity,
    price: leg.price,
    fee: leg.fee,
  }));
}

/** Fills the ticket at its own prices. An opening also books the targets, at their marks. */
export function hedgeTrade(hedge: BuiltHedge, purpose: 'open' | 'roll' | 'rehedge'): Trade {
  const targets = (purpose === 'open' ? hedge.targets : []).map((target): Fill => ({
    book: 'target',
    contract: contractOf(target),
    quantity: target.quantity,
    price: target.mark.price,
    fee: 0,
  }));
  const fills = [...targets, ...ticketFills(hedge.ticket, 'hedge')];
  return { kind: 'trade', date: hedge.date, purpose, spot: hedge.spot, funding: fundingOf(hedge), fills };
}
