import { badInput } from '../../errors.ts';
import { formatContract, methodName } from '../../format.ts';
import { surfaceMovesIn } from '../../market/dynamics/summary.ts';
import type { Market } from '../../market/market.ts';
import type { Monitor } from '../../monitor.ts';
import { settingIn } from '../../risk/standing.ts';
import { onListedStrikes } from '../methods/methods.ts';
import { type HedgeRequest, type Method, mostRungs } from '../request.ts';
import type { BuiltHedge } from '../ticket.ts';
import { fitOrders } from './fit-order.ts';
import { type PlannedOrder, rollOrder, spannedOrder } from './listed-order.ts';
import { namedLeg, priceOrder } from './pricing.ts';
import { onTestedRungs } from './propose-tested.ts';
import { listedRungOf } from './rungs.ts';
import { type Setup, setUp } from './setup.ts';
import { withTradableDelta } from './tradable-delta.ts';
import { warningsOf } from './warnings.ts';

export function buildHedge(market: Market, request: HedgeRequest, monitor?: Monitor): BuiltHedge {
  return onTestedRungs(market, request, (asked) => {
    const setup = setUp(market, asked, monitor);
    return hedgeFrom(setup, orderOf(setup));
  });
}

/** The request with the rungs that its ticket is built on, so that other methods and limits are judged on the same. */
export function withRungs(market: Market, request: HedgeRequest, monitor?: Monitor): HedgeRequest {
  if (request.rungs) return request;
  const { rungs } = buildHedge(market, request, monitor);
  return { ...request, rungs: rungs.map(({ expiry, root }) => ({ expiry, root })) };
}

export function orderOf(setup: Setup, method: Method = setup.request.method): PlannedOrder {
  const { order, staying } = setup.request;
  if (order) {
    return {
      options: order.options.map((leg) => namedLeg(setup.market, leg, leg.quantity)),
      futures: order.futures,
      underlying: order.underlying,
      unrounded: null,
    };
  }
  if (method === 'fit') return fitOrders(setup).at(-1)!;
  if (staying) return rollOrder(setup, method, staying);
  checkReach(setup, method);
  return spannedOrder(setup, (problem) => {
    const hedge = onListedStrikes(method)(problem);
    if (hedge.options.length === 0 && method.startsWith('cw'))
      throw badInput(`None of ${methodName(method)}'s strikes falls in u1's range. Widen it, or use GQ_n.`);
    return hedge;
  });
}

/** A method that leaves the nearer rungs empty cannot hedge a line that only they precede. */
function checkReach({ rungs, spanned }: Setup, method: Method): void {
  const count = mostRungs(method);
  if (count >= rungs.length) return;
  const { expiry } = rungs[count - 1];
  const missed = spanned.find((line) => line.expiry <= expiry);
  if (missed)
    throw badInput(
      `${methodName(method)} buys nothing before ${expiry}, so it cannot hedge ${formatContract(missed)}. Use GQ_${rungs.length}.`,
    );
}

export function hedgeFrom(setup: Setup, order: PlannedOrder): BuiltHedge {
  const { market, request, targets, unspanned, held, heldUnderlying, model, modelSource, modelError } = setup;
  const { underlying, spotSource, synthetic } = market;
  const setting = settingIn(market, model);
  const ticket = priceOrder(market, withTradableDelta(setup, order), request.feePerContract);
  return {
    underlying,
    ...setting,
    synthetic,
    targets,
    held,
    modelSource,
    modelError,
    ticket,
    spotSource,
    heldUnderlying,
    unspanned,
    rungs: setup.rungs.map(listedRungOf),
    method: request.method,
    surfaceMoves: surfaceMovesIn(setting.riskModel),
    unrounded: order.unrounded,
    warnings: warningsOf(setup, order, ticket),
  };
}
