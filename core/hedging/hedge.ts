// Hedges in a model's terms: years, and weights per unit of the underlying.
import { type Basket, negated, type Position } from '../models/position.ts';
import type { World } from '../risk/error-moments.ts';
import type { Price, Volatility, Years } from '../units.ts';

/** One hedge expiry with the strikes that can be traded in it. */
export interface Rung {
  readonly maturity: Years;
  readonly minStrike: Price;
  readonly maxStrike: Price;
  /** Quadrature nodes, for the paper's methods. */
  readonly nodes?: number;
  /** The listed strikes within the range, rising, for `listed` and `fit`. */
  readonly strikes?: readonly Price[];
}

export interface Target extends Position {
  /** A book's line is spanned in Black-Scholes at its own vol, where the problem's model would give all one. */
  readonly vol?: Volatility;
}

export interface HedgeProblem extends World {
  /** What the hedge is to replicate: a positive weight for each option that the trader is short. */
  readonly targets: readonly Target[];
  /** Longest first, all before every target's maturity. */
  readonly rungs: readonly Rung[];
  /** `paper` reproduces the paper's tables; the default is `converged`. */
  readonly innerRule?: 'converged' | 'paper';
  /** Leaves the underlying out of `listed` and `fit`. */
  readonly optionsOnly?: boolean;
  /** The most options that `fit` may use. */
  readonly maxLegs?: number;
}

export interface StaticHedge extends Basket {
  /** Lent at time 0: the bond that parity leaves over. The paper's calls-only methods hold none. */
  readonly cash: Price;
}

export type HedgeMethod = (problem: HedgeProblem) => StaticHedge;

/** What is still to hedge once `held` counts toward it. */
export function lessHeld(problem: HedgeProblem, held: readonly Position[]): HedgeProblem {
  return { ...problem, targets: [...problem.targets, ...negated(held)] };
}
