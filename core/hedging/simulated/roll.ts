import { badInput } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { type Basket, negated } from '../../models/position.ts';
import type { Strategy } from '../../simulation/plan.ts';
import type { HedgeProblem, Rung } from '../hedge.ts';
import { listed } from '../methods/listed.ts';

/** The same strategy, but buying `purchase` when the nearest rung expires instead of holding cash. */
export function rolled(strategy: Strategy, rungs: readonly Rung[], purchase: Basket): Strategy {
  return {
    ...strategy,
    method: `${strategy.method}+roll`,
    label: `${strategy.label}, rolled`,
    roll: { time: rungs[rungs.length - 1].maturity, purchase },
  };
}

export function checkRoll(rungs: readonly Rung[], into: Pick<Rung, 'maturity'>): void {
  if (rungs.length < 2)
    throw badInput('A roll needs at least two rungs: one that expires, and one that stays.');
  const [staying, expiring] = rungs.slice(-2).map((rung) => rung.maturity);
  if (!(into.maturity > expiring && into.maturity < staying)) {
    const [at, from, to] = [into.maturity, expiring, staying].map((years) => formatNumber(years, 0, 6));
    throw badInput(
      `The roll matures at ${at} years. It must mature between the two nearest rungs, ${from} and ${to}.`,
    );
  }
}

/** Spans, with the listed strikes of `into`, whatever the options that outlive the nearest rung leave unhedged. */
export function listedRoll(problem: HedgeProblem, holdings: Basket, into: Rung): Basket {
  const staying = holdings.options.filter((option) => option.maturity > into.maturity);
  const { options, underlying } = listed({
    ...problem,
    targets: [...problem.targets, ...negated(staying)],
    rungs: [into],
  });
  return { options, underlying: problem.optionsOnly ? 0 : underlying - holdings.underlying };
}
