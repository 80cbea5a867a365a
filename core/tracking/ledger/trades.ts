import type { BuiltHedge, Ticket } from '../../hedging/ticket.ts';
import { contractOf, type FutureLine } from '../../instruments/contracts.ts';
import type { Book } from '../../instruments/holding.ts';
import { futureDelta } from '../../market/futures.ts';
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

/**
 * What an opening hedge counted as already held, at its marks; null if nothing was. It is a trade of its own, so that
 * no basket orders it and no imported fill takes its place.
 */
export function heldTrade(
  hedge: BuiltHedge,
  { heldFutures, heldUnderlying }: { heldFutures: readonly FutureLine[]; heldUnderlying: number },
): Trade | null {
  const { date, spot } = hedge;
  const forwardOf = (future: FutureLine): number =>
    spot * futureDelta(hedge, { ...future, quantity: 1, multiplier: 1 });
  const fills = [
    ...hedge.held.map((line) => ({
      contract: contractOf(line),
      quantity: line.quantity,
      price: line.mark.price,
    })),
    ...heldFutures.map((line) => ({
      contract: contractOf(line),
      quantity: line.quantity,
      price: forwardOf(line),
    })),
    { contract: null, quantity: heldUnderlying, price: spot },
  ].flatMap((line): Fill[] => (line.quantity === 0 ? [] : [{ book: 'hedge', ...line, fee: 0 }]));
  return fills.length > 0 ? { kind: 'trade', date, purpose: 'trade', spot, fills } : null;
}
