// The Korea Exchange.
import { listedHolidays } from './days.ts';
import { type Exchange, futuresAt, indexRouting, listingOf } from './exchange.ts';
import { expiring, quarterly } from './expiry-rules.ts';

const holidays = listedHolidays({
  2018: '0101 0215 0216 0301 0501 0507 0522 0606 0613 0815 0924 0925 0926 1003 1009 1225 1231',
  2019: '0101 0204 0205 0206 0301 0501 0506 0606 0815 0912 0913 1003 1009 1225 1231',
  2020: '0101 0124 0127 0415 0430 0501 0505 0817 0930 1001 1002 1009 1225 1231',
  2021: '0101 0211 0212 0301 0505 0519 0816 0920 0921 0922 1004 1011 1231',
  2022: '0131 0201 0202 0301 0309 0505 0601 0606 0815 0909 0912 1003 1010 1230',
  2023: '0123 0124 0301 0501 0505 0529 0606 0815 0928 0929 1002 1003 1009 1225 1229',
  2024: '0101 0209 0212 0301 0410 0501 0506 0515 0606 0815 0916 0917 0918 1001 1003 1009 1225 1231',
  2025: '0101 0127 0128 0129 0130 0303 0501 0505 0506 0603 0606 0815 1003 1006 1007 1008 1009 1225 1231',
  2026: '0101 0216 0217 0218 0302 0501 0505 0525 0603 0717 0817 0924 0925 1005 1009 1225 1231',
  2027: '0101 0208 0209 0301 0503 0505 0513 0719 0816 0914 0915 0916 1004 1011 1227 1231',
});
const monthlyExpiry = expiring('second-thursday', 'before', holidays.isHoliday);
const EXPIRY_TIME = '15:20';

const usual = listingOf({
  currency: 'KRW',
  zone: 'Asia/Seoul',
  openTime: '08:45',
  closeTime: '15:45',
  expiryTime: EXPIRY_TIME,
  monthlyExpiry,
});

/** When every size was halved. */
const HALVED = '2017-03-27';

const future = futuresAt('KSE', {
  from: HALVED,
  expiryIn: quarterly(monthlyExpiry),
  settles: { time: EXPIRY_TIME, zone: usual.zone },
});

export const krx: Exchange = {
  name: 'the Korea Exchange',
  usual,
  products: {
    KOSPI200: {
      ...usual,
      lots: [
        { size: 500_000, from: '2012-06-15' },
        { size: 250_000, from: HALVED },
      ],
      aliases: ['K200', 'KS200', 'KOSPI2', '코스피200', '코스피200 옵션'],
    },
  },
  futures: {
    KOSPI200: [future('K200', 250_000, 0.05), future('K200M', 50_000, 0.02, { expiryIn: monthlyExpiry })],
  },
  ...holidays,
  routing: (underlying) =>
    indexRouting(underlying === 'KOSPI200' ? 'K200' : underlying, 'KSE', (cents) => (cents < 1000 ? 1 : 5)),
};
