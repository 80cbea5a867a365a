// The National Stock Exchange of India.
import type { IsoDate } from '../../units.ts';
import { isQuarterEnd, listedHolidays } from './days.ts';
import { type Exchange, type FutureListing, futuresAt, listingOf } from './exchange.ts';
import { expiring, type ExpiryRule } from './expiry-rules.ts';

const holidays = listedHolidays({
  2020: '0221 0310 0402 0406 0410 0414 0501 0525 1002 1116 1130 1225',
  2021: '0126 0311 0329 0402 0414 0421 0513 0721 0819 0910 1015 1105 1119',
  2022: '0126 0301 0318 0414 0415 0503 0809 0815 0831 1005 1026 1108',
  2023: '0126 0307 0330 0404 0407 0414 0501 0629 0815 0919 1002 1024 1114 1127 1225',
  2024: '0122 0126 0308 0325 0329 0411 0417 0501 0520 0617 0717 0815 1002 1115 1120 1225',
  2025: '0226 0314 0331 0410 0414 0418 0501 0815 0827 1002 1022 1105 1225',
  2026: '0115 0126 0303 0326 0331 0403 0414 0501 0528 0626 0914 1002 1020 1110 1124 1225',
});

const monthlyExpiry: ExpiryRule = (month) =>
  expiring(month >= '2025-09' ? 'last-tuesday' : 'last-thursday', 'before', holidays.isHoliday)(month);

/** These are listed years ahead, and take a new lot some weeks after new series do. */
const isLongDated = (expiry: IsoDate): boolean => isQuarterEnd(expiry.slice(0, 7)) && expiry.slice(8) >= '22';
const JANUARY_2025 = '2025-01-30';

const usual = listingOf({
  currency: 'INR',
  zone: 'Asia/Kolkata',
  openTime: '09:15',
  closeTime: '15:30',
  laterCloses: [{ from: '2026-08-03', time: '15:40' }],
});

const products: Exchange['products'] = {
  NIFTY: {
    ...usual,
    monthlyExpiry,
    aliases: ['NIFTY 50', 'NIFTY50', 'NSEI'],
    lots: [
      { size: 200 },
      { size: 100, from: '2005-04-01' },
      { size: 50, from: '2007-02-23' },
      { size: 25, from: '2014-10-31' },
      { size: 75, from: '2015-08-28', expiriesFrom: '2015-11-01' },
      { size: 50, from: '2021-04-30', expiriesFrom: '2021-07-23' },
      { size: 25, from: '2024-04-26' },
      {
        size: 75,
        from: '2024-11-21',
        expiriesFrom: '2025-01-01',
        except: (expiry) => expiry === JANUARY_2025 || isLongDated(expiry),
      },
      { size: 75, from: '2024-12-27', except: (expiry) => expiry === JANUARY_2025 },
      { size: 65, from: '2025-10-29', expiriesFrom: '2026-01-01', except: isLongDated },
      { size: 65, from: '2025-12-31' },
    ],
  },
  BANKNIFTY: {
    ...usual,
    aliases: ['NIFTY BANK', 'NSEBANK'],
    lots: [
      { size: 25 },
      { size: 30, from: '2015-08-28', expiriesFrom: '2015-11-01' },
      { size: 40, from: '2016-04-29', expiriesFrom: '2016-07-01' },
      { size: 20, from: '2018-10-26' },
      { size: 25, from: '2020-05-04', expiriesFrom: '2020-07-24' },
      { size: 15, from: '2023-04-28', expiriesFrom: '2023-07-21' },
      { size: 30, from: '2024-11-21', expiriesFrom: '2025-02-01', except: isLongDated },
      { size: 30, from: '2024-12-26', expiriesFrom: '2025-02-01' },
      { size: 35, from: '2025-04-25', expiriesFrom: '2025-07-01' },
      { size: 30, from: '2025-10-29', expiriesFrom: '2026-01-01', except: isLongDated },
      { size: 30, from: '2025-12-31' },
    ],
  },
  FINNIFTY: {
    ...usual,
    lots: [
      { size: 40 },
      { size: 25, from: '2024-04-26', expiriesFrom: '2024-07-24' },
      { size: 65, from: '2024-11-21', expiriesFrom: '2025-02-01' },
      { size: 60, from: '2025-10-29', expiriesFrom: '2026-01-01' },
    ],
  },
};

const BROKER_SYMBOLS = new Map([
  ['NIFTY', 'NIFTY50'],
  ['FINNIFTY', 'NSEFIN'],
]);
const brokerSymbol = (underlying: string): string => BROKER_SYMBOLS.get(underlying) ?? underlying;

// The tick has been 0.05, 0.1 and 0.2, and a price in steps of 0.2 is on all of them.
const futureOn = (root: string): FutureListing =>
  futuresAt('NSE', { expiryIn: monthlyExpiry, symbol: brokerSymbol(root) })(root, 'lot', 0.2);

export const nse: Exchange = {
  name: 'NSE',
  usual,
  products,
  futures: Object.fromEntries(Object.keys(products).map((name) => [name, [futureOn(name)]])),
  ...holidays,
  // Budget days, Diwali's sessions and tests of the recovery site.
  weekendSessions:
    `2015-02-28 2016-10-30 2019-10-27 2020-02-01 2020-11-14 2023-11-12 2024-01-20 2024-03-02 2024-05-18
    2025-02-01 2026-02-01 2026-11-08`.split(/\s+/),
  routing: (underlying) => ({
    symbol: brokerSymbol(underlying),
    exchange: 'NSE',
    countsUnits: true,
    isShare: false,
    mayBeFiner: false,
    tickAt: () => 5,
  }),
};
