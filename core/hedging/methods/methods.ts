import { badInput } from '../../errors.ts';
import type { HedgeMethod } from '../hedge.ts';
import { mostRungs } from '../request.ts';
import { byParts } from './by-parts.ts';
import { carrWuA, carrWuB } from './carr-wu.ts';
import { carrWuOnStrikes } from './carr-wu-on-strikes.ts';
import { fit } from './fit.ts';
import { gaussQuadrature } from './gauss-quadrature.ts';
import { gqOnStrikes } from './gq-on-strikes.ts';
import { listed } from './listed.ts';

const METHODS = new Map<string, HedgeMethod>([
  ['cw-a', carrWuA],
  ['cw-b', carrWuB],
  ['listed', listed],
  ['fit', fit],
]);

/** The static method called `name`. Delta hedging is not static; it lives in the simulation. */
export function staticMethod(name: string): HedgeMethod {
  const rungCount = /^gq([1-9]\d*)$/.exec(name)?.[1];
  if (rungCount) return (problem) => gaussQuadrature(problem, Number(rungCount));
  const method = METHODS.get(name);
  if (!method)
    throw badInput(
      `There is no method "${name}". Use delta, gq1, gq2, …, ${[...METHODS.keys()].join(', ')}.`,
    );
  return method;
}

/** The methods whose options do not depend on where spot is. `listed` stands in for any other. */
export function onListedStrikes(method: string): HedgeMethod {
  if (method.startsWith('gq'))
    return (problem) => gqOnStrikes({ ...problem, rungs: problem.rungs.slice(0, mostRungs(method)) });
  const ofPart = method.startsWith('cw') ? carrWuOnStrikes(staticMethod(method)) : listed;
  return (problem) => byParts(problem, ofPart);
}
