// The Taiwan Futures Exchange.
import { listedHolidays } from './days.ts';
import { type Exchange, futuresAt, listingOf } from './exchange.ts';
import { expiring } from './expiry-rules.ts';

const holidays = listedHolidays({
  2023: '0102 0118 0119 0120 0123 0124 0125 0126 0127 0227 0228 0403 0404 0405 0501 0622 0623 0803 0929 1009 1010',
  2024: '0101 0206 0207 0208 0209 0212 0213 0214 0228 0404 0405 0501 0610 0724 0725 0917 1002 1003 1010 1031',
  2025: '0101 0123 0124 0127 0128 0129 0130 0131 0228 0403 0404 0501 0530 0929 1006 1010 1024 1225',
  2026: '0101 0212 0213 0216 0217 0218 0219 0220 0227 0403 0406 0501 0619 0710 0925 0928 1009 1023 1026 1225',
});
const monthlyExpiry = expiring('third-wednesday', 'after', holidays.isHoliday);
const EXPIRY_TIME = '13:30';

const usual = listingOf({
  currency: 'TWD',
  zone: 'Asia/Taipei',
  openTime: '08:45',
  closeTime: '13:45',
  expiryTime: EXPIRY_TIME,
  monthlyExpiry,
});

const future = futuresAt(null, { expiryIn: monthlyExpiry, settles: { time: EXPIRY_TIME, zone: usual.zone } });

export const taifex: Exchange = {
  name: 'TAIFEX',
  usual,
  products: {
    TAIEX: {
      ...usual,
      lots: [{ size: 50 }],
      closeRoots: ['TXO'],
      aliases: ['TWII', '臺指選擇權', '台指選擇權'],
    },
  },
  futures: { TAIEX: [future('TX', 200, 1), future('MTX', 50, 1)] },
  ...holidays,
};
