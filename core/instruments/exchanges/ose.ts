// The Osaka Exchange. Its holidays are the stock market's, though it has traded on some of them since 2022.
import { addDays } from '../../dates.ts';
import { listedHolidays, openDay } from './days.ts';
import { type Exchange, futuresAt, indexRouting, listingOf } from './exchange.ts';
import { expiring, quarterly } from './expiry-rules.ts';

const holidays = listedHolidays({
  2015: '0101 0102 0112 0211 0429 0504 0505 0506 0720 0921 0922 0923 1012 1103 1123 1223 1231',
  2016: '0101 0111 0211 0321 0429 0503 0504 0505 0718 0811 0919 0922 1010 1103 1123 1223',
  2017: '0102 0103 0109 0320 0503 0504 0505 0717 0811 0918 1009 1103 1123',
  2018: '0101 0102 0103 0108 0212 0321 0430 0503 0504 0716 0917 0924 1008 1123 1224 1231',
  2019: '0101 0102 0103 0114 0211 0321 0429 0430 0501 0502 0503 0506 0715 0812 0916 0923 1014 1022 1104 1231',
  2020: '0101 0102 0103 0113 0211 0224 0320 0429 0504 0505 0506 0723 0724 0810 0921 0922 1103 1123 1231',
  2021: '0101 0111 0211 0223 0429 0503 0504 0505 0722 0723 0809 0920 0923 1103 1123 1231',
  2022: '0103 0110 0211 0223 0321 0429 0503 0504 0505 0718 0811 0919 0923 1010 1103 1123',
  2023: '0102 0103 0109 0223 0321 0503 0504 0505 0717 0811 0918 1009 1103 1123',
  2024: '0101 0102 0103 0108 0212 0223 0320 0429 0503 0506 0715 0812 0916 0923 1014 1104 1231',
  2025: '0101 0102 0103 0113 0211 0224 0320 0429 0505 0506 0721 0811 0915 0923 1013 1103 1124 1231',
  2026: '0101 0102 0112 0211 0223 0320 0429 0504 0505 0506 0720 0811 0921 0922 0923 1012 1103 1123 1231',
  2027: '0101 0111 0211 0223 0322 0429 0503 0504 0505 0719 0811 0920 0923 1011 1103 1123 1231',
});
const monthlyExpiry = expiring('second-friday', 'before', holidays.isHoliday);

const usual = listingOf({
  currency: 'JPY',
  zone: 'Asia/Tokyo',
  firstQuoteTime: '08:45',
  openTime: '09:00',
  closeTime: '15:15',
  laterCloses: [{ from: '2024-11-05', time: '15:45' }],
  monthlyExpiry,
});

const future = futuresAt('OSE.JPN', {
  expiryIn: quarterly(monthlyExpiry),
  settles: { time: usual.openTime, zone: usual.zone },
});

export const ose: Exchange = {
  name: 'the Osaka Exchange',
  usual,
  products: {
    N225: {
      ...usual,
      lots: [{ size: 1000 }],
      openRoots: ['N225'],
      aliases: ['NIKKEI 225', 'NIKKEI', 'NKY', 'NK225', 'NK225E', '日経225'],
    },
  },
  futures: {
    N225: [future('N225', 1000, 10), future('N225M', 100, 5, { expiryIn: monthlyExpiry })],
  },
  ...holidays,
  // Many files give the last trading day, which is the one before the opening prices that settle a series.
  settlementDay(stated) {
    const settles = monthlyExpiry(stated.slice(0, 7));
    return stated === openDay(addDays(settles, -1), -1, holidays.isHoliday) ? settles : stated;
  },
  // The step of 1 yen has reached different prices over the years; these are on every scale.
  routing: (underlying) => indexRouting(underlying, 'OSE.JPN', (cents) => (cents <= 10_000 ? 100 : 500)),
};
