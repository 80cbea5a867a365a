import { minBy } from '../../math/arrays.ts';
import { outOfTheMoneyType } from '../../models/black.ts';
import type { OptionType, Price } from '../../units.ts';
import type { HedgeProblem, Rung } from '../hedge.ts';
import { forwardFor } from '../parity.ts';
import { valuationAt } from '../../models/valuation.ts';

export interface Side {
  readonly type: OptionType;
  readonly strike: Price;
  /** 1 to buy, −1 to sell. */
  readonly sign: number;
}

/**
 * Strikes closer than the fit can tell apart are one choice: the one with the lowest `cost`. Near the money it keeps
 * `perDeviation` of them to a standard deviation, and fewer further out.
 */
export function distinctStrikes(
  strikes: readonly Price[],
  forward: Price,
  deviation: number,
  perDeviation: number,
  cost: (strike: Price) => number = () => 0,
): Price[] {
  const bands = Map.groupBy(strikes, (strike) =>
    Math.round(perDeviation * Math.asinh(Math.log(strike / forward) / deviation)),
  );
  return [...bands.values()].flatMap((band) => minBy(band, cost) ?? []);
}

/** Under a bell curve, this is three standard deviations out. */
const NEGLIGIBLE_GAMMA = 0.01;

/** The strikes at which some target will have gamma when the rung expires. */
export function strikesWithGamma(problem: HedgeProblem, rung: Rung, strikes: readonly Price[]): Price[] {
  const gross = problem.targets
    .filter((target) => target.maturity > rung.maturity)
    .map((target) => ({ ...target, weight: Math.abs(target.weight) }));
  const targets = valuationAt(problem.model, gross, rung.maturity);
  const sizes = strikes.map((strike) => strike * targets.gamma(strike));
  const least = NEGLIGIBLE_GAMMA * Math.max(...sizes);
  return strikes.filter((_, i) => sizes[i] >= least);
}

/** The ways in which a rung's strikes may be traded: out of the money, and with the sign of the targets' gamma unless `eitherSign`. */
export function sidesOf(
  problem: HedgeProblem,
  rung: Rung,
  strikes: readonly Price[],
  eitherSign: (strike: Price) => boolean = () => false,
): Side[] {
  const forward = forwardFor(problem, rung.maturity);
  // A book's line is hedged by the rungs that expire before it.
  const alive = problem.targets.filter((target) => target.maturity > rung.maturity);
  const targets = valuationAt(problem.model, alive, rung.maturity);
  const overallSign = alive.every((target) => target.weight < 0) ? -1 : 1;
  return strikes.flatMap((strike) => {
    // Without the underlying, in-the-money options have to bring the delta.
    const types: OptionType[] = problem.optionsOnly ? ['put', 'call'] : [outOfTheMoneyType(strike, forward)];
    const signs = eitherSign(strike) ? [1, -1] : [Math.sign(targets.gamma(strike)) || overallSign];
    return types.flatMap((type) => signs.map((sign) => ({ type, strike, sign })));
  });
}
