// Any trade, as the trader gives it, made fit for the ledger.
import { badInput, orFault } from '../../errors.ts';
import { formatContract, formatNumber } from '../../format.ts';
import type { FillRef } from '../../import/positions/fill-ref.ts';
import { type Contract, contractKey, isOption } from '../../instruments/contracts.ts';
import type { Book } from '../../instruments/holding.ts';
import type { Market } from '../../market/market.ts';
import type { IsoDate, Price } from '../../units.ts';
import { Account } from '../ledger/account.ts';
import { splitRatio } from '../ledger/contract-changes.ts';
import { dayQuestions, listingQuestions, markFrom, priceQuestions, sizeQuestions } from './fill-checks.ts';
import { type Event, type Fill, type Trade, upTo } from '../ledger/ledger.ts';
import { contractNamed, inChainUnits } from './naming.ts';
import { contractsOn } from '../marks/observation.ts';
import { isPlausibleLevel } from '../marks/price-checks.ts';

export interface Booking {
  readonly date: IsoDate;
  readonly fills: readonly FillRef[];
  /** For a day with no chain. */
  readonly spot?: Price;
  /** Positions brought in at what they once cost, which the day's prices cannot judge. */
  readonly isHeld?: boolean;
  /** Takes the mark for a price that is missing, as it does for positions brought in. */
  readonly orAtMarks?: boolean;
}

export interface BookedFill {
  readonly fill: Fill;
  /** Null where the chain cannot price it. */
  readonly mark: Price | null;
  /** What is possible but unlikely about it. */
  readonly questions: readonly string[];
}

export interface Booked extends Pick<Trade, 'date' | 'spot' | 'spotFrom'> {
  /** One for each fill given. */
  readonly lines: readonly (BookedFill | { readonly fault: string })[];
  /** About the day itself. */
  readonly questions: readonly string[];
}

export function bookFills(market: Market, events: readonly Event[], booking: Booking): Booked {
  const { date, isHeld = false, orAtMarks = isHeld } = booking;
  const account = new Account(upTo(events, date));
  const held = account.positions.map(({ contract }) => contract);
  const known = [...held, ...contractsOn(events, date).reverse()];
  const named = booking.fills
    .map((ref) => inChainUnits(market, ref))
    .map((ref) => orFault(() => ({ ref, contract: liveContract(market, known, ref, date) })));
  const day = {
    date,
    ...spotOn(
      market,
      events,
      booking,
      named.flatMap((one) => ('fault' in one ? [] : [one])),
    ),
  };
  const vantage = { ...day, market };
  const lines = named.map((one) =>
    'fault' in one
      ? one
      : orFault((): BookedFill => {
          const { ref, contract } = one;
          const mark = markFrom(vantage, contract);
          const price = ref.price ?? (orAtMarks ? mark : null);
          if (price === null)
            throw badInput(`Give the price of ${contract ? formatContract(contract) : 'the underlying'}.`);
          const size =
            contract && 'multiplier' in ref && ref.multiplier ? ref.multiplier / contract.multiplier : 1;
          const fill: Fill = {
            book: ref.book ?? usualBook(account, events, contract),
            contract,
            quantity: Number((ref.quantity * size).toPrecision(14)),
            price,
            fee: ref.fee ?? 0,
          };
          const questions = [
            ...sizeQuestions(market, account, fill),
            ...(contract && !known.includes(contract) ? listingQuestions(market, contract, ref) : []),
            ...priceQuestions(vantage, fill, isHeld),
          ];
          return { fill, mark, questions };
        }),
  );
  return { ...day, lines, questions: dayQuestions(market, date) };
}

export function tradeOf({ date, spot, spotFrom }: Booked, lines: readonly Fill[]): Trade {
  return { kind: 'trade', date, purpose: 'trade', spot, spotFrom, fills: lines };
}

function liveContract(
  market: Market,
  known: readonly Contract[],
  ref: FillRef,
  date: IsoDate,
): Contract | null {
  if (ref.type !== 'underlying' && ref.expiry && ref.expiry < date)
    throw badInput(`A contract that expired on ${ref.expiry} cannot be traded on ${date}. Check both dates.`);
  return contractNamed(market, known, ref);
}

/** The chain's own; else the one given, one that a fill implies, or the last one known. */
function spotOn(
  market: Market,
  events: readonly Event[],
  { date, spot: given }: Booking,
  named: readonly { ref: FillRef; contract: Contract | null }[],
): Pick<Trade, 'spot' | 'spotFrom'> {
  if (market.date === date) return { spot: market.spot };
  const last = upTo(events, date)
    .filter((event) => event.date > market.date)
    .reduce(
      (level, event) =>
        event.kind === 'settlement'
          ? event.price
          : event.kind === 'trade'
            ? event.spot
            : level / splitRatio(event),
      market.spot,
    );
  if (given !== undefined && !isPlausibleLevel(given, last))
    throw badInput(
      `A spot of ${formatNumber(given)} is too far from the last one known, ${formatNumber(last)}. Check it.`,
    );
  if (given !== undefined) return { spot: given, spotFrom: 'given' };
  const carried = { market, date, spot: last };
  const implied = named.flatMap(({ ref: { price }, contract }) => {
    const mark = price && !(contract && isOption(contract)) ? markFrom(carried, contract) : null;
    return price && mark && isPlausibleLevel(price, mark) ? [(price * last) / mark] : [];
  });
  return implied.length > 0 ? { spot: implied[0], spotFrom: 'fill' } : { spot: last, spotFrom: 'carried' };
}

/** The target's, for a contract that only the target holds or ever traded. */
function usualBook({ positions }: Account, events: readonly Event[], contract: Contract | null): Book {
  if (!contract) return 'hedge';
  const isSame = (one: Pick<Fill, 'contract'>): boolean =>
    one.contract !== null && contractKey(one.contract) === contractKey(contract);
  const held = positions.filter(isSame);
  const uses =
    held.length > 0
      ? held
      : events.flatMap((event) => (event.kind === 'trade' ? event.fills.filter(isSame) : []));
  return uses.length > 0 && uses.every(({ book }) => book === 'target') ? 'target' : 'hedge';
}
