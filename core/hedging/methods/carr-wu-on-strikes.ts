import type { HedgeMethod } from '../hedge.ts';
import { withDeltaLeft } from './by-parts.ts';
import { onNearestStrikes } from './nearest-strikes.ts';

/** CW_a or CW_b, made tradable as GQ_n is: on listed strikes, with the delta that they leave in the underlying. */
export function carrWuOnStrikes(carrWu: HedgeMethod): HedgeMethod {
  return (problem) => {
    const [rung] = problem.rungs;
    const targets = problem.targets.filter(({ maturity }) => maturity > rung.maturity);
    return withDeltaLeft(problem, onNearestStrikes(problem, rung, carrWu({ ...problem, targets }).options));
  };
}
