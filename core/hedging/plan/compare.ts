import { unlessRefused } from '../../errors.ts';
import { methodName } from '../../format.ts';
import { isOption } from '../../instruments/contracts.ts';
import type { Monitor } from '../../monitor.ts';
import { basketOf } from '../../risk/analysis.ts';
import { dailyDeltaError } from '../../risk/daily-delta.ts';
import { rootMeanSquares } from '../../risk/error-moments.ts';
import { NO_COSTS } from '../../simulation/plan.ts';
import { DEFAULT_SETTINGS, dynamicsOf } from '../../simulation/settings.ts';
import { simulate } from '../../simulation/simulation.ts';
import { deltaStrategy } from '../../simulation/strategies.ts';
import type { Money, Years } from '../../units.ts';
import { tradingCost, typicalError } from '../analysis.ts';
import { standingAfter } from '../positions.ts';
import { GQ_ORDERS, type Method } from '../request.ts';
import type { BuiltHedge } from '../ticket.ts';
import { hedgeFrom, orderOf } from './build-hedge.ts';
import { type Setup, setUp } from './setup.ts';

export interface TicketFigures {
  readonly legs: number;
  /** Spread and fees. */
  readonly tradingCost: Money;
  /** Root mean squared P&L before costs at each rung's expiry, earliest first. */
  readonly errors: readonly Money[];
}

export function figuresOf(hedge: BuiltHedge): TicketFigures {
  return {
    legs: hedge.ticket.legs.filter(isOption).length,
    tradingCost: tradingCost(hedge),
    errors: hedge.rungs.map(({ expiresAt }) => typicalError(hedge, expiresAt)).reverse(),
  };
}

export interface MethodComparison {
  /** What to ask for to get this ticket. Null for daily delta and for no hedge, which are not tickets. */
  readonly method: Method | null;
  readonly name: string;
  readonly legs: number;
  /** All legs and fees. */
  readonly outlay: Money | null;
  /** Spread and fees; null where the chain does not say. */
  readonly tradingCost: Money | null;
  /** Errors as in `TicketFigures`: in the paper's still world, where the pricing model is true; and in the risk model. */
  readonly inModel: readonly Money[];
  readonly withSurfaceMoves: readonly Money[];
}

const DELTA_PATHS = 8192;

/** Every method's ticket on the same targets, rungs and limits. One that cannot be built is left out, with the reason. */
export function compareMethods(
  setup: Setup,
  monitor: Monitor,
): { methods: MethodComparison[]; refusals: string[] } {
  const lowerOrders = GQ_ORDERS.slice(0, setup.rungs.length - 1);
  const refusals: string[] = [];
  const tickets = (['cw-a', 'cw-b', ...lowerOrders, 'gq', 'listed', 'fit'] as const).flatMap((method) => {
    const name = methodName(method, setup.rungs.length);
    const pinned = method === 'fit' ? setup.request.pinned : [];
    const own = { ...setup, request: { ...setup.request, method, pinned, order: undefined } };
    return unlessRefused(
      () => [{ method, name, ...judged(own, hedgeFrom(own, orderOf(own))) }],
      ({ message }) => {
        refusals.push(message.includes(name) ? message : `${name}: ${message}`);
        return [];
      },
    );
  });
  return { methods: [...tickets, ...yardsticks(setup, monitor)], refusals };
}

function horizonsOf({ problem }: Setup): Years[] {
  return problem.rungs.map((rung) => rung.maturity).reverse();
}

function judged(setup: Setup, hedge: BuiltHedge): Omit<MethodComparison, 'method' | 'name'> {
  const { errors, ...figures } = figuresOf(hedge);
  return {
    ...figures,
    outlay: hedge.ticket.cost + hedge.ticket.fees,
    inModel: rootMeanSquares(setup.problem, basketOf(standingAfter(hedge)), horizonsOf(setup)),
    withSurfaceMoves: errors,
  };
}

/** Of the targets alone, without what is already held against them. */
function yardsticks({ market, request }: Setup, monitor: Monitor): MethodComparison[] {
  const setup = setUp(market, { ...request, held: [], heldFutures: [], heldUnderlying: 0 }, monitor);
  const horizons = horizonsOf(setup);
  const unhedged = hedgeFrom(setup, { options: [], underlying: 0, unrounded: null });
  const bare = standingAfter(unhedged);
  const [{ errors }] = simulate({
    ...dynamicsOf({ ...DEFAULT_SETTINGS, paths: DELTA_PATHS }, setup.model),
    tolerance: 1e-5,
    carry: market.carry,
    spot: market.spot,
    targets: setup.problem.targets,
    horizons,
    costs: NO_COSTS,
    strategies: [deltaStrategy()],
  });
  return [
    {
      method: null,
      name: 'Daily delta',
      legs: 0,
      outlay: null,
      tradingCost: null,
      inModel: errors.map((error) => error.rmse),
      withSurfaceMoves: horizons.map((years) => dailyDeltaError(bare, bare.targets, years)),
    },
    { method: null, name: 'Unhedged', ...judged(setup, unhedged) },
  ];
}
