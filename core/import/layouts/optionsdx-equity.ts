import type { Layout } from './layout.ts';

export const optionsDxEquity: Layout = {
  name: 'OptionsDX equity',
  recognises: ({ has }) => has('QUOTE_UNIXTIME', 'UNDERLYING_LAST', 'C_BID', 'P_BID'),
  columns: { date: 'QUOTE_READTIME' },
  adjuster: () => (row, cells) => {
    const sizes = /^(\d+) ?x ?(\d+)$/i.exec(cells.text(row.type === 'call' ? 'C_SIZE' : 'P_SIZE'));
    if (sizes) [row.bidSize, row.askSize] = [Number(sizes[1]), Number(sizes[2])];
  },
};
