// Imported fills against the ledger: which are already in it, and which take the place of a ticket's assumed fills.
import { daysBetween } from '../dates.ts';
import { formatContract } from '../format.ts';
import { groupBy, sumOf } from '../math/arrays.ts';
import type { IsoDate, Price } from '../units.ts';
import type { Fill, StandingEntry, Trade } from './ledger/ledger.ts';

export interface DatedFill extends Fill {
  readonly date: IsoDate;
}

type TradeEntry = StandingEntry & Trade;

const nameOf = ({ contract }: Fill): string => (contract ? formatContract(contract) : 'underlying');
const unitsOf = ({ contract, quantity }: Fill): number => quantity * (contract?.multiplier ?? 1);
const sideOf = (fill: Fill): string => `${nameOf(fill)} ${Math.sign(fill.quantity)}`;

/** A ref is `ID|day|contract|n`, for the nth such fill of its file. Without an id, size and price stand in for one. */
export function withRefs<One extends DatedFill>(
  fills: readonly One[],
  idOf: (fill: One) => string | null,
): One[] {
  const counts = new Map<string, number>();
  return fills.map((fill) => {
    const stem = [idOf(fill) ?? `row ${unitsOf(fill)}@${fill.price}`, fill.date, nameOf(fill)].join('|');
    counts.set(stem, (counts.get(stem) ?? 0) + 1);
    return { ...fill, ref: `${stem}|${counts.get(stem)}` };
  });
}

/** What gave the ref its id, if anything did. */
const idKindOf = ({ ref }: Fill): string | undefined => /^(execution|id) /.exec(ref ?? '')?.[1];

export function isBrokersRef(fill: Fill): boolean {
  return idKindOf(fill) === 'execution';
}

const isTicket = ({ purpose, hedgeId }: Trade): boolean =>
  purpose !== 'trade' && (purpose !== 'open' || hedgeId !== undefined);

/** A ticket is booked as if it had filled at its own prices. */
const isAssumed = (trade: Trade, fill: Fill): boolean => isTicket(trade) && fill.ref === undefined;

/**
 * For each of `fills` that the ledger already has, the entry that holds it: by its ref; else by its figures, as when it
 * was typed in; else as part of an order that one report gives whole and another in pieces.
 */
export function alreadyRecorded<One extends DatedFill>(
  events: readonly StandingEntry[],
  fills: readonly One[],
): Map<One, Fill & { readonly entry: number }> {
  const recorded = events.flatMap((event) =>
    event.kind === 'trade'
      ? event.fills
          .filter((fill) => !isAssumed(event, fill))
          .map((fill) => ({ ...fill, date: event.date, entry: event.number }))
      : [],
  );
  const keyOf = (fill: DatedFill): string => `${fill.date} ${sideOf(fill)}`;
  const found = new Map<One, (typeof recorded)[number]>();
  const byRef = new Map(recorded.map((fill) => [fill.ref, fill]));
  for (const fill of fills) if (byRef.has(fill.ref)) found.set(fill, byRef.get(fill.ref)!);
  const taken = new Set(found.values());
  const pools = groupBy(
    recorded.filter((fill) => !taken.has(fill)),
    keyOf,
  );
  for (const [key, same] of groupBy(
    fills.filter((fill) => !found.has(fill)),
    keyOf,
  )) {
    // Two fills with different ids of one kind are two fills.
    const kind = idKindOf(same[0]);
    const pool = (pools.get(key) ?? []).filter((fill) => kind === undefined || idKindOf(fill) !== kind);
    const left = same.filter((fill) => {
      const at = pool.findIndex((one) => isSameTotal([one], [fill]));
      if (at >= 0) found.set(fill, pool.splice(at, 1)[0]);
      return at < 0;
    });
    if (left.length > 0 && pool.length > 0 && isSameTotal(pool, left))
      for (const fill of left) found.set(fill, { ...pool[0], ...fill, entry: pool[0].entry });
  }
  return found;
}

const meanPrice = (fills: readonly Fill[]): Price =>
  sumOf(fills, (fill) => unitsOf(fill) * fill.price) / sumOf(fills, unitsOf);

