import { sumOf } from '../../math/arrays.ts';
import { createModel } from '../../models/models.ts';
import { negated, type Position } from '../../models/position.ts';
import { valuationAt } from '../../models/valuation.ts';
import type { HedgeMethod, HedgeProblem, StaticHedge } from '../hedge.ts';

/** The sum of `method`'s hedges of each line that has a vol of its own, and of the rest together. */
export function byParts(problem: HedgeProblem, method: HedgeMethod): StaticHedge {
  if (problem.targets.every(({ vol }) => vol === undefined)) return method(problem);
  const parts = [...Map.groupBy(problem.targets, ({ vol }) => vol)].map(([sigma, targets]) => {
    const model =
      sigma === undefined
        ? problem.model
        : createModel({ kind: 'black-scholes', sigma }, problem.model.carry);
    const rungs = problem.rungs.filter((rung) => targets.some(({ maturity }) => maturity > rung.maturity));
    const part = { ...problem, model, targets, rungs };
    return rungs.length > 0 ? method(part) : withDeltaLeft(part, []);
  });
  const options = parts.flatMap((part) => part.options);
  const same = Map.groupBy(options, ({ type, strike, maturity }) => `${type} ${strike} ${maturity}`);
  return {
    options: [...same.values()]
      .map((all) => ({ ...all[0], weight: sumOf(all, ({ weight }) => weight) }))
      .sort((a, b) => b.maturity - a.maturity || a.strike - b.strike),
    underlying: sumOf(parts, ({ underlying }) => underlying),
    cash: sumOf(parts, ({ cash }) => cash),
  };
}

/** `options`, with the underlying and cash that match the delta and value that they leave. */
export function withDeltaLeft(
  { model, targets, spot }: HedgeProblem,
  options: readonly Position[],
): StaticHedge {
  const left = valuationAt(model, [...targets, ...negated(options)], 0);
  const underlying = left.delta(spot);
  return { options, underlying, cash: left.value(spot) - underlying * spot };
}
