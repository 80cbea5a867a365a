import { badInput } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import type { Basket } from '../../models/position.ts';
import type { Strategy } from '../../simulation/plan.ts';
import type { HedgeProblem, Rung } from '../hedge.ts';
import { isOnNodes, roll } from '../methods/roll.ts';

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

/** A ticket's roll in a model, on the listed strikes of `into`, as the nearest of the problem's rungs expires. */
export function listedRoll(problem: HedgeProblem, held: Basket, into: Rung, method: string): Basket {
  const expiring = problem.rungs[problem.rungs.length - 1];
  const kept = held.options.filter(
    ({ maturity }) => maturity >= into.maturity && maturity > expiring.maturity,
  );
  const staying = problem.rungs
    .slice(0, -1)
    .filter((rung) => kept.some(({ maturity }) => maturity === rung.maturity))
    .map((rung) => (isOnNodes(method) ? rung : { ...rung, nodes: undefined }));
  const { options, underlying } = roll({ ...problem, rungs: [into] }, method, staying, kept);
  return { options, underlying: problem.optionsOnly ? 0 : underlying - held.underlying };
}
