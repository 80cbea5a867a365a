// A roll, as in the paper: the new rung spans the tails that the rungs which stay leave, and their legs are not touched.
import { badInput } from '../../errors.ts';
import { formatAmount } from '../../format.ts';
import { clamp, sumOf } from '../../math/arrays.ts';
import type { Position } from '../../models/position.ts';
import { type HedgeProblem, lessHeld, type Rung, type StaticHedge } from '../hedge.ts';
import { MAX_LEGS } from '../request.ts';
import { spanRungs } from '../spanning.ts';
import { byParts, withDeltaLeft } from './by-parts.ts';
import { nodeCount } from './gauss-quadrature.ts';
import { aroundGamma, gqOnStrikes } from './gq-on-strikes.ts';
import { listedStrikes } from './listed.ts';
import { onListedStrikes } from './methods.ts';

/** The methods that roll into a few nodes. */
export function isOnNodes(method: string): boolean {
  return !['listed', 'fit', 'held'].includes(method);
}

/**
 * What to buy in the problem's rungs, and all the underlying to hold then. `staying` are the rungs of `held`, longest
 * first; one without nodes spans its whole range.
 */
export function roll(
  problem: HedgeProblem,
  method: string,
  staying: readonly Rung[],
  held: readonly Position[],
): StaticHedge {
  const lastTarget = Math.max(...problem.targets.map(({ maturity }) => maturity));
  const spanning = staying
    .filter(({ maturity }) => maturity < lastTarget)
    .map((rung) => ({ ...rung, nodes: rung.nodes ?? MAX_LEGS, strikes: [rung.minStrike, rung.maxStrike] }));
  const [into] = problem.rungs;
  const isBeside = spanning.at(-1)?.maturity === into.maturity;
  // With a leg at every strike, what the held legs leave can be spanned as it is.
  if (!isBeside && !isOnNodes(method)) return onListedStrikes('listed')(lessHeld(problem, held));
  const spanned = isBeside
    ? besideHeld(problem, method, spanning)
    : gqOnStrikes({ ...problem, rungs: [...spanning, ...problem.rungs] }).options;
  const options = spanned.filter(({ maturity }) => maturity <= into.maturity);
  const left = byParts(lessHeld(problem, [...held, ...options]), (part) => withDeltaLeft(part, []));
  return { ...left, options };
}

/** In the expiry of the nearest rung that stays: on either side of its range, with the nodes shared by weight. */
function besideHeld(problem: HedgeProblem, method: string, staying: readonly Rung[]): Position[] {
  const [into] = problem.rungs;
  const spanned = spanRungs({ ...problem, rungs: staying }, aroundGamma);
  const longer = spanned.slice(0, -1).map(({ rung }) => rung);
  const { rung: inner, claim } = spanned[spanned.length - 1];
  const outer = isOnNodes(method)
    ? aroundGamma({ ...into, nodes: nodeCount(into) + nodeCount(inner) }, claim)
    : into;
  const strikes = listedStrikes(into);
  const sides = [
    {
      minStrike: outer.minStrike,
      maxStrike: Math.min(outer.maxStrike, inner.minStrike),
      strikes: strikes.filter((strike) => strike < inner.minStrike),
    },
    {
      minStrike: Math.max(outer.minStrike, inner.maxStrike),
      maxStrike: outer.maxStrike,
      strikes: strikes.filter((strike) => strike > inner.maxStrike),
    },
  ].filter((side) => side.minStrike < side.maxStrike && side.strikes.length > 0);
  if (sides.length === 0)
    throw badInput(
      `The legs held already span ${formatAmount(Math.round(inner.minStrike))} to ${formatAmount(Math.round(inner.maxStrike))} in that expiry, and the roll's range adds nothing to it. Widen the range, choose an earlier expiry, or hold.`,
    );
  const weights = sides.map(({ minStrike, maxStrike }) =>
    Math.abs(claim.delta(maxStrike) - claim.delta(minStrike)),
  );
  const counts = sharedOut(nodeCount(into), weights);
  return sides.flatMap((side, i) => {
    const part = { ...problem, rungs: [...longer, { ...into, ...side, nodes: counts[i] }] };
    if (!isOnNodes(method)) return onListedStrikes('listed')(part).options;
    return counts[i] > 0 ? gqOnStrikes(part, (rung) => rung).options : [];
  });
}

/** Between one side or two. Each gets a node if there are enough. */
function sharedOut(nodes: number, weights: readonly number[]): number[] {
  const total = sumOf(weights, (weight) => weight);
  if (weights.length === 1 || total === 0) return [nodes, 0];
  const least = nodes > 1 ? 1 : 0;
  const first = clamp(Math.round((nodes * weights[0]) / total), least, nodes - least);
  return [first, nodes - first];
}
