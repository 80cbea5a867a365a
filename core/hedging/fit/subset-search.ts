import type { Monitor } from '../../monitor.ts';
import { type Quadratic, type Solution, Subset } from './quadratic.ts';

export interface SearchOptions {
  readonly maxSize: number;
  /** Always chosen, and free to take any weight. */
  readonly forced: readonly number[];
  /** A first guess at the best subset of a given size. */
  readonly guess: (size: number) => number[];
  readonly monitor?: Monitor;
}

const BEAM = 4;
const BRANCHES = 3;
/** Past this size one more leg matters little and the wide search is slow. */
const WIDE_SEARCH_SIZE = 12;

/**
 * The best subset found with at most 0, 1, … `maxSize` variables beyond the forced ones, all with positive weights:
 * a beam search, each member improved by swapping one variable at a time, and the best by swapping two.
 */
export function bestSubsets(form: Quadratic, { maxSize, forced, guess, monitor }: SearchOptions): Solution[] {
  const isFeasible = ({ chosen, weights }: Solution): boolean =>
    weights.every((weight, i) => weight > 0 || forced.includes(chosen[i]));
  const without = (solution: Solution, ...dropped: number[]): number[] =>
    solution.chosen.filter((variable) => !dropped.includes(variable));
  const movable = (solution: Solution): number[] => without(solution, ...forced);

  const gains = new Float64Array(form.size);
  const known = new Map<number, Solution[]>();
  function extensions(chosen: readonly number[]): Solution[] {
    const key = keyOf(chosen);
    let found = known.get(key);
    if (found) return found;
    known.set(key, (found = []));
    const subset = new Subset(form, chosen);
    for (let variable = 0; variable < form.size; variable++) gains[variable] = subset.gainFrom(variable);
    while (found.length < BRANCHES) {
      let best = 0;
      for (let variable = 1; variable < form.size; variable++)
        if (gains[variable] > gains[best]) best = variable;
      if (!(gains[best] > 0)) break;
      gains[best] = 0;
      const solution = subset.solveWith(best);
      if (isFeasible(solution)) found.push(solution);
    }
    return found;
  }

  function swapSingles(start: Solution): Solution {
    let best = start;
    for (let improved = true; improved;) {
      monitor?.checkCancelled();
      improved = false;
      for (const variable of movable(best)) {
        if (!best.chosen.includes(variable)) continue;
        const [swapped] = extensions(without(best, variable));
        if (swapped && isBetter(swapped, best)) [best, improved] = [swapped, true];
      }
    }
    return best;
  }

  function swapPairs(start: Solution): Solution {
    const variables = movable(start).sort((a, b) => a - b);
    for (const [i, first] of variables.entries()) {
      for (const second of variables.slice(i + 1)) {
        // Neighbouring strikes improve only when moved together, which no single swap can do.
        const shifted = [-1, 1].flatMap((by) =>
          first + by >= 0 && first + by < form.size ? [[...without(start, first, second), first + by]] : [],
        );
        for (const partial of [
          ...extensions(without(start, first, second)).map((solution) => solution.chosen),
          ...shifted,
        ]) {
          const [swapped] = extensions(partial);
          if (swapped && isBetter(swapped, start)) return swapPairs(swapSingles(swapped));
        }
      }
    }
    return start;
  }

  const best = [new Subset(form, forced).solve()];
  let beam = best.slice();
  for (let size = 1; size <= maxSize; size++) {
    monitor?.checkCancelled();
    const wide = size <= WIDE_SEARCH_SIZE;
    const guessed = [new Subset(form, [...forced, ...guess(size)]).solve()].filter(isFeasible);
    const starts = [
      ...beam.flatMap((solution) => extensions(solution.chosen).slice(0, wide ? BRANCHES : 1)),
      ...guessed,
    ];
    const distinct = new Map(
      [...starts.map(swapSingles), ...starts].map((solution) => [keyOf(solution.chosen), solution]),
    );
    beam = [...distinct.values()].sort((a, b) => a.error - b.error).slice(0, wide ? BEAM : 1);
    if (wide && beam.length > 0) beam[0] = swapPairs(beam[0]);
    best.push(beam.length > 0 && isBetter(beam[0], best[size - 1]) ? beam[0] : best[size - 1]);
  }
  return best;

  function isBetter(candidate: Solution, incumbent: Solution): boolean {
    // The last term keeps rounding noise from counting once the error is all but gone.
    return candidate.error < incumbent.error - 1e-6 * Math.abs(incumbent.error) - 1e-14 * Math.abs(form.base);
  }
}

/** Names a set whatever its order, by a sum of scrambled indices. Two sets clash about once in 10¹³. */
function keyOf(chosen: readonly number[]): number {
  let key = 0;
  for (const variable of chosen) key += Math.floor(2 ** 44 * (Math.sqrt(variable * 7919 + 2.5) % 1));
  return key;
}
