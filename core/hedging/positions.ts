import { yearsBetween } from '../dates.ts';
import type { OptionContract } from '../market/market.ts';
import type { Instant } from '../units.ts';
import type { Position } from './hedge.ts';
import type { BuiltHedge, OptionHolding, OptionLeg, TicketLeg } from './ticket.ts';

export interface StandingPositions {
  /** What is to be replicated: positive for an option that the trader is short. */
  readonly targets: Position[];
  readonly options: Position[];
  readonly underlying: number;
}

export function isOptionLeg(leg: TicketLeg): leg is OptionLeg {
  return leg.type !== 'underlying';
}

export function contractOf({
  type,
  strike,
  expiry,
  expiresAt,
  root,
  multiplier,
}: OptionHolding): OptionContract {
  return { type, strike, expiry, expiresAt, root, multiplier };
}

/** In units of the underlying and years from `asOf`. */
export function positionOf(
  { type, strike, expiresAt, quantity, multiplier }: OptionHolding,
  asOf: Instant,
): Position {
  return { type, strike, maturity: yearsBetween(asOf, expiresAt), weight: quantity * multiplier };
}

export function negated(positions: readonly Position[]): Position[] {
  return positions.map((position) => ({ ...position, weight: -position.weight }));
}

/** Units of the underlying once the ticket is filled. */
export function underlyingHeld({ ticket, heldUnderlying }: BuiltHedge): number {
  return heldUnderlying + (ticket.legs.find((leg) => leg.type === 'underlying')?.quantity ?? 0);
}

/** The whole position once the ticket is filled, including what was already held. */
export function standingPositions(hedge: BuiltHedge): StandingPositions {
  const positions = (holdings: readonly OptionHolding[]): Position[] =>
    holdings.map((holding) => positionOf(holding, hedge.asOf));
  return {
    targets: negated(positions(hedge.targets)),
    options: positions([...hedge.held, ...hedge.ticket.legs.filter(isOptionLeg)]),
    underlying: underlyingHeld(hedge),
  };
}
