import type { Layout } from './layout.ts';
import { textOf } from '../1-table/table.ts';
import { closeBefore, parseStamp } from '../cells/stamps.ts';

/** `18-Jun-26 (208d); CSize 100; IDiv .43; R 3.98; FF 6614.17`. FF may be zero, or another month's future. */
const BLOCK = /^(.{6,20}?) *\((\d{1,4})d\)(?:.*?CSize (\d+(?:\.\d+)?))?/i;

export const bloombergOmon: Layout = {
  name: 'Bloomberg OMON',
  warning:
    'An OMON export has no time stamp. Its date is counted back from the days to expiry, and its prices are taken as that close.',
  recognises: ({ has, below }) =>
    has('Strike') &&
    (has('Ticker', 'IVM') || below.slice(0, 2).some((row) => /\bCSize\b/i.test(textOf(row)))),
  // The export can cut a ticker short in the middle of its strike, so only the root is taken from it.
  columns: { 'call.symbol': '', 'put.symbol': '', symbol: '', underlying: '' },
  heading(text) {
    const [, written, days, size] = BLOCK.exec(text) ?? [];
    const expiry = written && parseStamp(written, 'month-first')?.date;
    if (!expiry) return null;
    return { expiry, stamp: closeBefore(expiry, Number(days)), multiplier: size ? Number(size) : undefined };
  },
  adjuster: () => (row, cells) => {
    row.root = /^[\w./]+(?= )/.exec(cells.text('Ticker') || cells.text('Ticker (2)'))?.[0];
  },
};
