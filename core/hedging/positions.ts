import { isOption } from '../instruments/contracts.ts';
import { type Holding, holdingOf, legOf } from '../instruments/holding.ts';
import { futureDelta } from '../market/futures.ts';
import { sumOf } from '../math/arrays.ts';
import { type LegAtVol, type Standing, standingOf } from '../risk/standing.ts';
import type { BuiltHedge } from './ticket.ts';

/** The units of the underlying that the ticket buys, as such or through futures. */
export function underlyingTraded(hedge: BuiltHedge): number {
  return sumOf(hedge.ticket.legs, (leg) =>
    leg.type === 'future' ? futureDelta(hedge, leg) : leg.type === 'underlying' ? leg.quantity : 0,
  );
}

/** What is held once the hedge's ticket is filled. */
export function holdingAfter(hedge: BuiltHedge): Holding<LegAtVol> {
  const bought = hedge.ticket.legs.filter(isOption).map((leg) => ({ ...leg, mark: { vol: leg.vol } }));
  const legs = [
    ...hedge.targets.map((line) => ({ ...legOf('target', line), mark: line.mark })),
    ...[...hedge.held, ...bought].map((line) => ({ ...legOf('hedge', line), mark: line.mark })),
  ];
  return holdingOf(legs, hedge.heldUnderlying + underlyingTraded(hedge));
}

export function standingAfter(hedge: BuiltHedge): Standing {
  return standingOf(hedge, holdingAfter(hedge));
}
