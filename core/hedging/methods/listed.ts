import { badInput } from '../../errors.ts';
import { sumOf } from '../../math/arrays.ts';
import { discountFactor, dividendFactor } from '../../models/carry.ts';
import type { Price } from '../../units.ts';
import type { HedgeProblem, Position, Rung, StaticHedge } from '../hedge.ts';
import { forwardFor, outOfTheMoneyType } from '../parity.ts';
import { spanRungs } from '../spanning.ts';
import type { Valuation } from '../valuation.ts';

export function listedStrikes(rung: Rung): readonly Price[] {
  if (!rung.strikes?.length) {
    throw badInput(
      `No strike is listed between ${rung.minStrike} and ${rung.maxStrike}. Widen the range, or give "strikeStep".`,
    );
  }
  return rung.strikes;
}

/** GQ_n as it can be traded: out-of-the-money listed options, plus the forward that parity leaves over. */
export function listed(problem: HedgeProblem): StaticHedge {
  const { carry } = problem.model;
  // The tails begin where the listed strikes end, which can be inside the stated range.
  const rungs = problem.rungs.map((rung) => {
    const strikes = listedStrikes(rung);
    return { ...rung, strikes, minStrike: strikes[0], maxStrike: strikes[strikes.length - 1] };
  });
  const options: Position[] = [];
  let underlying = 0;
  let cash = 0;
  spanRungs({ ...problem, rungs, innerRule: 'converged' }).forEach((claim, i) => {
    const { maturity, strikes, minStrike } = rungs[i];
    const forward = forwardFor(problem, maturity);
    const legs = hatWeights(claim, strikes).map((weight, j): Position => ({
      type: outOfTheMoneyType(strikes[j], forward),
      strike: strikes[j],
      maturity,
      weight,
    }));
    // At the lowest strike only the legs' puts pay, so the claim's value and slope there give its linear part.
    const puts = legs.filter((leg) => leg.type === 'put');
    const slope = claim.delta(minStrike) + sumOf(puts, (put) => put.weight);
    const intercept =
      claim.value(minStrike) -
      slope * minStrike -
      sumOf(puts, (put) => put.weight * (put.strike - minStrike));
    options.push(...legs);
    underlying += slope * dividendFactor(carry, 0, maturity);
    cash += intercept * discountFactor(carry, 0, maturity);
    problem.monitor?.checkCancelled();
  });
  if (problem.optionsOnly) return { options, underlying: 0, cash: cash + underlying * problem.spot };
  return { options, underlying, cash };
}

/** Gamma integrated against each strike's hat function is the change in the slope of the claim's chords. */
export function hatWeights(claim: Valuation, strikes: readonly Price[]): number[] {
  const values = strikes.map((strike) => claim.value(strike));
  const slopes = strikes.map((strike, j) =>
    j === 0 ? claim.delta(strike) : (values[j] - values[j - 1]) / (strike - strikes[j - 1]),
  );
  slopes.push(claim.delta(strikes[strikes.length - 1]));
  return strikes.map((_, j) => slopes[j + 1] - slopes[j]);
}
