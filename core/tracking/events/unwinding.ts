// Tickets that follow from what is held, with no model: closing, and rolling a future.
import { badInput } from '../../errors.ts';
import { formatAmount, formatContract } from '../../format.ts';
import { priceOrder } from '../../hedging/plan/pricing.ts';
import type { Ticket } from '../../hedging/ticket.ts';
import { type Contract, type FutureLine, isOption } from '../../instruments/contracts.ts';
import type { Book } from '../../instruments/holding.ts';
import { inSteps, isInSteps, lotStepOf } from '../../instruments/lots.ts';
import type { FutureRef } from '../../instruments/references.ts';
import { futuresOf, resolveFuture } from '../../market/futures.ts';
import type { Market } from '../../market/market.ts';
import { setByHandNotes } from '../../market/set-by-hand.ts';
import type { Money } from '../../units.ts';
import { Account, type OpenPosition } from '../ledger/account.ts';
import { fundingOf } from '../ledger/funding.ts';
import { type Event, fundingAfter, lastPositionDate, type Trade } from '../ledger/ledger.ts';
import { ticketFills } from '../ledger/trades.ts';

export interface PlannedTrade {
  readonly tickets: Record<Book, Ticket>;
  readonly trade: Trade;
  readonly warnings: readonly string[];
}

/** What is held, once it is sure that a ticket can be priced for it in `market`. */
export function accountOn(market: Market, events: readonly Event[]): Account {
  const account = new Account(events);
  if (account.isFlat) throw badInput('This portfolio is closed. Undo its last entry to reopen it.');
  const date = lastPositionDate(events);
  if (market.date < date)
    throw badInput(
      `The chain of ${market.date} is older than the ledger's last entry, ${date}. Import a chain of that day or later.`,
    );
  const expired = account.positions.find(({ contract }) => contract.expiresAt <= market.asOf);
  if (expired) {
    const what = isOption(expired.contract) ? 'options' : 'futures';
    throw badInput(`The ${what} of ${expired.contract.expiry} have expired. Settle them first.`);
  }
  return account;
}

/** Buys back the target and sells the hedge. What is not a whole number of lots gets a line of its own. */
export function planClose(market: Market, events: readonly Event[], feePerContract: Money): PlannedTrade {
  const account = accountOn(market, events);
  const warnings = setByHandNotes(market);
  const sales = <Held extends Contract>(
    held: readonly OpenPosition<Held>[],
    book: Book,
  ): (Held & { quantity: number })[] =>
    held
      .filter((position) => position.book === book)
      .flatMap(({ contract, quantity }) => {
        const step = isOption(contract) ? lotStepOf(market) : 1;
        if (contract.root === null || isInSteps(quantity, step))
          return [{ ...contract, quantity: -quantity }];
        const whole = inSteps(Math.trunc(quantity / step) * step, step);
        warnings.push(
          `${formatAmount(Math.abs(quantity - whole) * contract.multiplier)} units of the ${formatContract(contract)} are an odd part of its lot of ${formatAmount(contract.multiplier)}. They have a line of their own, which no exchange order can fill.`,
        );
        return [-whole, whole - quantity].map((part) => ({ ...contract, quantity: part }));
      });
  const tickets = ticketsOf((book) =>
    priceOrder(
      market,
      {
        options: sales(account.options, book),
        futures: sales(account.futures, book),
        underlying: 0 - account.units[book],
      },
      feePerContract,
    ),
  );
  return { tickets, warnings, trade: tradeOf(market, tickets, 'close', fundingAfter(events)) };
}

/** Moves the nearest futures into a later contract, unit for unit. Those that have settled are only opened again. */
export function planFutureRoll(
  market: Market,
  events: readonly Event[],
  feePerContract: Money,
  into: FutureRef,
): PlannedTrade {
  const { futures, lapsedFutures } = accountOn(market, events);
  const nearest = Math.min(...futures.map(({ contract }) => contract.expiresAt));
  const isLapsed = lapsedFutures.length > 0;
  const rolled = isLapsed ? lapsedFutures : futures.filter(({ contract }) => contract.expiresAt === nearest);
  if (rolled.length === 0) throw badInput('No future is held, so there is none to roll.');
  const warnings = setByHandNotes(market);
  const legsOf = ({ contract, quantity }: (typeof rolled)[number]): FutureLine[] => {
    const isListed = futuresOf(market).some(({ root }) => root === contract.root);
    const same = { root: contract.root, multiplier: isListed ? undefined : contract.multiplier };
    const next = resolveFuture(
      market,
      (into.root ?? into.multiplier) ? into : { ...same, expiry: into.expiry },
      contract.expiry,
    );
    if (next.expiry <= contract.expiry)
      throw badInput(
        `The new future, of ${next.expiry}, must expire after the old one, of ${contract.expiry}.`,
      );
    const units = quantity * contract.multiplier;
    const opened = inSteps(units / next.multiplier, 1);
    if (!isInSteps(units / next.multiplier, 1))
      warnings.push(
        `In whole ${next.root} contracts, ${formatAmount(units)} units become ${formatAmount(opened * next.multiplier)}.`,
      );
    return [...(isLapsed ? [] : [{ ...contract, quantity: -quantity }]), { ...next, quantity: opened }];
  };
  const tickets = ticketsOf((book) => {
    const legs = rolled.filter((position) => position.book === book).flatMap(legsOf);
    return priceOrder(market, { options: [], futures: legs, underlying: 0 }, feePerContract);
  });
  return { tickets, warnings, trade: tradeOf(market, tickets, 'future-roll', fundingOf(market)) };
}

function ticketsOf(ticketFor: (book: Book) => Ticket): PlannedTrade['tickets'] {
  return { target: ticketFor('target'), hedge: ticketFor('hedge') };
}

function tradeOf(
  { date, spot }: Market,
  { target, hedge }: PlannedTrade['tickets'],
  purpose: Trade['purpose'],
  funding: Trade['funding'],
): Trade {
  const fills = [...ticketFills(target, 'target'), ...ticketFills(hedge, 'hedge')];
  return { kind: 'trade', date, purpose, spot, funding, fills };
}
