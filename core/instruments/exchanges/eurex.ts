// Eurex, in Frankfurt.
import { addDays } from '../../dates.ts';
import { memoized } from '../../memo.ts';
import type { IsoDate } from '../../units.ts';
import { goodFriday } from './days.ts';
import { type Exchange, futuresAt, indexRouting, listingOf } from './exchange.ts';
import { expiring, quarterly } from './expiry-rules.ts';

const holidays = memoized((year): IsoDate[] => [
  ...['01-01', '05-01', '12-24', '12-25', '12-26', '12-31'].map((day) => `${year}-${day}`),
  ...[0, 3].map((days) => addDays(goodFriday(Number(year)), days)),
]);
const isHoliday = (date: IsoDate): boolean => holidays(date.slice(0, 4)).includes(date);
const monthlyExpiry = expiring('third-friday', 'before', isHoliday);

const usual = listingOf({
  currency: 'EUR',
  zone: 'Europe/Berlin',
  openTime: '08:50',
  closeTime: '17:30',
  monthlyExpiry,
});

/** The one settles on the average of the ten minutes to noon, the other on Xetra's midday auction. */
const [STOXX_EXPIRY, DAX_EXPIRY] = ['12:00', '13:00'];
const MICRO = { from: '2021-04-19' };

const brokerSymbol = (underlying: string): string => (underlying === 'SX5E' ? 'ESTX50' : underlying);

const futureOn = (underlying: string, time: string) =>
  futuresAt('EUREX', {
    expiryIn: quarterly(monthlyExpiry),
    settles: { time, zone: usual.zone },
    symbol: brokerSymbol(underlying),
  });
const [onStoxx, onDax] = [futureOn('SX5E', STOXX_EXPIRY), futureOn('DAX', DAX_EXPIRY)];

export const eurex: Exchange = {
  name: 'Eurex',
  usual,
  products: {
    SX5E: {
      ...usual,
      expiryTime: STOXX_EXPIRY,
      lots: [{ size: 10 }],
      closeRoots: ['OESX'],
      aliases: ['ESTX50', 'STOXX50E', 'EURO STOXX 50', 'EURO STOXX', 'DJ EURO STOXX 50'],
    },
    DAX: {
      ...usual,
      expiryTime: DAX_EXPIRY,
      lots: [{ size: 5 }],
      closeRoots: ['ODAX'],
      aliases: ['GDAXI', 'DAX 40', 'DAX 30'],
    },
  },
  futures: {
    SX5E: [onStoxx('FESX', 10, 1), onStoxx('FSXE', 1, 0.5, MICRO)],
    DAX: [onDax('FDAX', 25, 1), onDax('FDXM', 5, 1, { from: '2015-10-28' }), onDax('FDXS', 1, 1, MICRO)],
  },
  isHoliday,
  holidayYears: [2002],
  routing: (underlying) => indexRouting(brokerSymbol(underlying), 'EUREX', () => 10),
};
