import { linspace } from '../../math/arrays.ts';
import { normalCdf } from '../../math/normal.ts';
import type { Valuation } from '../../models/valuation.ts';
import type { HedgeProblem, Rung, StaticHedge } from '../hedge.ts';
import { type SpannedRung, spanRungs } from '../spanning.ts';
import { byParts, withDeltaLeft } from './by-parts.ts';
import { callsAtNodes, nodeCount } from './gauss-quadrature.ts';
import { onNearestStrikes } from './nearest-strikes.ts';

/** In Black-Scholes, n nodes hedge best when spread this many standard deviations of gamma, times √n, each way. */
const [DEVIATIONS_PER_ROOT_NODE, MOST_DEVIATIONS] = [0.85, 3.5];
const GAMMA_SAMPLES = 200;

/**
 * The paper's GQ_n on a real chain: each rung's nodes are spread over where its claim's gamma lies, and each moves
 * to the nearest listed strike, out of the money. The underlying holds the delta that they leave.
 */
export function gqOnStrikes(problem: HedgeProblem, shape: typeof aroundGamma = aroundGamma): StaticHedge {
  const whole = spanRungs(problem, shape);
  // A book's lines share its nodes.
  return byParts({ ...problem, rungs: whole.map(({ rung }) => rung) }, (part) =>
    atNodes(part, part.targets === problem.targets ? whole : spanRungs(part)),
  );
}

function atNodes(problem: HedgeProblem, rungs: readonly SpannedRung[]): StaticHedge {
  const options = rungs.flatMap((spanned) => onNearestStrikes(problem, spanned.rung, callsAtNodes(spanned)));
  return withDeltaLeft(problem, options);
}

/** Drops from each end of the rung the share of gamma that its nodes could not resolve. */
export function aroundGamma(rung: Rung, claim: Valuation): Rung {
  const strikes = linspace(rung.minStrike, rung.maxStrike, GAMMA_SAMPLES);
  let total = 0;
  const passed = strikes.map((strike) => (total += Math.abs(claim.gamma(strike))));
  if (!(total > 0)) return rung;
  const tail =
    total * normalCdf(-Math.min(MOST_DEVIATIONS, DEVIATIONS_PER_ROOT_NODE * Math.sqrt(nodeCount(rung))));
  const [low, high] = [
    passed.findIndex((mass) => mass >= tail),
    passed.findIndex((mass) => mass >= total - tail),
  ];
  return {
    ...rung,
    minStrike: strikes[Math.max(0, low - 1)],
    maxStrike: strikes[Math.min(high + 1, GAMMA_SAMPLES - 1)],
  };
}
