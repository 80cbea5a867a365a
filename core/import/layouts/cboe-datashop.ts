import type { Layout } from './layout.ts';

/** Has quotes at 15:45 and at the close. The close is read, to match the day's other sources. */
export const cboeDataShop: Layout = {
  name: 'Cboe DataShop end of day',
  recognises: ({ has }) => has('quote_date', 'bid_eod', 'ask_eod'),
  columns: { bid: 'bid_eod', ask: 'ask_eod', bidSize: 'bid_size_eod', askSize: 'ask_size_eod', spot: '' },
  adjuster: () => (row, cells) => {
    const [bid, ask] = [cells.number('underlying_bid_eod'), cells.number('underlying_ask_eod')];
    if (bid && ask) row.spot ??= (bid + ask) / 2;
  },
};
