// The position that a portfolio's simulation starts from.
import { type Expiring, isOption } from '../../instruments/contracts.ts';
import { type Holding, holdingOf, isEmpty, netHolding, optionsIn } from '../../instruments/holding.ts';
import { sumOf } from '../../math/arrays.ts';
import type { Standing } from '../../risk/standing.ts';
import { methodLabel } from '../../simulation/strategies.ts';
import type { Money } from '../../units.ts';
import { holdingAfter, standingAfter } from '../positions.ts';
import type { BuiltHedge, ListedRung } from '../ticket.ts';
import type { StayingRung } from '../request.ts';

export interface SimulatedPosition {
  readonly underlying: string;
  readonly synthetic: boolean;
  readonly holding: Holding;
  /** The same in the model's terms. */
  readonly standing: Standing;
  /** What the ledger holds; or a saved ticket, where the ledger holds nothing of it. */
  readonly basis: 'held' | 'ticket';
  readonly method: string;
  /** Of each rung, as its request gave them. */
  readonly nodes?: readonly number[];
  /** Whether its tickets span each line at that line's own vol. */
  readonly hasOwnVols?: boolean;
  readonly label: string;
  /** Earliest first, and all after the standing's moment. */
  readonly horizons: readonly Expiring[];
  /** Those of its hedge that have not expired, longest first. */
  readonly rungs: readonly ListedRung[];
  /** Paid over the marks for the hedge's trades of that day, with fees. */
  readonly entryCost: Money;
  /** The share of their premium that its ticket's options cost. */
  readonly optionCostRate: number;
  readonly notes: readonly string[];
}

interface Built {
  readonly request: { readonly nodes?: readonly number[]; readonly staying?: readonly StayingRung[] };
  readonly hedge: BuiltHedge;
}

export function ticketPosition({ request, hedge }: Built): SimulatedPosition {
  const { underlying, synthetic, method, rungs, ticket } = hedge;
  const legs = ticket.legs.filter(isOption);
  const premium = sumOf(legs, (leg) => Math.abs(leg.quantity) * leg.multiplier * leg.mark);
  const paid = sumOf(legs, (leg) => leg.quantity * leg.multiplier * (leg.price - leg.mark) + leg.fee);
  return {
    underlying,
    synthetic,
    holding: holdingAfter(hedge),
    standing: standingAfter(hedge),
    basis: 'ticket',
    method,
    nodes: request.nodes,
    hasOwnVols: hedge.modelSource === 'target-vol' && hedge.targets.length > 1,
    label: methodLabel(method),
    horizons: rungs.toReversed(),
    rungs,
    entryCost: ticket.spreadCost + ticket.fees,
    optionCostRate: premium > 0 ? Math.max(0, paid / premium) : 0,
    notes: [],
  };
}

type Held = Pick<
  SimulatedPosition,
  'underlying' | 'synthetic' | 'holding' | 'standing' | 'horizons' | 'entryCost' | 'notes'
>;

/**
 * What a ledger holds, under the hedge last `built` if it has one. With `asBuilt`, a position that is still just that hedge keeps
 * the marks and the risk model that were saved with it, and so its ticket's typical error.
 */
export function heldUnder(built: Built | undefined, held: Held, asBuilt: boolean): SimulatedPosition {
  const own = {
    ...held,
    basis: 'held',
    method: 'held',
    label: methodLabel('held'),
    rungs: [],
    optionCostRate: 0,
  } as const;
  if (!built) return own;
  const ticket = ticketPosition(built);
  const { asOf } = held.standing;
  const unchanged = sameOptions(held.holding, ticket.holding);
  const sameUnits = Math.abs(held.standing.underlying - ticket.standing.underlying) < DUST;
  if (asBuilt && unchanged && sameUnits && asOf === built.hedge.asOf) {
    // A roll is also judged when the legs that stayed expire.
    const later = held.horizons.filter(({ expiry }) => expiry > ticket.rungs[0].expiry);
    const horizons = [...ticket.horizons, ...(built.request.staying ? later : [])];
    return { ...ticket, basis: 'held', horizons, entryCost: held.entryCost, notes: held.notes };
  }
  return {
    ...own,
    method: ticket.method,
    nodes: ticket.nodes,
    hasOwnVols: ticket.hasOwnVols,
    label: unchanged ? ticket.label : own.label,
    rungs: ticket.rungs.filter((rung) => rung.expiresAt > asOf),
    optionCostRate: ticket.optionCostRate,
  };
}

/** Units that differ by less differ only by rounding. */
const DUST = 1e-6;

function sameOptions(a: Holding, b: Holding): boolean {
  return (['target', 'hedge'] as const).every((book) => {
    const opposite = optionsIn(b, book).map((leg) => ({ ...leg, quantity: -leg.quantity }));
    return isEmpty(netHolding([holdingOf([...optionsIn(a, book), ...opposite])]));
  });
}
