import { badInput } from '../errors.ts';
import type { HedgeProblem } from '../hedging/hedge.ts';
import { gaussQuadrature } from '../hedging/methods/gauss-quadrature.ts';
import { checkRoll, listedRoll, rolled } from '../hedging/simulated/roll.ts';
import type { Basket, Position } from '../models/position.ts';
import { varianceBetaOf, type WorldParams } from '../models/worlds.ts';
import { directValuer } from '../simulation/curves.ts';
import { NO_COSTS, type SimulationPlan, type Strategy } from '../simulation/plan.ts';
import { pricesOf } from '../simulation/prices.ts';
import { checkSize, dynamicsOf } from '../simulation/settings.ts';
import { deltaStrategy, isDeltaMethod, staticStrategy } from '../simulation/strategies.ts';
import { rungOf } from './cases/problem.ts';
import type { LabHedge } from './cases/result.ts';
import type { LabRung, LabSpec } from './cases/spec.ts';

type LabSimulation = NonNullable<LabSpec['simulation']>;

/** All that can be refused before any work is done. */
export function checkSimulation({ model, rungs, methods }: LabSpec, simulation: LabSimulation): void {
  const { world, roll } = simulation;
  checkSize(simulation, rungs[0].maturity);
  if (
    (world?.rate ?? model.rate) !== model.rate ||
    (world?.dividendYield ?? model.dividendYield) !== model.dividendYield
  ) {
    throw badInput(
      "The world shares the model's rate and dividend yield. Leave them out of simulation.world.",
    );
  }
  if (!roll) return;
  checkRoll(rungs, roll);
  if (roll.minStrike > roll.maxStrike) {
    throw badInput(
      `The roll has strikes from ${roll.minStrike} to ${roll.maxStrike}. Give the lower strike first.`,
    );
  }
  if (!methods.some((method) => canRoll(method, rungs))) {
    throw badInput(
      `No method here holds the nearest rung, so nothing can roll. Add gq${rungs.length}, listed or fit.`,
    );
  }
}

function canRoll(method: string, rungs: readonly unknown[]): boolean {
  return [`gq${rungs.length}`, 'listed', 'fit'].includes(method);
}

/** At time 0. In Heston's world the delta is the minimum-variance one. */
export function valueIn(
  world: WorldParams,
  { model, spot }: HedgeProblem,
  options: readonly Position[],
): { value: number; delta: number } {
  const valuer = directValuer(
    pricesOf(world, model.carry)(),
    { options, underlying: 0 },
    0,
    varianceBetaOf(world),
  );
  const { value, slope } = valuer(Math.log(spot));
  return { value, delta: slope / spot };
}

export function labPlan(
  spec: LabSpec,
  simulation: LabSimulation,
  problem: HedgeProblem,
  hedges: readonly LabHedge[],
): SimulationPlan {
  const { spot, targets, rungs } = problem;
  const { carry } = problem.model;
  const { costs = NO_COSTS, roll, world, rebalanceEvery } = simulation;
  const dynamics = dynamicsOf(simulation, spec.model, world);
  const strategies = hedges.flatMap(({ method, legs, underlying }): Strategy[] => {
    if (isDeltaMethod(method)) return [deltaStrategy(rebalanceEvery, method)];
    const traded = legs.map((leg) => ({ ...leg, weight: Math.abs(leg.weight) }));
    const entryCost =
      costs.options * valueIn(dynamics.marks, problem, traded).value +
      costs.underlying * Math.abs(underlying) * spot;
    const held = staticStrategy(method, { options: legs, underlying }, entryCost);
    if (!roll || !canRoll(method, rungs)) return [held];
    return [held, rolled(held, rungs, rollPurchase(spec, problem, held, roll))];
  });
  const horizons = [...rungs, ...(roll ? [roll] : [])].map((rung) => rung.maturity).sort((a, b) => a - b);
  return { ...dynamics, carry, spot, targets, strategies, horizons, costs };
}

/** The new rung takes its nodes and strike step from the one that it replaces, unless it has its own. */
function rollPurchase(
  spec: LabSpec,
  problem: HedgeProblem,
  { method, holdings }: Strategy,
  roll: LabRung,
): Basket {
  const { nodes, strikeStep } = spec.rungs[spec.rungs.length - 1];
  const into = rungOf({ ...roll, nodes: roll.nodes ?? nodes, strikeStep: roll.strikeStep ?? strikeStep });
  if (!method.startsWith('gq')) return listedRoll(problem, holdings, into, method);
  const rungs = problem.rungs.with(-1, into);
  const { options } = gaussQuadrature({ ...problem, rungs }, rungs.length);
  return { options: options.filter((option) => option.maturity === into.maturity), underlying: 0 };
}
