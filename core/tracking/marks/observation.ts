import { type Contract, contractKey } from '../../instruments/contracts.ts';
import { markOf } from '../../market/marked-leg.ts';
import type { Mark, Market } from '../../market/market.ts';
import { setByHandNotes } from '../../market/set-by-hand.ts';
import type { IsoDate, Price } from '../../units.ts';
import { contractsAfter } from '../ledger/contract-changes.ts';
import type { Event, Trade } from '../ledger/ledger.ts';

/** What one day's market says about some contracts: all that marking needs of it. */
export interface Observation {
  readonly date: IsoDate;
  /** Null on a day with an entry but no snapshot. */
  readonly snapshotId: number | null;
  readonly spot: Price;
  readonly spotSource: Market['spotSource'] | 'settlement' | NonNullable<Trade['spotFrom']>;
  /** A sentence for each of that day's figures that is set by hand. */
  readonly setByHand?: readonly string[];
  /** By `contractKey`. A contract that has expired, or that this market cannot price, is absent. */
  readonly marks: Readonly<Record<string, Mark | undefined>>;
}

export function observe(market: Market, snapshotId: number, contracts: readonly Contract[]): Observation {
  const priceable =
    market.smiles.length > 0 ? contracts.filter((contract) => contract.expiresAt > market.asOf) : [];
  const marks = Object.fromEntries(
    priceable.map((contract) => [contractKey(contract), markOf(market, contract)]),
  );
  return {
    date: market.date,
    snapshotId,
    spot: market.spot,
    spotSource: market.spotSource,
    setByHand: setByHandNotes(market),
    marks,
  };
}

/** Those traded by `date` and not expired before it, and those that a later day without a chain will ask it for. */
export function contractsOn(events: readonly Event[], date: IsoDate): Contract[] {
  const known = events.filter((event) => event.date <= date || (event.kind === 'trade' && event.spotFrom));
  const alive = contractsAfter(known).filter(({ expiry }) => expiry >= date);
  return [...new Map(alive.map((contract) => [contractKey(contract), contract])).values()];
}

/** The last level of the underlying that the ledger itself knows, as the observation of a day without a chain. */
export function ledgerObservation(events: readonly Event[], known: Observation | undefined): Observation {
  let level: Pick<Observation, 'spot' | 'spotSource'> | undefined = known && {
    spot: known.spot,
    spotSource: 'carried',
  };
  for (const event of events) {
    if (known && event.date <= known.date) continue;
    if (event.kind === 'settlement') level = { spot: event.price, spotSource: 'settlement' };
    else if (event.kind === 'split' && level) level = { ...level, spot: level.spot / event.ratio };
    else if (event.kind === 'trade' && !(level && event.spotFrom === 'carried'))
      level = { spot: event.spot, spotSource: event.spotFrom ?? 'stated' };
  }
  return { ...level!, date: events[events.length - 1].date, snapshotId: null, marks: {} };
}
