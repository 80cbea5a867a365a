import { minBy, sumOf } from '../../math/arrays.ts';
import type { Position } from '../../models/position.ts';
import { errorAt, type Quadratic, type Solution, withLastOptimised } from './quadratic.ts';
import { bestSubsets, type SearchOptions } from './subset-search.ts';
import { inWholeLots } from './whole-lots.ts';

/** One lot of one option, bought or sold: `weight` is the lot's size, signed. */
export interface Candidate extends Position {
  readonly pinned?: boolean;
}

export interface FitOptions<C extends Candidate> extends Pick<SearchOptions, 'narrow' | 'monitor'> {
  /** By rung, then strike. */
  readonly candidates: readonly C[];
  /** Counts the pinned ones. */
  readonly maxLegs: number;
  readonly wholeLots: boolean;
  /** Whether the form ends with the last candidate; if not, the underlying follows. */
  readonly optionsOnly?: boolean;
  /** The share by which each further leg must lower the squared error. */
  readonly leastGain?: number;
  /** GQ_n's own weights, as one more start for the search. */
  readonly start?: readonly Position[];
}

export interface Weights<C> {
  readonly legs: readonly { candidate: C; lots: number }[];
  /** Units to trade. */
  readonly underlying: number;
}

export interface FittedLegs<C> extends Weights<C> {
  readonly maxLegs: number;
  /** The best of the same size if lots could be split. */
  readonly unrounded: Weights<C>;
  /** The same legs against a share of the position, with the error that they leave in the whole of it. */
  readonly scaled: (share: number) => Weights<C> & { readonly error: number };
}

/** The best hedge found for each limit on the number of options; the last is for `maxLegs`. */
export function fitLegs<C extends Candidate>(full: Quadratic, options: FitOptions<C>): FittedLegs<C>[] {
  const { candidates, maxLegs, wholeLots, optionsOnly, leastGain = 0, start = [], narrow, monitor } = options;
  const form = optionsOnly ? full : withLastOptimised(full);
  const forced = [...candidates.keys()].filter((index) => candidates[index].pinned);
  const guess = (size: number): number[] =>
    clustered(start, size).flatMap((leg) => nearestCandidate(candidates, leg));

  const last = full.size - 1;
  const weightsOf = ({ chosen, weights }: Omit<Solution, 'error'>, share = 1): Weights<C> => {
    const unexplained =
      share * full.gain[last] - sumOf(chosen, (index, i) => weights[i] * full.gram[last * full.size + index]);
    return {
      legs: [...chosen.keys()]
        .sort((a, b) => chosen[a] - chosen[b])
        .map((i) => ({ candidate: candidates[chosen[i]], lots: weights[i] })),
      underlying: optionsOnly ? 0 : unexplained / full.gram[last * full.size + last],
    };
  };

  const scaledFrom =
    ({ chosen, weights: whole }: Solution): FittedLegs<C>['scaled'] =>
    (share) => {
      const weights = whole.map((lots, i) =>
        Math.max(forced.includes(chosen[i]) ? 1 : 0, wholeLots ? Math.round(share * lots) : share * lots),
      );
      const { legs, underlying } = weightsOf({ chosen, weights }, share);
      const error = optionsOnly
        ? errorAt(full, chosen, weights)
        : errorAt(full, [...chosen, last], [...weights, underlying]);
      return { legs: legs.filter(({ lots }) => lots > 0), underlying, error };
    };

  const score = ({ error, chosen }: Solution): number => error * (1 + leastGain) ** chosen.length;
  let best: Solution | undefined;
  return bestSubsets(form, { maxSize: maxLegs - forced.length, forced, guess, narrow, monitor }).map(
    (subset, size) => {
      monitor?.checkCancelled();
      const solution = wholeLots ? inWholeLots(form, subset, size + forced.length, forced) : subset;
      // A wider limit never gives a worse answer, whatever rounding does.
      if (!best || score(solution) < score(best)) best = solution;
      return {
        maxLegs: size + forced.length,
        ...weightsOf(best),
        unrounded: weightsOf(subset),
        scaled: scaledFrom(best),
      };
    },
  );
}

export function positionsOf({ legs }: Weights<Candidate>): Position[] {
  return legs.map(({ candidate: { type, strike, maturity, weight }, lots }) => ({
    type,
    strike,
    maturity,
    weight: weight * lots,
  }));
}

/** `count` of the positions, at evenly spaced quantiles of their weight. */
function clustered(positions: readonly Position[], count: number): Position[] {
  const share = sumOf(positions, (position) => Math.abs(position.weight)) / count;
  let passed = share / 2;
  return positions.filter(
    (position) => Math.floor(passed / share) < Math.floor((passed += Math.abs(position.weight)) / share),
  );
}

function nearestCandidate(candidates: readonly Candidate[], leg: Position): number[] {
  const alike = [...candidates.keys()].filter(
    (i) => candidates[i].maturity === leg.maturity && candidates[i].weight * leg.weight > 0,
  );
  const nearest = minBy(alike, (i) => Math.abs(candidates[i].strike - leg.strike));
  return nearest === undefined ? [] : [nearest];
}
