import type { NumberStyle } from '#core/results/columns.ts';

/** One number of decimals for a whole table, enough to show `digits` of its `typical` figure. */
export function styleLike(typical: number, digits = 3): NumberStyle {
  return { digits: Math.min(8, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(typical) || 1)))) };
}
