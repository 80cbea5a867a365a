import type { Quadratic, Solution } from './quadratic.ts';

const MAX_MOVES = 5000;

/**
 * Whole, non-negative weights near `start`, on at most `maxSize` variables, with each forced one at 1 or more.
 * After rounding it takes the best of these moves until none helps: change one weight, or shift one lot or
 * the whole weight from one variable to another.
 */
export function inWholeLots(
  form: Quadratic,
  start: Solution,
  maxSize: number,
  forced: readonly number[],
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
  const chosen = (): number[] => [...lots.keys()].filter((variable) => lots[variable] > 0);

  for (const variable of forced) add(variable, (least[variable] = 1));
  start.chosen.forEach((variable, i) =>
    add(variable, Math.max(0, Math.round(start.weights[i]) - lots[variable])),
  );

  for (let moves = 0; moves < MAX_MOVES; moves++) {
    const held = chosen();
    let best = { change: -1e-9 * Math.abs(error) - 1e-14 * form.base, from: 0, taken: 0, to: 0, given: 0 };
    /** Takes `taken` lots off `from`, then sets each other variable in turn to its best whole weight. */
    const consider = (from: number, taken: number): void => {
      const removal = taken * (taken * gram[from * size + from] - 2 * slope[from]);
      const hasRoom = held.length - (taken > 0 && taken === lots[from] ? 1 : 0) < maxSize;
      for (let to = 0; to < size; to++) {
        const curvature = gram[to * size + to];
        if ((to === from && taken !== 0) || !(curvature > 0) || (lots[to] === 0 && !hasRoom)) continue;
        const slopeThere = slope[to] - taken * gram[from * size + to];
        const given = Math.max(least[to] - lots[to], Math.round(-slopeThere / curvature));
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
