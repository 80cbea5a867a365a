// How fills are compared, whatever lot each is counted in.
import { formatContract } from '../format.ts';
import { sumOf } from '../math/arrays.ts';
import type { Fill, Trade } from '../tracking/ledger/ledger.ts';
import type { IsoDate, Price } from '../units.ts';

export interface DatedFill extends Fill {
  readonly date: IsoDate;
}

export const nameOf = ({ contract }: Pick<Fill, 'contract'>): string =>
  contract ? formatContract(contract) : 'underlying';
export const unitsOf = ({ contract, quantity }: Fill): number => quantity * (contract?.multiplier ?? 1);
export const sideOf = (fill: Fill): string => `${nameOf(fill)} ${Math.sign(fill.quantity)}`;

export const meanPrice = (fills: readonly Fill[]): Price =>
  sumOf(fills, (fill) => unitsOf(fill) * fill.price) / sumOf(fills, unitsOf);

export const isTicket = ({ purpose, hedgeId }: Trade): boolean =>
  purpose !== 'trade' && (purpose !== 'open' || hedgeId !== undefined);

/** A ticket is booked as if it had filled at its own prices. */
export const isAssumed = (trade: Trade, fill: Fill): boolean => isTicket(trade) && fill.ref === undefined;
