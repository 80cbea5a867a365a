import { formatNumber, formatPercent } from '#core/format.ts';
import type { Calibration, QuoteFault } from '#core/market/market.ts';
import type { Output } from '#electron/desk/api.ts';

export type Summary = Output<'market/summary'>;
export type History = Output<'market/history'>;
export type Expiry = Summary['expiries'][number];

export const MODELS = [
  { kind: 'merton', name: 'Merton', colour: 'series-2' },
  { kind: 'black-scholes', name: 'Black-Scholes', colour: 'series-6' },
] as const;

export const SPOT_SOURCES: Record<Summary['spotSource'], string> = {
  stated: 'as stated',
  parity: 'inferred from parity',
  manual: 'set by hand',
};

export const FAULTS: Record<QuoteFault, string> = {
  'no-quote': 'no quote',
  'one-sided': 'one side only',
  crossed: 'bid above ask',
  untraded: 'untraded',
  wide: 'spread too wide',
  'no-vol': 'no time value',
  'off-smile': 'far from the smile',
};

export function seriesKey({ root, expiry }: { root: string; expiry: string }): string {
  return `${root} ${expiry}`;
}

export function daysLeft({ years }: Expiry): number {
  return years * 365;
}

/** Half a day left is not zero. */
export function formatDays(days: number | null): string {
  return formatNumber(days, 0, days !== null && days < 3 ? 1 : 0);
}

export function formatFitError(error: number | null): string {
  return error === null ? 'too few quotes' : `${formatNumber(100 * error)} vol pts`;
}

export function formatParams({ params }: Calibration): string {
  const vol = `vol ${formatPercent(params.sigma)}`;
  if (params.kind !== 'merton') return vol;
  return `${vol}, ${formatNumber(params.jumpIntensity)} jumps a year of ${formatPercent(params.jumpMean, 0)} ± ${formatPercent(params.jumpStdev, 0)}`;
}

export const TABS = ['Quotes', 'Term structure', 'Forwards', 'Arbitrage', 'Source'] as const;
