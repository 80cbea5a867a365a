// The ledger of a trader who did nothing more after some day. It is marked like any other.
import { futuresIn, optionsIn, unitsOf } from '../../instruments/holding.ts';
import { minBy } from '../../math/arrays.ts';
import { greeksOn } from '../../risk/greeks.ts';
import type { IsoDate, Money } from '../../units.ts';
import { Account, toCents } from '../ledger/account.ts';
import { ratioOver } from '../ledger/contract-changes.ts';
import { type Event, type Fill, isContractChange } from '../ledger/ledger.ts';
import { Marker, type Valued } from '../marks/marking.ts';
import type { Observation } from '../marks/observation.ts';
import { priceOn } from '../marks/pricing.ts';

const byDate = (events: readonly Event[]): Event[] => events.toSorted((a, b) => a.date.localeCompare(b.date));

/** `until`, and then only what befell its contracts in `actual`: their settlements, and changes to their terms. */
export function leftAlone(until: readonly Event[], actual: readonly Event[]): Event[] {
  const account = new Account(until);
  const last = until[until.length - 1].date;
  const later = actual.filter((event) => {
    const befell = isContractChange(event)
      ? event.date > last
      : event.kind === 'settlement' &&
        account.positions.some(({ contract }) => contract.expiresAt === event.expiresAt);
    if (befell) account.apply(event);
    return befell;
  });
  return byDate([...until, ...later]);
}

/** On each of `observations`, even after the last position has gone. */
export function markedOn(events: readonly Event[], observations: readonly Observation[]): Valued[] {
  const marker = new Marker(events);
  return observations.map((observation) => marker.advance(observation));
}

/** The P&L on `date`, had only those of its fills been made that are `kept`. */
export function pnlBefore(
  events: readonly Event[],
  observations: readonly Observation[],
  date: IsoDate,
  kept: (fill: Fill) => boolean = () => false,
): Money {
  const without = events.map((event) =>
    event.kind === 'trade' && event.date === date ? { ...event, fills: event.fills.filter(kept) } : event,
  );
  const days = observations.filter((day) => day.date <= date);
  return markedOn(without, days)[days.length - 1].pnl;
}

export function gain(from: Money, to: Money): Money {
  return (toCents(to) - toCents(from)) / 100;
}

/**
 * Holds the delta of `from` as a forecast does, up to the last observation: an expiring future gives way to the
 * underlying, and what hedged a target that no leg precedes is taken off with it. Both trade at the marks, for nothing.
 */
export function withSteadyDelta(
  events: readonly Event[],
  observations: readonly Observation[],
  from: IsoDate,
): Event[] {
  const end = observations[observations.length - 1].date;
  const upToDay = (date: IsoDate): Observation[] => observations.filter((day) => day.date <= date);
  const start = markedOn(events, upToDay(from)).at(-1)!;
  let steady = [...events];
  const trade = ({ date, spot }: Observation, ...fills: Pick<Fill, 'contract' | 'quantity' | 'price'>[]) => {
    const free = fills.map((fill): Fill => ({ ...fill, book: 'hedge', fee: 0 }));
    steady = byDate([...steady, { kind: 'trade', date, purpose: 'trade', spot, fills: free }]);
  };
  const endsOnTheWay = ({ expiry }: { expiry: IsoDate }): boolean => expiry >= from && expiry < end;
  const splitBy = (date: IsoDate): number =>
    ratioOver(events.filter((event) => event.date > from && event.date <= date));

  for (const future of futuresIn(start).filter(({ contract, mark }) => mark && endsOnTheWay(contract))) {
    const days = upToDay(future.contract.expiry);
    const day = days[days.length - 1];
    const unsettled = new Account(steady.filter(({ date }) => date <= day.date)).futures.filter(
      ({ book, contract }) => book === future.book && contract.expiresAt === future.contract.expiresAt,
    );
    const sold = unsettled
      .filter(({ contract }) => contract.root === future.contract.root)
      .map(({ contract, quantity }) => ({
        contract,
        quantity: -quantity,
        price: priceOn(days, contract)!.price,
      }));
    trade(day, ...sold, { contract: null, quantity: unitsOf(future) * splitBy(day.date), price: day.spot });
  }
  const firstLeg = minBy(optionsIn(start, 'hedge'), ({ contract }) => contract.expiresAt)?.contract;
  for (const target of optionsIn(start, 'target')) {
    const isUnspanned = firstLeg && target.contract.expiresAt <= firstLeg.expiresAt;
    if (!target.mark || !isUnspanned || !endsOnTheWay(target.contract)) continue;
    const day = upToDay(target.contract.expiry).at(-1)!;
    const { delta } = greeksOn(
      { positions: [target], units: { target: 0, hedge: 0 } },
      start.observation.spot,
    );
    trade(day, { contract: null, quantity: delta * splitBy(day.date), price: day.spot });
  }
  return steady;
}
