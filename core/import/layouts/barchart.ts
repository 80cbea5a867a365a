import { headerKey } from '../cells/fields.ts';
import type { Layout, Page } from './layout.ts';
import { baseName, commonest, textOf } from '../1-table/table.ts';
import { isNumber } from '../cells/numbers.ts';
import { parseStamp } from '../cells/stamps.ts';
import { parseOptionType } from '../cells/symbols.ts';

const FOOTER = /^downloaded from barchart\.com as of (.+)$/i;
/** `$spx-options-exp-2021-06-21-weekly-show-all-stacked-05-22-2021.csv` */
const FILE_NAME = /^(.+?)-(?:options|volatility-greeks)-exp-(\d{4}-\d\d-\d\d)(-weekly)?/i;

function footerOf({ table }: Page): string | undefined {
  let footer: string | undefined;
  for (const row of table.rows()) footer = FOOTER.exec(textOf(row))?.[1] ?? footer;
  return footer;
}

export const barchart: Layout = {
  name: 'Barchart',
  recognises: ({ has, table }) =>
    has('Strike', 'Bid', 'Ask') && (has('Moneyness', 'Open Int') || FILE_NAME.test(baseName(table.name))),
  columns: { lastTrade: 'Time' },

  /** Some downloads name one column more than they fill: drop the name that puts the rest back in place. */
  repairHeader({ header, below }) {
    if (commonest(below.map(({ cells }) => cells.length)) !== header.length - 1) return header;
    const fits = (names: string[]): boolean => {
      const cell = (key: string): string =>
        below[0].cells[names.findIndex((name) => headerKey(name) === key)] ?? '';
      const hasMoneyness =
        !names.some((name) => headerKey(name) === 'moneyness') || cell('moneyness').endsWith('%');
      return hasMoneyness && isNumber(cell('strike')) && parseOptionType(cell('type')) !== null;
    };
    const spare = header
      .map((_, i) => i)
      .filter(
        (i) => !/^(strike|moneyness|bid|mid.*|ask|last|volume|openint|type)$/.test(headerKey(header[i])),
      );
    return (
      spare
        .toReversed()
        .map((i) => header.toSpliced(i, 1))
        .find(fits) ?? header
    );
  },

  facts(page) {
    const [, underlying, expiry, weekly] = FILE_NAME.exec(baseName(page.table.name)) ?? [];
    const stamp = parseStamp(footerOf(page) ?? '', 'month-first');
    return {
      underlying,
      expiry: parseStamp(expiry ?? '', 'month-first')?.date,
      settlesAt: weekly ? 'close' : undefined,
      stamp: stamp ? { ...stamp, ignoresNight: true } : undefined,
    };
  },
  heading: (text) => (FOOTER.test(text) ? {} : null),
};
