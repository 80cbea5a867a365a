import type { ExpirySummary } from '../market/chain-view.ts';
import { type ColumnOf, DECIMAL, WHOLE } from './columns.ts';

export const FORWARD_SOURCES: Record<ExpirySummary['forwardSource'], string> = {
  parity: 'parity',
  future: 'its future',
  interpolated: 'other expiries',
  manual: 'set by hand',
};

const DISCOUNT_SOURCES: Record<ExpirySummary['discountSource'], string> = {
  parity: 'parity',
  coin: 'paid in coin',
  assumed: 'assumed',
  manual: 'set by hand',
};

export function forwardColumns(currency: string): ColumnOf<ExpirySummary>[] {
  return [
    ['Expiry', 'date', (one) => one.expiry],
    ['Root', 'text', (one) => one.root],
    ['Settles', 'text', (one) => one.settlesAt, { hint: 'On the opening or the closing prices' }],
    ['Days', { digits: 1 }, (one) => one.years * 365],
    [`Forward, ${currency}`, DECIMAL, (one) => one.forward],
    ['From', 'text', (one) => FORWARD_SOURCES[one.forwardSource]],
    ['Discount', { digits: 4 }, (one) => one.discount, { hint: 'Today’s value of 1 paid at expiry' }],
    ['Rate, %', DECIMAL, (one) => 100 * one.rate, { hint: 'Continuously compounded' }],
    ['Rate from', 'text', (one) => DISCOUNT_SOURCES[one.discountSource]],
    ['ATM vol, %', { digits: 1 }, ({ atmVol }) => atmVol && 100 * atmVol],
    ['Usable', WHOLE, (one) => one.usableCount, { hint: 'Quotes that a hedge may use' }],
  ];
}

export const SOURCE_HASH_NOTE =
  'For a file that came in gzip or zip, the SHA-256 is of its unpacked content.';
