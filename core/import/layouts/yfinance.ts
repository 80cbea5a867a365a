import type { Layout } from './layout.ts';

/** States no quote date or spot. Its implied vols are placeholders as often as not. */
export const yfinance: Layout = {
  name: 'yfinance',
  recognises: ({ has }) => has('contractSymbol', 'lastTradeDate', 'lastPrice', 'bid', 'ask'),
};
