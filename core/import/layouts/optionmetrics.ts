import { headerKey } from '../cells/fields.ts';
import type { Layout, Page } from './layout.ts';
import { roughNumber } from '../cells/numbers.ts';

/** The vendor gives strikes times 1,000, but a researcher's copy often has them divided already. */
function strikesAreScaled({ header, below }: Page): boolean {
  const column = header.findIndex((name) => headerKey(name) === 'strikeprice');
  const strikes = below.map(({ cells }) => roughNumber(cells[column] ?? '') || 0);
  return strikes.filter((strike) => strike % 250 === 0 || strike > 50_000).length > 0.9 * strikes.length;
}

export const optionMetrics: Layout = {
  name: 'OptionMetrics',
  recognises: ({ has }) => has('exdate', 'cp_flag', 'strike_price', 'best_bid', 'best_offer'),
  // Its forward is a model's, not a future's price.
  columns: { symbol: '', forward: '', root: '' },
  adjuster(page) {
    const unit = strikesAreScaled(page) ? 1000 : 1;
    return (row, cells) => {
      row.strike &&= row.strike / unit;
      row.root = /^([A-Z]+\d?) \d{6}/i.exec(cells.text('symbol'))?.[1];
      row.adjusted = cells.text('ss_flag') === '1';
    };
  },
};
