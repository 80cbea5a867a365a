// Figures read the same on screen, on the command line and in reports, whatever the machine's locale.
import type { IsoDate } from './units.ts';

export const UNKNOWN = '–';

type Figure = number | null | undefined;

/** Grouped in thousands, with `digits` decimals, or up to `maxDigits` where the value needs them. */
export function formatNumber(value: Figure, digits = 2, maxDigits: number = digits): string {
  if (value === null || value === undefined) return UNKNOWN;
  const [whole, decimals = ''] = Math.abs(value).toFixed(maxDigits).split('.');
  const fraction = decimals.replace(/0+$/, '').padEnd(digits, '0');
  const text = whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction && `.${fraction}`);
  return value < 0 && /[1-9]/.test(text) ? `-${text}` : text;
}

export function formatSigned(value: Figure, digits = 2, maxDigits: number = digits): string {
  const text = formatNumber(value, digits, maxDigits);
  return /^[\d.,]*[1-9]/.test(text) ? `+${text}` : text;
}

/** Takes a decimal: 0.2 reads 20.0%. */
export function formatPercent(value: Figure, digits = 1): string {
  return value === null || value === undefined ? UNKNOWN : `${formatNumber(value * 100, digits)}%`;
}

export function formatMoney(value: Figure, currency: string, digits = 0): string {
  return value === null || value === undefined ? UNKNOWN : `${formatNumber(value, digits)} ${currency}`;
}

/** For strikes and quantities: no needless zeros. */
export function formatAmount(value: Figure): string {
  return formatNumber(value, 0, 4);
}

/** For axes: 1.2M, 350k, 0.25. */
export function formatCompact(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e9) return `${formatNumber(value / 1e9, 0, 2)}B`;
  if (size >= 1e6) return `${formatNumber(value / 1e6, 0, 2)}M`;
  if (size >= 1e4) return `${formatNumber(value / 1e3, 0, 1)}k`;
  return size > 0 && size < 1e-3 ? value.toExponential(0) : formatNumber(value, 0, 3);
}

type Interval = readonly [low: number, high: number] | null | undefined;

/** Reads 0.42–0.57. */
export function formatInterval(interval: Interval): string {
  return interval ? `${formatNumber(interval[0])}–${formatNumber(interval[1])}` : UNKNOWN;
}

/** Reads 0.49 (0.42–0.57). */
export function formatWithInterval(value: Figure, interval: Interval): string {
  return interval ? `${formatNumber(value)} (${formatInterval(interval)})` : formatNumber(value);
}

export function formatCount(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count, 0)} ${count === 1 ? noun : plural}`;
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

const METHOD_NAMES = new Map([
  ['fit', 'Best few legs (fit)'],
  ['listed', 'Every strike (listed)'],
  ['cw-a', 'CW_a'],
  ['cw-b', 'CW_b'],
]);

/** A way of choosing a ticket's legs, as users know it. GQ is named for the rungs that it uses, where they are known. */
export function methodName(method: string, rungCount = Infinity): string {
  const order = Math.min(Number(method.slice('gq'.length)) || Infinity, rungCount);
  return METHOD_NAMES.get(method) ?? `GQ_${order === Infinity ? 'n' : order}`;
}

/** Whether a request's nodes change the method's ticket. */
export function takesNodes(method: string): boolean {
  return method.startsWith('gq') || method === 'cw-b';
}

export function formatContract(contract: {
  root: string | null;
  expiry: IsoDate;
  strike: number | null;
  type: string;
}): string {
  const strike = contract.strike === null ? '' : `${formatAmount(contract.strike)} `;
  return `${contract.root ?? 'OTC'} ${contract.expiry} ${strike}${contract.type}`;
}
