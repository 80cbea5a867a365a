import { formatNumber, formatSigned } from '#core/format.ts';
import { cellText } from '#core/results/columns.ts';
import { DELTA_UNITS } from '#core/results/risk.ts';

export const whole = (value: number | null): string => formatNumber(value, 0);
export const signed = (value: number | null): string => formatSigned(value, 0);
export const price = (value: number | null): string => formatNumber(value, 2);

export const units = (value: number | null): string => cellText(value, DELTA_UNITS);

export function horizonName({ label, expiry }: { label: string; expiry: string }): string {
  return label ? `${expiry} (${label})` : expiry;
}

export function rungName(index: number, count: number): string {
  const name = count === 1 ? 'Hedge expiry' : index === 0 ? 'Longer expiry' : 'Nearer expiry';
  return `${name}, u${index + 1}`;
}
