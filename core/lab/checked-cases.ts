import { badInput, unlessRefused } from '../errors.ts';
import type { HedgeProblem } from '../hedging/hedge.ts';
import { staticMethod } from '../hedging/methods/methods.ts';
import type { Monitor } from '../monitor.ts';
import { isDeltaMethod } from '../simulation/strategies.ts';
import { problemOf } from './cases/problem.ts';
import type { LabSpec } from './cases/spec.ts';
import { describe, type SweepCase, sweepCases } from './cases/sweep.ts';
import { checkSimulation } from './lab-plan.ts';

const MAX_SIMULATED_CASES = 24;
const MAX_SEARCHES = 24;

/** The spec's cases, once all that can be refused before any work is done has been. */
export function checkedCases(
  spec: LabSpec,
  monitor: Monitor,
): (SweepCase & { readonly problem: HedgeProblem })[] {
  const sweep = sweepCases(spec);
  const rows = sweep[sweep.length - 1].row + 1;
  for (const method of spec.methods) if (!isDeltaMethod(method)) staticMethod(method);
  if (spec.methods.includes('mv-delta') && spec.simulation?.world?.kind !== 'heston')
    throw badInput(
      "mv-delta is a Heston world's own delta. Simulate in such a world, or take the method out.",
    );
  if (spec.simulation && sweep.length > MAX_SIMULATED_CASES) {
    throw badInput(
      `The sweep has ${sweep.length} cases, and at most ${MAX_SIMULATED_CASES} can be simulated. Take fewer.`,
    );
  }
  if (spec.bestU2 && rows > MAX_SEARCHES)
    throw badInput(`The search for the best u2 takes at most ${MAX_SEARCHES} rows, not ${rows}.`);
  return sweep.map((each) =>
    naming(each, () => {
      const problem = problemOf(each.spec, monitor);
      if (each.spec.simulation) checkSimulation(each.spec, each.spec.simulation);
      return { ...each, problem };
    }),
  );
}

/** Says which case of a sweep was refused. */
export function naming<T>({ variation }: SweepCase, work: () => T): T {
  return unlessRefused(work, (refusal) => {
    const name = describe(variation);
    throw name ? badInput(`With ${name}: ${refusal.message}`) : refusal;
  });
}
