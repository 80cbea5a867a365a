import type { Instant, IsoDate, OptionType, Price, Volatility } from '../units.ts';

/** One contract as the vendor gave it. Prices are in the strike's currency; null means not given. */
export interface Quote {
  readonly type: OptionType;
  readonly strike: Price;
  readonly bid: Price | null;
  readonly ask: Price | null;
  /** The last trade or close. Stale unless `volume` is positive. */
  readonly last: Price | null;
  /** The exchange's settlement or mark price. */
  readonly settlement: Price | null;
  /** The exchange's own mark vol, kept only where it is the official mark. */
  readonly markVol: Volatility | null;
  /** In contracts. */
  readonly bidSize: number | null;
  readonly askSize: number | null;
  readonly volume: number | null;
  readonly openInterest: number | null;
}

/** The contracts of one root and expiry. SPX and SPXW on one date are two series. */
export interface Series {
  readonly root: string;
  readonly expiry: IsoDate;
  /** When the settlement price is fixed. */
  readonly expiresAt: Instant;
  /** Whether it settles on the opening or the closing prices of its expiry. */
  readonly settlesAt: 'open' | 'close';
  /** Units of the underlying per contract. */
  readonly multiplier: number;
  /** The price of this expiry's future, where the file has it. */
  readonly statedForward: Price | null;
  /** By strike, the call before the put. */
  readonly quotes: readonly Quote[];
}

export interface ProductTerms {
  readonly currency: string;
  readonly exercise: 'european' | 'american';
  /** The exchange's IANA zone. */
  readonly zone: string;
  /** `HH:MM` in that zone: when an option that settles at the close, or an OTC one, expires. */
  readonly closeTime: string;
}

export interface SourceFile {
  readonly name: string;
  readonly sha256: string;
  readonly layout: string;
}

/** One underlying's chain at one moment: a stored fact that never changes. */
export interface Snapshot {
  readonly underlying: string;
  /** The trading day that the prices belong to. */
  readonly date: IsoDate;
  readonly asOf: Instant;
  /** As the file or the user gave it; it can be stale. */
  readonly statedSpot: Price | null;
  readonly terms: ProductTerms;
  /** By `expiresAt`, then root. */
  readonly series: readonly Series[];
  readonly sources: readonly SourceFile[];
  readonly warnings: readonly string[];
  /** Generated, not market data. Labelled so wherever it is shown. */
  readonly synthetic: boolean;
}
