import { contractKey } from '../../instruments/contracts.ts';
import { underlyingIn, unitsOf } from '../../instruments/holding.ts';
import { sumOf } from '../../math/arrays.ts';
import type { Money, Price } from '../../units.ts';
import { changedOver, ratioOver } from '../ledger/contract-changes.ts';
import type { Event, Fill } from '../ledger/ledger.ts';
import type { MarkedPosition, Valued } from './marking.ts';
import { movedTerms, priceUnder, type Terms } from './pricing.ts';

/** The parts of the P&L since the mark before; they add up to it. */
export interface Explained {
  readonly spot: Money;
  readonly time: Money;
  readonly vol: Money;
  /** Forwards, futures and settlement prices moving against spot, with the rates that discount them. */
  readonly basis: Money;
  /** Interest, and dividends or futures carry. */
  readonly carry: Money;
  /** Fills against that day's marks, fees and cash adjustments. */
  readonly trading: Money;
  /** Prices that no vol gives, contracts that no chain prices, and rounding. */
  readonly residual: Money;
}

const MOVES = ['spot', 'time', 'vol', 'basis'] as const;

/** Revalues yesterday's positions in full, moving spot, then time, then vol, then each forward and discount. */
export function explain(before: Valued | null, after: Valued): Explained {
  const parts = {
    spot: 0,
    time: 0,
    vol: 0,
    basis: 0,
    carry: after.funding - (before?.funding ?? 0),
    trading: tradingPnl(after),
  };
  if (before) {
    const { spot } = before.observation;
    parts.spot += underlyingIn(before) * (after.observation.spot * ratioOver(after.events) - spot);
    for (const position of before.positions) {
      const prices = pricePath(position, spot, after);
      const weight = unitsOf(position);
      if (prices) MOVES.forEach((move, i) => (parts[move] += weight * (prices[i + 1] - prices[i])));
    }
  }
  return { ...parts, residual: after.pnl - (before?.pnl ?? 0) - sumOf(Object.values(parts), (part) => part) };
}

/** Its price before the first move and after each, all in the units that it had before any split. */
function pricePath(position: MarkedPosition, spotThen: Price, after: Valued): Price[] | null {
  const { contract, mark, price } = position;
  const ratio = ratioOver(after.events);
  const current = changedOver(contract, after.events);
  const now = after.prices.get(contractKey(current));
  if (!now) return null;
  if (!mark) return position.fixedAt === null ? null : [price, price, price, price, now.price * ratio];
  const end: Terms = now.mark ?? { forward: now.fixedAt!, discount: 1, years: 0, vol: 0 };
  // What spot did after an expiry is nothing to that contract.
  const spot = ratio * (current.expiry < after.observation.date ? end.forward : after.observation.spot);
  const aged = movedTerms(mark, spotThen, spot, end.years);
  return [
    mark,
    movedTerms(mark, spotThen, spot, mark.years),
    aged,
    { ...aged, vol: end.vol },
    { ...end, forward: end.forward * ratio },
  ].map((terms) => priceUnder(contract, terms));
}

function tradingPnl(day: Valued): Money {
  return sumOf(day.events, (event) => {
    if (event.kind === 'cash') return event.amount;
    const fills = event.kind === 'trade' ? event.fills : (day.soldOff.get(event) ?? []);
    return -overMarks(day, event, fills) - sumOf(fills, ({ fee }) => fee);
  });
}

/** What some fills of one of the day's events cost over its marks, before fees. */
export function overMarks(
  { events, observation, prices }: Valued,
  event: Event,
  fills: readonly Fill[],
): Money {
  const later = events.slice(events.indexOf(event) + 1);
  return sumOf(fills, ({ contract, quantity, price }) => {
    const mark = contract ? prices.get(contractKey(changedOver(contract, later)))?.price : observation.spot;
    const fair = mark === undefined ? price : mark * ratioOver(later);
    return quantity * (contract?.multiplier ?? 1) * (price - fair);
  });
}
