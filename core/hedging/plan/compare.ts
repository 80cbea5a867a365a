import { unlessRefused } from '../../errors.ts';
import { METHOD_NAMES } from '../../format.ts';
import type { Market } from '../../market/market.ts';
import type { Monitor } from '../../monitor.ts';
import { basketOf } from '../../risk/analysis.ts';
import { dailyDeltaError } from '../../risk/daily-delta.ts';
import { rootMeanSquares } from '../../risk/error-moments.ts';
import { NO_COSTS } from '../../simulation/plan.ts';
import { DEFAULT_SETTINGS, dynamicsOf } from '../../simulation/settings.ts';
import { simulate } from '../../simulation/simulation.ts';
import { deltaStrategy } from '../../simulation/strategies.ts';
import type { Money } from '../../units.ts';
import { tradingCost, typicalError } from '../analysis.ts';
import { standingAfter } from '../positions.ts';
import type { HedgeRequest } from '../request.ts';
import { hedgeFrom, orderOf, withRungs } from './build-hedge.ts';
import { callsOnlyOrder, carrWuOrder } from './calls-only.ts';
import type { PlannedOrder } from './listed-order.ts';
import { setUp } from './setup.ts';

/** Errors are root mean squared P&L before costs at each rung's expiry, earliest first. */
export interface MethodComparison {
  readonly name: string;
  readonly legs: number;
  /** Spread and fees; null where the chain does not say. */
  readonly tradingCost: Money | null;
  /** In the paper's still world, where the pricing model is true; and in the risk model. */
  readonly inModel: readonly Money[];
  readonly withSurfaceMoves: readonly Money[];
}

const DELTA_PATHS = 8192;

/** Every method on the request's targets and rungs, apart from pinned and held legs. One that cannot be built is left out. */
export function compareMethods(market: Market, request: HedgeRequest, monitor: Monitor): MethodComparison[] {
  const setup = setUp(
    market,
    {
      ...withRungs(market, request, monitor),
      pinned: [],
      held: [],
      heldFutures: [],
      heldUnderlying: 0,
      order: undefined,
    },
    monitor,
  );
  const { problem } = setup;
  const horizons = problem.rungs.map((rung) => rung.maturity).reverse();
  const judged = (name: string, order: PlannedOrder): MethodComparison => {
    const hedge = hedgeFrom(setup, order);
    return {
      name,
      legs: order.options.length,
      tradingCost: tradingCost(hedge),
      inModel: rootMeanSquares(problem, basketOf(standingAfter(hedge)), horizons),
      withSurfaceMoves: hedge.rungs.map(({ expiresAt }) => typicalError(hedge, expiresAt)).reverse(),
    };
  };
  const row = (name: string, orderFor: () => PlannedOrder): MethodComparison[] =>
    unlessRefused(
      () => [judged(name, orderFor())],
      () => [],
    );
  const nothing = { options: [], underlying: 0, unrounded: null };
  const bare = standingAfter(hedgeFrom(setup, nothing));

  const [{ errors }] = simulate({
    ...dynamicsOf({ ...DEFAULT_SETTINGS, paths: DELTA_PATHS }, setup.model),
    tolerance: 1e-5,
    carry: market.carry,
    spot: market.spot,
    targets: problem.targets,
    horizons,
    costs: NO_COSTS,
    strategies: [deltaStrategy()],
  });
  const delta: MethodComparison = {
    name: 'Daily delta',
    legs: 0,
    tradingCost: null,
    inModel: errors.map((error) => error.rmse),
    withSurfaceMoves: horizons.map((years) => dailyDeltaError(bare, bare.targets, years)),
  };
  return [
    ...row(METHOD_NAMES.fit, () => orderOf(setup, 'fit')),
    ...row(METHOD_NAMES.listed, () => orderOf(setup, 'listed')),
    ...row(`GQ_${horizons.length}, calls only`, () => callsOnlyOrder(setup)),
    ...row(METHOD_NAMES.gq, () => orderOf(setup, 'gq')),
    ...row('Carr-Wu', () => carrWuOrder(setup)),
    delta,
    ...row('Unhedged', () => nothing),
  ];
}
