// ICE Futures Europe, in London.
import { addDays } from '../../dates.ts';
import { memoized } from '../../memo.ts';
import type { IsoDate } from '../../units.ts';
import { firstFrom, goodFriday, MONDAY, openDay } from './days.ts';
import { type Exchange, futuresAt, indexRouting, listingOf } from './exchange.ts';
import { expiring, quarterly } from './expiry-rules.ts';

/** Royal occasions, and the May holidays that were moved for them or for an anniversary. */
const ADDED =
  `2002-06-03 2002-06-04 2011-04-29 2012-06-04 2012-06-05 2020-05-08 2022-06-02 2022-06-03 2022-09-19
  2023-05-08`.split(/\s+/);
const MOVED = ['2002-05-27', '2012-05-28', '2020-05-04', '2022-05-30'];

const weekdayFrom = (date: IsoDate): IsoDate => openDay(date, 1, () => false);

const holidays = memoized((year): IsoDate[] => {
  const christmas = weekdayFrom(`${year}-12-25`);
  return [
    weekdayFrom(`${year}-01-01`),
    ...[0, 3].map((days) => addDays(goodFriday(Number(year)), days)),
    ...['05-01', '05-25', '08-25'].map((day) => firstFrom(`${year}-${day}`, MONDAY)),
    christmas,
    weekdayFrom(addDays(christmas, 1)),
    ...ADDED,
  ].filter((date) => !MOVED.includes(date));
});
const isHoliday = (date: IsoDate): boolean => holidays(date.slice(0, 4)).includes(date);
const monthlyExpiry = expiring('third-friday', 'before', isHoliday);

/** The end of the auction that settles them. */
const EXPIRY_TIME = '10:15';

const usual = listingOf({
  currency: 'GBP',
  zone: 'Europe/London',
  openTime: '08:00',
  closeTime: '16:50',
  monthlyExpiry,
});

const future = futuresAt('ICEEU', {
  expiryIn: quarterly(monthlyExpiry),
  settles: { time: EXPIRY_TIME, zone: usual.zone },
});

export const ice: Exchange = {
  name: 'ICE Futures Europe',
  usual,
  products: {
    FTSE100: {
      ...usual,
      expiryTime: EXPIRY_TIME,
      lots: [{ size: 10 }],
      closeRoots: ['ESX'],
      aliases: ['UKX', 'FTSE'],
    },
  },
  futures: { FTSE100: [future('Z', 10, 0.5)] },
  isHoliday,
  holidayYears: [2000],
  earlyClose: (date) =>
    ['12-24', '12-31'].some((day) => date === openDay(date.slice(0, 5) + day, -1, isHoliday))
      ? '12:50'
      : undefined,
  // The broker gives the size of a point in pence.
  routing: (underlying) => ({
    ...indexRouting(underlying === 'FTSE100' ? 'Z' : underlying, 'ICEEU', () => 50),
    multiplierScale: 100,
  }),
};
