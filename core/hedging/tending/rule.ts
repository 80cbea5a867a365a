// When a hedge is traded. Which legs it then buys is for `plan/` to choose.

export interface Rule {
  /** When a rung ends and later legs are still held: keep its payoff in cash, add a nearer rung, or build afresh. */
  readonly atU2: 'hold' | 'roll' | 'rehedge';
  /** When it leaves none. */
  readonly atU1: 'hold' | 'rehedge';
  /**
   * If given, delta is flattened on each day that no hedge option is held or can be had. An option's vol is taken to
   * move with its forward by `skewShare` of the smile's slope.
   */
  readonly delta?: { readonly skewShare: number };
}

export const LEFT_ALONE: Rule = { atU2: 'hold', atU1: 'hold' };

export const DAILY_DELTA = { ...LEFT_ALONE, delta: { skewShare: 0 } } satisfies Rule;

/** The minimum-variance delta. A half did best on SPX, 2003–2006. */
export const SKEW_DELTA = { ...LEFT_ALONE, delta: { skewShare: 0.5 } } satisfies Rule;

/** A static hedge that is built again each time its last rung ends. */
export function renewed(atU2: Rule['atU2']): Rule {
  return { ...DAILY_DELTA, atU2, atU1: 'rehedge' };
}