export function isSameTotal(some: readonly Fill[], others: readonly Fill[]): boolean {
  const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * Math.max(1, Math.abs(a));
  return isClose(sumOf(some, unitsOf), sumOf(others, unitsOf)) && isClose(meanPrice(some), meanPrice(others));
}

/** One contract of a ticket, as it was asked for and as it filled. A price is null where there is no quantity. */
export interface TicketLine extends Pick<Fill, 'book' | 'contract'> {
  readonly asked: number;
  readonly askedPrice: Price | null;
  readonly filled: number;
  readonly filledPrice: Price | null;
}

export interface Replacement<One extends DatedFill> {
  readonly ticket: TradeEntry;
  /** The day of `fills`. */
  readonly date: IsoDate;
  readonly fills: readonly One[];
  /** The ticket's own fills that stay. */
  readonly kept: readonly Fill[];
  readonly lines: readonly TicketLine[];
}

/** A ticket priced on a close is sent the next morning, which may be after a long weekend. */
const SENT_WITHIN_DAYS = 4;

/** A day's fills answer a ticket if they trade any of its contracts, on its side. What they leave out did not fill. */
export function replacements<One extends DatedFill>(
  events: readonly StandingEntry[],
  fills: readonly One[],
): Replacement<One>[] {
  const tickets = events.filter((event): event is TradeEntry => event.kind === 'trade' && isTicket(event));
  const assumedIn = (ticket: TradeEntry, date: IsoDate): Fill[] =>
    ticket.fills.filter(
      (fill) =>
        isAssumed(ticket, fill) &&
        (fill.book === 'hedge' || ticket.purpose !== 'open' || date === ticket.date),
    );
  const answers = (fill: One, asked: Fill): boolean =>
    fill.book === asked.book && sideOf(fill) === sideOf(asked);
  const free = new Set(fills);
  const claims = tickets.toReversed().flatMap((ticket) => {
    const matching = [...free].filter((fill) => {
      const late = daysBetween(ticket.date, fill.date);
      return (
        late >= 0 &&
        late <= SENT_WITHIN_DAYS &&
        assumedIn(ticket, fill.date).some((asked) => answers(fill, asked))
      );
    });
    const date = matching
      .map((fill) => fill.date)
      .sort()
      .at(0);
    const own = matching.filter((fill) => fill.date === date);
    for (const fill of own) free.delete(fill);
    return date ? [{ ticket, date, own }] : [];
  });
  return claims.toReversed().map(({ ticket, date, own }) => {
    const tradesHedge = own.some(({ book }) => book === 'hedge');
    // Another strike, or a future in place of the underlying, is still an answer to the ticket.
    const others = [...free].filter((fill) => tradesHedge && fill.date === date && fill.book === 'hedge');
    for (const fill of others) free.delete(fill);
    const all = fills.filter((fill) => own.includes(fill) || others.includes(fill));
    const dropped = assumedIn(ticket, date).filter((asked) =>
      asked.book === 'hedge' ? tradesHedge : own.some((fill) => answers(fill, asked)),
    );
    const kept = ticket.fills.filter((fill) => !dropped.includes(fill));
    return { ticket, date, fills: all, kept, lines: linesOf(dropped, all) };
  });
}

function linesOf(asked: readonly Fill[], filled: readonly Fill[]): TicketLine[] {
  return [...groupBy([...asked, ...filled], (fill) => `${fill.book} ${nameOf(fill)}`).values()].map(
    (same) => {
      const [{ book, contract }] = same;
      const [before, after] = [asked, filled].map((side) => {
        const own = same.filter((fill) => side.includes(fill));
        const quantity = sumOf(own, unitsOf) / (contract?.multiplier ?? 1);
        return { quantity, price: quantity === 0 ? null : meanPrice(own) };
      });
      return {
        book,
        contract,
        asked: before.quantity,
        askedPrice: before.price,
        filled: after.quantity,
        filledPrice: after.price,
      };
    },
  );
}
