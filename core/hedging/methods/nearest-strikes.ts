import { minBy, sumOf } from '../../math/arrays.ts';
import { outOfTheMoneyType } from '../../models/black.ts';
import type { Position } from '../../models/position.ts';
import type { Price } from '../../units.ts';
import type { HedgeProblem, Rung } from '../hedge.ts';
import { forwardFor } from '../parity.ts';
import { listedStrikes } from './listed.ts';

/** Each of the paper's calls moves to the rung's nearest listed strike, as an out-of-the-money option. */
export function onNearestStrikes(problem: HedgeProblem, rung: Rung, calls: readonly Position[]): Position[] {
  const forward = forwardFor(problem, rung.maturity);
  const nearest = ({ strike }: Position): Price =>
    minBy(listedStrikes(rung), (listed) => Math.abs(listed - strike))!;
  return [...Map.groupBy(calls, nearest)]
    .map(([strike, same]) => ({
      type: outOfTheMoneyType(strike, forward),
      strike,
      maturity: rung.maturity,
      weight: sumOf(same, (call) => call.weight),
    }))
    .sort((a, b) => a.strike - b.strike);
}
