import { distinctStrikes, sidesOf } from '../fit/candidates.ts';
import { type Candidate, fitLegs, positionsOf } from '../fit/fit-legs.ts';
import { modelForm } from '../fit/model-form.ts';
import type { HedgeProblem, StaticHedge } from '../hedge.ts';
import { expectedDiscountedLoss } from '../loss.ts';
import { forwardFor } from '../parity.ts';
import { DEFAULT_MAX_LEGS } from '../request.ts';
import { listed, listedStrikes } from './listed.ts';

const STRIKES_PER_DEVIATION = 12;

/** The fewest legs: at most `maxLegs` listed options and the underlying, with the least squared error at the rungs' expiries. */
export function fit(problem: HedgeProblem): StaticHedge {
  const start = listed(problem).options;
  const candidates = problem.rungs.flatMap((rung) =>
    sidesOf(
      problem,
      rung,
      distinctStrikes(
        listedStrikes(rung),
        forwardFor(problem, rung.maturity),
        Math.sqrt(problem.model.pricer(0, rung.maturity).shape.variance),
        STRIKES_PER_DEVIATION,
      ),
    ).map(({ type, strike, sign }): Candidate => ({
      type,
      strike,
      maturity: rung.maturity,
      weight: sign,
    })),
  );
  const fits = fitLegs(modelForm(problem, candidates), {
    optionsOnly: problem.optionsOnly,
    monitor: problem.monitor,
    candidates,
    start,
    maxLegs: problem.maxLegs ?? DEFAULT_MAX_LEGS,
    wholeLots: false,
  });
  const best = fits[fits.length - 1];
  const hedge = { options: positionsOf(best), underlying: best.underlying, cash: 0 };
  return { ...hedge, cash: expectedDiscountedLoss(problem, hedge) };
}
