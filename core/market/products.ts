import type { IsoDate } from '../units.ts';
import type { ProductTerms } from './snapshot.ts';

export type Venue = 'us' | 'nse' | 'deribit';

export interface LotSize {
  readonly size: number;
  /** The first trading day with this size, and the first expiry that had it. */
  readonly from?: IsoDate;
  readonly expiriesFrom?: IsoDate;
}

export interface Product extends ProductTerms {
  readonly name: string;
  readonly venue: Venue;
  /** False where these terms are only the venue's usual ones. */
  readonly known: boolean;
  /** When quotes begin to move; null for a market that never closes. */
  readonly firstQuoteTime: string | null;
  /** When a series that settles at the open expires. */
  readonly openTime: string;
  /** Oldest first. Empty where the venue has no usual size. */
  readonly lots: readonly LotSize[];
  /** Where there are both, the first of each is the one in use today. */
  readonly openRoots: readonly string[];
  readonly closeRoots: readonly string[];
  /** What else vendors call it. */
  readonly aliases: readonly string[];
}

type Traits = Omit<Product, 'name' | 'known'>;

const unnamed = { openRoots: [], closeRoots: [], aliases: [] };

const VENUES: Record<Venue, Traits> = {
  us: {
    ...unnamed,
    venue: 'us',
    currency: 'USD',
    exercise: 'american',
    zone: 'America/New_York',
    firstQuoteTime: '09:30',
    openTime: '09:30',
    closeTime: '16:00',
    lots: [{ size: 100 }],
  },
  nse: {
    ...unnamed,
    venue: 'nse',
    currency: 'INR',
    exercise: 'european',
    zone: 'Asia/Kolkata',
    firstQuoteTime: '09:15',
    openTime: '09:15',
    closeTime: '15:30',
    lots: [],
  },
  deribit: {
    ...unnamed,
    venue: 'deribit',
    currency: 'USD',
    exercise: 'european',
    zone: 'UTC',
    firstQuoteTime: null,
    openTime: '08:00',
    closeTime: '08:00',
    lots: [{ size: 1 }],
  },
};

const usIndex: Traits = { ...VENUES.us, exercise: 'european' };
const overnight: Traits = { ...usIndex, firstQuoteTime: '03:00' };

const KNOWN: Record<string, Traits> = {
  SPX: {
    ...overnight,
    openRoots: ['SPX'],
    closeRoots: ['SPXW', 'SPXPM', 'SPXQ'],
    aliases: ['GSPC', 'S&P 500', 'SP500', 'STANDARD & POORS 500'],
  },
  XSP: overnight,
  NDX: {
    ...usIndex,
    openRoots: ['NDX'],
    closeRoots: ['NDXP'],
    aliases: ['IUXX', 'NASDAQ 100', 'NASDAQ-100'],
  },
  RUT: { ...usIndex, openRoots: ['RUT'], closeRoots: ['RUTW', 'RUTQ'], aliases: ['IUX', 'RUSSELL 2000'] },
  DJX: { ...usIndex, openRoots: ['DJX'], closeRoots: ['DJXW'] },
  XEO: usIndex,
  XND: usIndex,
  MRUT: usIndex,
  VIX: { ...overnight, openRoots: ['VIX', 'VIXW'] },
  OEX: VENUES.us,
  SPY: VENUES.us,
  QQQ: VENUES.us,
  IWM: VENUES.us,
  DIA: VENUES.us,
  NIFTY: {
    ...VENUES.nse,
    aliases: ['NIFTY 50', 'NIFTY50', 'NSEI'],
    lots: [
      { size: 200 },
      { size: 100, from: '2005-04-01' },
      { size: 50, from: '2007-02-23' },
      { size: 25, from: '2014-10-31' },
      { size: 75, from: '2015-08-28', expiriesFrom: '2015-11-01' },
      { size: 50, from: '2021-04-30', expiriesFrom: '2021-07-23' },
      { size: 25, from: '2024-04-26' },
      { size: 75, from: '2024-11-21', expiriesFrom: '2025-01-01' },
      { size: 65, from: '2025-10-29', expiriesFrom: '2026-01-01' },
    ],
  },
  BANKNIFTY: {
    ...VENUES.nse,
    aliases: ['NIFTY BANK', 'NSEBANK'],
    lots: [
      { size: 25 },
      { size: 30, from: '2015-08-28', expiriesFrom: '2015-11-01' },
      { size: 40, from: '2016-04-29', expiriesFrom: '2016-07-01' },
      { size: 20, from: '2018-10-26' },
      { size: 25, from: '2020-05-04', expiriesFrom: '2020-07-24' },
      { size: 15, from: '2023-04-28', expiriesFrom: '2023-07-21' },
      { size: 30, from: '2024-11-21', expiriesFrom: '2025-02-01' },
      { size: 35, from: '2025-04-25', expiriesFrom: '2025-07-01' },
      { size: 30, from: '2025-10-29', expiriesFrom: '2026-01-01' },
    ],
  },
  FINNIFTY: {
    ...VENUES.nse,
    lots: [
      { size: 40 },
      { size: 25, from: '2024-04-26', expiriesFrom: '2024-07-24' },
      { size: 65, from: '2024-11-21', expiriesFrom: '2025-02-01' },
      { size: 60, from: '2025-10-29', expiriesFrom: '2026-01-01' },
    ],
  },
  BTC: { ...VENUES.deribit, aliases: ['XBT', 'BTCUSD', 'BTC-USD'] },
  ETH: { ...VENUES.deribit, aliases: ['ETHUSD', 'ETH-USD'] },
  DEMO: usIndex,
};

const NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries(KNOWN).flatMap(([name, { aliases, openRoots, closeRoots }]) =>
    [name, ...aliases, ...openRoots, ...closeRoots].map((alias) => [alias, name] as const),
  ),
);

/** One name for an underlying, whoever wrote it: ^SPX, $SPX.X, SPXW and "S&P 500 Index" are SPX. */
export function underlyingName(text: string): string {
  const bare = text
    .normalize('NFKC')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .toUpperCase()
    .replace(/^(I:|[\^$_.])|\.X?$|( [A-Z]{2})? (INDEX|EQUITY)$/g, '');
  return NAMES.get(bare) ?? (bare || text);
}

export function isKnownProduct(name: string): boolean {
  return Object.hasOwn(KNOWN, name);
}

/** A product that is not in the table gets the usual terms of `venue`. */
export function productOf(name: string, venue: Venue = 'us'): Product {
  const known = isKnownProduct(name);
  return { ...(known ? KNOWN[name] : VENUES[venue]), name, known };
}

export function lotOn({ lots }: Product, date: IsoDate, expiry: IsoDate): LotSize | undefined {
  return lots.findLast(({ from = '', expiriesFrom = '' }) => from <= date && expiriesFrom <= expiry);
}
