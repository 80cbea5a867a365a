import type { IsoDate, Price } from '../../units.ts';
import type { Holidays } from './days.ts';
import type { ExpiryRule } from './expiry-rules.ts';
import type { ProductTerms } from './terms.ts';

export interface LotSize {
  readonly size: number;
  /** The first trading day with this size, and the first expiry that had it. */
  readonly from?: IsoDate;
  readonly expiriesFrom?: IsoDate;
  /** Series that were already listed, and kept the size before. */
  readonly except?: (expiry: IsoDate) => boolean;
}

/** One product's terms, as its exchange lists them. */
export interface Listing extends ProductTerms {
  /** When quotes begin to move; null for a market that never closes. */
  readonly firstQuoteTime: string | null;
  /** Since `from`, quotes begin at `time` on the evening before. */
  readonly eveningOpen?: { readonly from: IsoDate; readonly time: string };
  /** Later changes to `closeTime`, oldest first. */
  readonly laterCloses?: readonly { readonly from: IsoDate; readonly time: string }[];
  /** When a series that does not settle at the open expires, where the day's trading goes on after that. */
  readonly expiryTime?: string;
  /** Of the standard series. Absent where that has followed no one rule. */
  readonly monthlyExpiry?: ExpiryRule;
  /** When a series that settles at the open expires. */
  readonly openTime: string;
  /** Oldest first. Empty where the exchange has no usual size. */
  readonly lots: readonly LotSize[];
  /** The least part of a contract that can be traded; 1 if absent. */
  readonly lotStep?: number;
  /** Set for European options on a fund, whose shares can be held. */
  readonly isShare?: true;
  /** Where there are both, the first of each is the one in use today. */
  readonly openRoots: readonly string[];
  readonly closeRoots: readonly string[];
  /** What else vendors call it. */
  readonly aliases: readonly string[];
}

/** Unless `terms` say otherwise: European, quoted from the open, and with no usual lot, roots or other names. */
export function listingOf(
  terms: Pick<Listing, 'currency' | 'zone' | 'openTime' | 'closeTime'> & Partial<Listing>,
): Listing {
  const unnamed = { openRoots: [], closeRoots: [], aliases: [] };
  return { ...unnamed, exercise: 'european', firstQuoteTime: terms.openTime, lots: [], ...terms };
}

/** How Interactive Brokers names an underlying's options, and the prices at which they trade. */
export interface Routing {
  readonly symbol: string;
  readonly exchange: string;
  /** Whether the broker counts units, with a multiplier of 1, and not lots. */
  readonly countsUnits: boolean;
  /** Whether the underlying itself is a share or a fund that an order can buy. */
  readonly isShare: boolean;
  /** Whether its options may trade in finer steps than `tickAt` gives. */
  readonly mayBeFiner: boolean;
  /** Set where the broker's trading classes are not the roots here, so that an order must name none. */
  readonly omitsClass?: boolean;
  /** The broker's multiplier over the exchange's, for options and futures alike; 1 if absent. */
  readonly multiplierScale?: number;
  /** In cents, at a price in cents. */
  readonly tickAt: (cents: number) => number;
}

export interface FutureListing {
  readonly root: string;
  /** Units of the underlying per contract; `lot` where size and expiry are those of that month's last options. */
  readonly multiplier: number | 'lot';
  /** Its first trading day, where that is recent. */
  readonly from?: IsoDate;
  /** For a month, `YYYY-MM`: the expiry unless that is a holiday, or null if none is listed. */
  expiryIn(month: string): IsoDate | null;
  /** When it settles, if not at the options' close. */
  readonly settles?: { readonly time: string; readonly zone: string };
  /** Its quoted price over the underlying's, as ES is ten times XSP; 1 if absent. Sizes and stored prices are the underlying's. */
  readonly priceScale?: number;
  /** Of its quoted price. */
  readonly tick: Price;
  /** Its names at Interactive Brokers; absent where the broker sends no orders. */
  readonly broker?: { readonly symbol: string; readonly exchange: string };
}

type FutureTerms = Partial<Pick<FutureListing, 'from' | 'expiryIn' | 'settles'>> & { symbol?: string };

/**
 * Lists futures that have the `shared` terms unless they give their `own`. The broker sends their orders to
 * `exchange`, if there is one, under their root unless it has a `symbol` for them.
 */
export function futuresAt(
  exchange: string | null,
  shared: Pick<FutureListing, 'expiryIn'> & FutureTerms,
): (root: string, multiplier: FutureListing['multiplier'], tick: Price, own?: FutureTerms) => FutureListing {
  return (root, multiplier, tick, own) => {
    const { symbol = root, ...terms } = { ...shared, ...own };
    return { root, multiplier, tick, ...terms, broker: exchange ? { symbol, exchange } : undefined };
  };
}

/** All that is known of one exchange. */
export interface Exchange extends Holidays {
  readonly name: string;
  /** For a product that is not among `products`. */
  readonly usual: Listing;
  readonly products: Readonly<Record<string, Listing>>;
  /** By product, the largest first. */
  readonly futures?: Readonly<Record<string, readonly FutureListing[]>>;
  /** Saturdays and Sundays on which it traded. */
  readonly weekendSessions?: readonly IsoDate[];
  /** The closing time of a half day. */
  earlyClose?(date: IsoDate): string | undefined;
  /** The day whose prices settle a series, where files state another. */
  settlementDay?(stated: IsoDate): IsoDate;
  /** Absent where the broker sends no orders. */
  routing?(underlying: string, terms: ProductTerms): Routing;
}

/** For an index whose options the broker finds by symbol, expiry and size. */
export function indexRouting(symbol: string, exchange: string, tickAt: Routing['tickAt']): Routing {
  return {
    symbol,
    exchange,
    countsUnits: false,
    isShare: false,
    mayBeFiner: false,
    omitsClass: true,
    tickAt,
  };
}
