// Imported fills that take the place of those that a ticket assumed.
import { daysBetween } from '../dates.ts';
import { formatAmount } from '../format.ts';
import { sumOf } from '../math/arrays.ts';
import type { Fill, StandingEntry, Trade } from '../tracking/ledger/ledger.ts';
import { nameOfFill } from '../tracking/marks/price-checks.ts';
import type { IsoDate, Price } from '../units.ts';
import { type DatedFill, isAssumed, isTicket, meanPrice, nameOf, sideOf, unitsOf } from './fills.ts';

type Ticket = StandingEntry & Trade;

/** One contract of a ticket, as it was asked for and as it filled. A price is null where there is no quantity. */
export interface TicketLine extends Pick<Fill, 'book' | 'contract'> {
  readonly asked: number;
  readonly askedPrice: Price | null;
  readonly filled: number;
  readonly filledPrice: Price | null;
}

export interface Replacement {
  readonly ticket: Ticket;
  /** The day of `fills`. */
  readonly date: IsoDate;
  readonly fills: readonly DatedFill[];
  /** The ticket's own fills that stay. */
  readonly kept: readonly Fill[];
  readonly lines: readonly TicketLine[];
}

/** A ticket priced on a close is sent the next morning, which may be after a long weekend. */
const SENT_WITHIN_DAYS = 4;

const isHedge = ({ book }: Fill): boolean => book === 'hedge';
const isFillOf = (asked: Fill, fill: Fill): boolean =>
  fill.book === asked.book && sideOf(fill) === sideOf(asked);

/** A day's fills answer a ticket if they trade any of its contracts, on its side. What they leave out did not fill. */
export function replacements(events: readonly StandingEntry[], fills: readonly DatedFill[]): Replacement[] {
  const tickets = events.filter((event): event is Ticket => event.kind === 'trade' && isTicket(event));
  const free = new Set(fills);
  const take = (isWanted: (fill: DatedFill) => boolean): DatedFill[] => {
    const taken = [...free].filter(isWanted);
    for (const fill of taken) free.delete(fill);
    return taken;
  };
  // The newest ticket has the first claim.
  const claims = tickets.toReversed().flatMap((ticket) => {
    const [date] = [...free].flatMap((fill) => (answers(ticket, fill) ? fill.date : [])).sort();
    return date ? { ticket, date, own: take((fill) => fill.date === date && answers(ticket, fill)) } : [];
  });
  return claims.toReversed().map(({ ticket, date, own }) => {
    const tradesHedge = own.some(isHedge);
    // Another strike, or a future in place of the underlying, is still an answer to the ticket.
    const substitutes = tradesHedge ? take((fill) => fill.date === date && isHedge(fill)) : [];
    const filled = fills.filter((fill) => own.includes(fill) || substitutes.includes(fill));
    const dropped = awaitedOn(ticket, date).filter((asked) =>
      isHedge(asked) ? tradesHedge : own.some((fill) => isFillOf(asked, fill)),
    );
    const kept = ticket.fills.filter((fill) => !dropped.includes(fill));
    return { ticket, date, fills: filled, kept, lines: linesOf(dropped, filled) };
  });
}

function answers(ticket: Ticket, fill: DatedFill): boolean {
  const daysLate = daysBetween(ticket.date, fill.date);
  const isInTime = daysLate >= 0 && daysLate <= SENT_WITHIN_DAYS;
  return isInTime && awaitedOn(ticket, fill.date).some((asked) => isFillOf(asked, fill));
}

/** An opening's target can be filled only on the day itself. */
function awaitedOn(ticket: Ticket, date: IsoDate): Fill[] {
  const awaitsTarget = ticket.purpose !== 'open' || date === ticket.date;
  return ticket.fills.filter((fill) => isAssumed(ticket, fill) && (awaitsTarget || isHedge(fill)));
}

function linesOf(assumed: readonly Fill[], real: readonly Fill[]): TicketLine[] {
  const byContract = Map.groupBy([...assumed, ...real], (fill) => `${fill.book} ${nameOf(fill)}`);
  return [...byContract.values()].map((same) => {
    const [{ book, contract }] = same;
    const totalAmong = (side: readonly Fill[]): [quantity: number, price: Price | null] => {
      const own = same.filter((fill) => side.includes(fill));
      const quantity = sumOf(own, unitsOf) / (contract?.multiplier ?? 1);
      return [quantity, quantity === 0 ? null : meanPrice(own)];
    };
    const [asked, askedPrice] = totalAmong(assumed);
    const [filled, filledPrice] = totalAmong(real);
    return { book, contract, asked, askedPrice, filled, filledPrice };
  });
}

export function unfilledLegs({ ticket, lines }: Replacement): string[] {
  const unfilled = lines.filter(({ asked, filled }) => asked !== 0 && filled === 0);
  if (unfilled.length === 0) return [];
  const [first, second] = unfilled;
  const legs = second ? `${unfilled.length} legs` : `${formatAmount(first.asked)} of ${nameOfFill(first)}`;
  return [
    `The ticket of entry ${ticket.number} has ${legs} that this file does not, which will count as not filled.`,
  ];
}
