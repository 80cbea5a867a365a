// Hedges in a model's terms: years, and weights per unit of the underlying.
import type { Monitor } from '../monitor.ts';
import type { Model } from '../models/model.ts';
import type { OptionType, Price, Years } from '../units.ts';
import type { SurfaceMoves } from './risk/surface-moves.ts';

export interface Position {
  readonly type: OptionType;
  readonly strike: Price;
  readonly maturity: Years;
  readonly weight: number;
}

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

export interface HedgeProblem {
  readonly model: Model;
  readonly spot: Price;
  /** What the hedge is to replicate: a positive weight for each option that the trader is short. */
  readonly targets: readonly Position[];
  /** Longest first, all before every target's maturity. */
  readonly rungs: readonly Rung[];
  /** `paper` reproduces the paper's tables; the default is `converged`. */
  readonly innerRule?: 'converged' | 'paper';
  /** Leaves the underlying out of `listed` and `fit`. */
  readonly optionsOnly?: boolean;
  /** The most options that `fit` may use. */
  readonly maxLegs?: number;
  /** How the vol surface moves beyond the model. Without it, `fit` takes the model as true. */
  readonly surfaceMoves?: SurfaceMoves;
  readonly monitor?: Monitor;
}

export interface StaticHedge {
  readonly options: readonly Position[];
  /** Units bought at time 0 and held, with dividends reinvested, until the longest rung expires. */
  readonly underlying: number;
  /** Lent at time 0: the bond that parity leaves over. The paper's calls-only methods hold none. */
  readonly cash: Price;
}

export type HedgeMethod = (problem: HedgeProblem) => StaticHedge;
