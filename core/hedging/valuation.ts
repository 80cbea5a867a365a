import { groupBy } from '../math/arrays.ts';
import type { GammaShape, Model, Pricer } from '../models/model.ts';
import type { Price, Years } from '../units.ts';
import type { HedgeProblem, Position, StaticHedge } from './hedge.ts';

/** A set of options at one time, as functions of spot. */
export interface Valuation {
  value(spot: Price): Price;
  delta(spot: Price): number;
  gamma(spot: Price): number;
  /** Where its gamma lives, in log spot, and how sharp it is. */
  readonly shape: Omit<GammaShape, 'variance'>;
}

/** No position may have matured before `time`. */
export function valuationAt(model: Model, positions: readonly Position[], time: Years): Valuation {
  const groups = [...groupBy(positions, (position) => position.maturity)].map(([maturity, members]) => ({
    pricer: model.pricer(time, maturity),
    members,
  }));
  const shape = { low: Infinity, high: -Infinity, narrowest: Infinity };
  for (const { pricer, members } of groups) {
    shape.narrowest = Math.min(shape.narrowest, pricer.shape.narrowest);
    for (const { strike } of members) {
      shape.low = Math.min(shape.low, Math.log(strike) + pricer.shape.low);
      shape.high = Math.max(shape.high, Math.log(strike) + pricer.shape.high);
    }
  }
  const total = (measure: (pricer: Pricer, position: Position, spot: Price) => number) => (spot: Price) => {
    let sum = 0;
    for (const { pricer, members } of groups) {
      for (const position of members) sum += position.weight * measure(pricer, position, spot);
    }
    return sum;
  };
  return {
    shape,
    value: total((pricer, { type, strike }, spot) => pricer.price(type, spot, strike)),
    delta: total((pricer, { type, strike }, spot) => pricer.delta(type, spot, strike)),
    gamma: total((pricer, { strike }, spot) => pricer.gamma(spot, strike)),
  };
}

export function targetValue({ model, targets, spot }: HedgeProblem): Price {
  return valuationAt(model, targets, 0).value(spot);
}

/** The paper's EDL: target less hedge at time 0, so that a shortfall is positive. */
export function expectedDiscountedLoss(problem: HedgeProblem, hedge: StaticHedge): Price {
  const options = valuationAt(problem.model, hedge.options, 0).value(problem.spot);
  return targetValue(problem) - options - hedge.underlying * problem.spot - hedge.cash;
}
