// Hong Kong's futures exchange. Days lost to typhoons are not listed.
import { addDays, addMonths } from '../../dates.ts';
import type { IsoDate } from '../../units.ts';
import { listedHolidays, openDay } from './days.ts';
import { type Exchange, futuresAt, indexRouting, listingOf } from './exchange.ts';
import type { ExpiryRule } from './expiry-rules.ts';

const holidays = listedHolidays({
  2019: '0101 0205 0206 0207 0405 0419 0422 0501 0513 0607 0701 1001 1007 1225 1226',
  2020: '0101 0127 0128 0410 0413 0430 0501 0625 0701 1001 1002 1026 1225',
  2021: '0101 0212 0215 0402 0405 0406 0519 0614 0701 0922 1001 1014 1227',
  2022: '0201 0202 0203 0405 0415 0418 0502 0509 0603 0701 0912 1004 1226 1227',
  2023: '0102 0123 0124 0125 0405 0407 0410 0501 0526 0622 1002 1023 1225 1226',
  2024: '0101 0212 0213 0329 0401 0404 0501 0515 0610 0701 0918 1001 1011 1225 1226',
  2025: '0101 0129 0130 0131 0404 0418 0421 0501 0505 0701 1001 1007 1029 1225 1226',
  2026: '0101 0217 0218 0219 0403 0406 0407 0501 0525 0619 0701 1001 1019 1225',
  2027: '0101 0208 0209 0326 0329 0405 0513 0609 0701 0916 1001 1008 1227',
});
const LUNAR_EVES = [
  '2019-02-04',
  '2020-01-24',
  '2021-02-11',
  '2022-01-31',
  '2024-02-09',
  '2025-01-28',
  '2026-02-16',
  '2027-02-05',
];

const dayBefore = (date: IsoDate): IsoDate => openDay(addDays(date, -1), -1, holidays.isHoliday);
/** The trading day before the month's last. */
const monthlyExpiry: ExpiryRule = (month) => dayBefore(dayBefore(`${addMonths(month, 1)}-01`));
const EXPIRY_TIME = '16:00';

const usual = listingOf({
  currency: 'HKD',
  zone: 'Asia/Hong_Kong',
  openTime: '09:15',
  closeTime: '16:30',
  expiryTime: EXPIRY_TIME,
  monthlyExpiry,
});

const future = futuresAt('HKFE', {
  expiryIn: monthlyExpiry,
  settles: { time: EXPIRY_TIME, zone: usual.zone },
});

export const hkex: Exchange = {
  name: 'HKEX',
  usual,
  products: {
    HSI: { ...usual, lots: [{ size: 50 }], aliases: ['HANG SENG', '恒生指數', '恆生指數', '恒指'] },
  },
  futures: { HSI: [future('HSI', 50, 1), future('MHI', 10, 1)] },
  ...holidays,
  earlyClose: (date) => (/12-(24|31)$/.test(date) || LUNAR_EVES.includes(date) ? '12:30' : undefined),
  routing: (underlying) => indexRouting(underlying, 'HKFE', () => 100),
};
