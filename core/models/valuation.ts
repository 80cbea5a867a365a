import type { Price, Years } from '../units.ts';
import type { GammaShape, Model, Pricer } from './model.ts';
import type { Position } from './position.ts';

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
  const groups = [...Map.groupBy(positions, (position) => position.maturity)].map(([maturity, members]) => ({
    pricer: model.pricer(time, maturity),
    members,
  }));
  const shape = { low: Infinity, high: -Infinity, narrowest: Infinity };
  for (const { pricer, members } of groups) {
    shape.narrowest = Math.min(shape.narrowest, pricer.shape.narrowest);
    const lowest = members.reduce((least, { strike }) => Math.min(least, strike), Infinity);
    const highest = members.reduce((most, { strike }) => Math.max(most, strike), 0);
    shape.low = Math.min(shape.low, Math.log(lowest) + pricer.shape.low);
    shape.high = Math.max(shape.high, Math.log(highest) + pricer.shape.high);
  }
  const total = (measure: (pricer: Pricer, position: Position, spot: Price) => number) => (spot: Price) => {
    let sum = 0;
    for (const { pricer, members } of groups) {
      for (const position of members) sum += position.weight * measure(pricer, position, spot);
    }
    return sum;
  };
  let strips: ((spot: Price) => number)[] | undefined;
  return {
    shape,
    value: total((pricer, { type, strike }, spot) => pricer.price(type, spot, strike)),
    delta: total((pricer, { type, strike }, spot) => pricer.delta(type, spot, strike)),
    gamma(spot) {
      strips ??= groups.map(({ pricer, members }) =>
        members.length > 1
          ? pricer.stripGamma(members)
          : (at) => members[0].weight * pricer.gamma(at, members[0].strike),
      );
      let sum = 0;
      for (const strip of strips) sum += strip(spot);
      return sum;
    },
  };
}
