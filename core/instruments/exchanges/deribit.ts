// Deribit's options on coins. It never closes.
import { type Exchange, futuresAt, listingOf } from './exchange.ts';
import { EXPIRY_RULES } from './expiry-rules.ts';

const usual = listingOf({
  currency: 'USD',
  zone: 'UTC',
  firstQuoteTime: null,
  openTime: '08:00',
  closeTime: '08:00',
  monthlyExpiry: EXPIRY_RULES['last-friday'],
  lots: [{ size: 1 }],
});

/** Deribit's own futures are sized in dollars. These, at CME, are sized in coins. */
const cme = futuresAt('CME', {
  expiryIn: EXPIRY_RULES['last-friday'],
  settles: { time: '16:00', zone: 'Europe/London' },
});

export const deribit: Exchange = {
  name: 'Deribit',
  usual,
  products: {
    BTC: { ...usual, lotStep: 0.1, aliases: ['XBT', 'BTCUSD', 'BTC-USD'] },
    ETH: { ...usual, aliases: ['ETHUSD', 'ETH-USD'] },
    SOL_USDC: { ...usual, lots: [{ size: 10 }] },
    XRP_USDC: { ...usual, lots: [{ size: 1000 }] },
  },
  futures: {
    BTC: [
      cme('BTC', 5, 5, { symbol: 'BRR', from: '2017-12-18' }),
      cme('MBT', 0.1, 5, { from: '2021-05-03' }),
    ],
    ETH: [
      cme('ETH', 50, 0.5, { symbol: 'ETHUSDRR', from: '2021-02-08' }),
      cme('MET', 0.1, 0.5, { from: '2021-12-06' }),
    ],
  },
  isHoliday: () => false,
  holidayYears: [2016],
};
