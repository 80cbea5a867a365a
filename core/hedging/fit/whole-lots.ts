import type { Quadratic, Solution } from './quadratic.ts';

const MAX_MOVES = 100;
/** Below this growth in error, rounding has cost too little to be worth a wider search. */
const HARMLESS_ROUNDING = 1.01;
const MAX_ESCAPES = 4;
/** With more legs than this, single moves already have room enough. */
const MOST_LEGS_TO_ESCAPE = 8;

/**
 * Whole, non-negative weights near `start`, on at most `maxSize` variables, with each forced one at 1 or more.
 * Where lots are coarse, it also descends from points a step away, to get out of a local optimum.
 */
export function inWholeLots(
  form: Quadratic,
  start: Solution,
  maxSize: number,
  forced: readonly number[],
): Solution {
  const descendFrom = (chosen: readonly number[], weights: readonly number[], barred = -1): Solution =>
    descend(form, { chosen, weights }, maxSize, forced, barred);
  let best = descendFrom(start.chosen, start.weights);
  for (let escapes = 0; escapes < MAX_ESCAPES && best.error > HARMLESS_ROUNDING * start.error; escapes++) {
    const { chosen, weights, error } = best;
    if (chosen.length > MOST_LEGS_TO_ESCAPE) break;
    const tries = chosen.flatMap((variable, i) => {
      if (forced.includes(variable)) return [];
      const neighbours = [variable - 1, variable + 1].filter(
        (other) => other >= 0 && other < form.size && !chosen.includes(other),
      );
      return [
        descendFrom(chosen, weights.with(i, 0), variable),
        ...neighbours.flatMap((other) => [
          descendFrom(chosen.with(i, other), weights, variable),
          ...[-1, 1].map((by) =>
            descendFrom(chosen.with(i, other), weights.with(i, weights[i] + by), variable),
          ),
        ]),
        ...(i > 0 && !forced.includes(chosen[i - 1])
          ? [descendFrom(chosen, weights.with(i, 0).with(i - 1, 0), variable)]
          : []),
      ];
    });
    best = tries.reduce((lowest, one) => (one.error < lowest.error ? one : lowest), best);
    if (!(best.error < error - 1e-6 * Math.abs(error))) break;
  }
  return best;
}

/**
 * Rounds, then takes the best of these moves until none helps: change one weight, or shift one lot or the whole
 * weight from one variable to another. `barred` is never added to.
 */
function descend(
  form: Quadratic,
  start: Omit<Solution, 'error'>,
  maxSize: number,
  forced: readonly number[],
  barred: number,
): Solution {
  const { size, gram } = form;
  const lots = new Float64Array(size);
  const least = new Float64Array(size);
  // Half the error's gradient.
  const slope = form.gain.map((gain) => -gain);
  let error = form.base;
  const add = (variable: number, amount: number): void => {
    error += amount * (2 * slope[variable] + amount * gram[variable * size + variable]);
    lots[variable] += amount;
    for (let k = 0; k < size; k++) slope[k] += amount * gram[variable * size + k];
  };
  const chosen = (): number[] => {
    const variables: number[] = [];
    for (let variable = 0; variable < size; variable++) if (lots[variable] > 0) variables.push(variable);
    return variables;
  };

  for (const variable of forced) add(variable, (least[variable] = 1));
  start.chosen.forEach((variable, i) =>
    add(variable, Math.max(0, Math.round(start.weights[i]) - lots[variable])),
  );

  for (let moves = 0; moves < MAX_MOVES; moves++) {
    const held = chosen();
    let best = {
      change: -1e-6 * Math.abs(error) - 1e-14 * Math.abs(form.base),
      from: 0,
      taken: 0,
      to: 0,
      given: 0,
    };
    /** Takes `taken` lots off `from`, then sets each other variable in turn to its best whole weight. */
    const consider = (from: number, taken: number): void => {
      const removal = taken * (taken * gram[from * size + from] - 2 * slope[from]);
      const hasRoom = held.length - (taken > 0 && taken === lots[from] ? 1 : 0) < maxSize;
      for (let to = 0; to < size; to++) {
        if (to === barred || (to === from && taken !== 0) || (lots[to] === 0 && !hasRoom)) continue;
        const curvature = gram[to * size + to];
        const slopeThere = slope[to] - taken * gram[from * size + to];
        const given = Math.max(least[to] - lots[to], Math.floor(0.5 - slopeThere / curvature));
        const change = removal + given * (2 * slopeThere + given * curvature);
        if (change < best.change) best = { change, from, taken, to, given };
      }
    };
    consider(0, 0);
    for (const from of held) {
      for (const taken of new Set([-1, 1, lots[from]]))
        if (lots[from] - taken >= least[from]) consider(from, taken);
    }
    if (best.taken === 0 && best.given === 0) break;
    add(best.from, -best.taken);
    add(best.to, best.given);
  }
  const variables = chosen();
  return { chosen: variables, weights: variables.map((variable) => lots[variable]), error };
}
