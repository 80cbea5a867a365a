// The US options exchanges, which share their calendar and their clearing house.
import { addDays, addMonths, weekday } from '../../dates.ts';
import { memoized } from '../../memo.ts';
import type { IsoDate } from '../../units.ts';
import { firstFrom, goodFriday, MONDAY, openDay, SATURDAY, SUNDAY, THURSDAY } from './days.ts';
import { type Exchange, type FutureListing, futuresAt, type Listing, listingOf } from './exchange.ts';
import { expiring, type ExpiryRule, quarterly } from './expiry-rules.ts';

function observed(date: IsoDate): IsoDate {
  return addDays(date, weekday(date) === SATURDAY ? -1 : weekday(date) === SUNDAY ? 1 : 0);
}

/** Days of mourning, the attacks of 2001 and a hurricane. */
const CLOSURES =
  `1994-04-27 2001-09-11 2001-09-12 2001-09-13 2001-09-14 2004-06-11 2007-01-02 2012-10-29 2012-10-30
  2018-12-05 2025-01-09`.split(/\s+/);

const thanksgiving = (year: string): IsoDate => firstFrom(`${year}-11-22`, THURSDAY);

const holidays = memoized((year): IsoDate[] => [
  ...['01-01', '07-04', '12-25', ...(year >= '2022' ? ['06-19'] : [])].map((day) =>
    observed(`${year}-${day}`),
  ),
  ...['02-15', '05-25', '09-01', ...(year >= '1998' ? ['01-15'] : [])].map((day) =>
    firstFrom(`${year}-${day}`, MONDAY),
  ),
  thanksgiving(year),
  goodFriday(Number(year)),
  ...CLOSURES.filter((date) => date.startsWith(year)),
]);
const isHoliday = (date: IsoDate): boolean => holidays(date.slice(0, 4)).includes(date);

const halfDays = memoized((year): IsoDate[] => [
  // Until 2013, a Thursday's holiday shortened the day after it and not the day before.
  `${year}-07-${year < '2013' && weekday(`${year}-07-04`) === THURSDAY ? '05' : '03'}`,
  addDays(thanksgiving(year), 1),
  `${year}-12-24`,
]);

const thirdFriday = expiring('third-friday', 'before', isHoliday);
/** Thirty days before the next month's SPX options. */
const vixExpiry: ExpiryRule = (month) =>
  openDay(addDays(thirdFriday(addMonths(month, 1)), -30), -1, isHoliday);

const stock = listingOf({
  currency: 'USD',
  exercise: 'american',
  zone: 'America/New_York',
  openTime: '09:30',
  closeTime: '16:00',
  monthlyExpiry: thirdFriday,
  lots: [{ size: 100 }],
});
const index: Listing = { ...stock, exercise: 'european' };
const overnight: Listing = {
  ...index,
  firstQuoteTime: '03:00',
  eveningOpen: { from: '2021-11-21', time: '20:15' },
};

const products: Exchange['products'] = {
  SPX: {
    ...overnight,
    openRoots: ['SPX'],
    closeRoots: ['SPXW', 'SPXPM', 'SPXQ'],
    aliases: ['GSPC', 'S&P 500', 'SP500', 'STANDARD & POORS 500'],
  },
  XSP: overnight,
  NDX: {
    ...index,
    openRoots: ['NDX'],
    closeRoots: ['NDXP'],
    aliases: ['IUXX', 'NASDAQ 100', 'NASDAQ-100'],
  },
  RUT: { ...index, openRoots: ['RUT'], closeRoots: ['RUTW', 'RUTQ'], aliases: ['IUX', 'RUSSELL 2000'] },
  DJX: { ...index, openRoots: ['DJX'], closeRoots: ['DJXW'] },
  XEO: index,
  XND: index,
  MRUT: index,
  VIX: { ...overnight, openRoots: ['VIX', 'VIXW'], monthlyExpiry: vixExpiry },
  OEX: stock,
  SPY: stock,
  QQQ: stock,
  IWM: stock,
  DIA: stock,
  DEMO: index,
};

const atTheOpen = { expiryIn: quarterly(thirdFriday), settles: { time: '09:30', zone: stock.zone } };
const [cme, cbot, cfe] = ['CME', 'CBOT', 'CFE'].map((exchange) => futuresAt(exchange, atTheOpen));
const MICRO = { from: '2019-05-06' };

const onSpx = [cme('ES', 50, 0.25), cme('MES', 5, 0.25, MICRO)];
const onNdx = [cme('NQ', 20, 0.25), cme('MNQ', 2, 0.25, MICRO)];
const onRut = [cme('RTY', 50, 0.1, { from: '2017-07-10' }), cme('M2K', 5, 0.1, MICRO)];
const onDow = [cbot('YM', 5, 1, { from: '2002-04-05' }), cbot('MYM', 0.5, 1, MICRO)];

/** For options on a tenth or a hundredth of the future's index. */
const scaled = (listings: readonly FutureListing[], priceScale: number): FutureListing[] =>
  listings.map((listing) => ({
    ...listing,
    priceScale,
    multiplier: Number(listing.multiplier) * priceScale,
  }));

const futures: Exchange['futures'] = {
  SPX: onSpx,
  XSP: scaled(onSpx, 10),
  NDX: onNdx,
  XND: scaled(onNdx, 100),
  RUT: onRut,
  MRUT: scaled(onRut, 10),
  DJX: scaled(onDow, 100),
  VIX: [cfe('VX', 1000, 0.05, { expiryIn: vixExpiry, symbol: 'VIX' })],
  DEMO: [cme('DEMOF', 50, 0.25), cme('DEMOM', 5, 0.25)],
};

const PENNY_CLASSES = ['SPY', 'QQQ', 'IWM', 'XSP'];
const NICKEL_CLASSES = ['SPX'];

export const us: Exchange = {
  name: 'US exchanges',
  usual: stock,
  products,
  futures,
  isHoliday,
  holidayYears: [1990],
  earlyClose: (date) => (halfDays(date.slice(0, 4)).includes(date) ? '13:00' : undefined),
  // Until 2015 options expired on a Saturday.
  settlementDay: (stated) =>
    stated < '2016' && weekday(stated) === SATURDAY ? openDay(stated, -1, isHoliday) : stated,
  routing(underlying, { exercise }) {
    const isPenny = PENNY_CLASSES.includes(underlying);
    return {
      symbol: underlying.replace('.', ' '),
      exchange: 'SMART',
      countsUnits: false,
      isShare: exercise === 'american' && underlying !== 'OEX',
      mayBeFiner: !isPenny && !NICKEL_CLASSES.includes(underlying),
      tickAt: (cents) => (isPenny ? 1 : cents < 300 ? 5 : 10),
    };
  },
};
