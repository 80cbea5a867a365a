import type { Layout } from './layout.ts';

export const optionsDxCrypto: Layout = {
  name: 'OptionsDX crypto',
  recognises: ({ has }) => has('QUOTE_UNIXTIME', 'INSTRUMENT_NAME', 'UNDERLYING_PRICE', 'MARK_IV'),
  venue: 'deribit',
  columns: { date: 'QUOTE_UNIXTIME', forward: 'UNDERLYING_PRICE', spot: '', markVol: 'MARK_IV' },
  adjuster: () => (row, cells) => {
    // Its days run by New York's clock, so a late stamp is already tomorrow in UTC.
    if (row.stamp && (row.stamp.time ?? 0) < 5 * 3_600_000) row.tradingDay = cells.stamp('QUOTE_DATE')?.date;
  },
};
