import { formatNumber } from '#core/format.ts';

export type FigureFormat = (value: number | null) => string;

/** One number of decimals for a whole table, enough to show `digits` of its `typical` figure. */
export function formatLike(typical: number, digits = 3): FigureFormat {
  const decimals = Math.min(8, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(typical) || 1))));
  return (value) => formatNumber(value, decimals);
}
