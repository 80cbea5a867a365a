// A portfolio is its ledger. Entries are only ever added; everything else is derived from them.
import type { OptionContract } from '../market/market.ts';
import type { Instant, IsoDate, Money, Price, Rate } from '../units.ts';

export type Book = 'target' | 'hedge';

export interface Fill {
  readonly book: Book;
  /** Null for the underlying. */
  readonly contract: OptionContract | null;
  /** Contracts, or units of the underlying; negative for a sale. */
  readonly quantity: number;
  readonly price: Price;
  readonly fee: Money;
}

/** Holds from one trade until a later one replaces it. */
export interface Funding {
  readonly rate: Rate;
  /** Earned by the underlying. Negative where its futures cost carry. */
  readonly dividendYield: Rate;
}

export interface Trade {
  readonly kind: 'trade';
  readonly date: IsoDate;
  readonly purpose: 'open' | 'roll' | 'rehedge' | 'close';
  readonly spot: Price;
  readonly fills: readonly Fill[];
  readonly funding: Funding;
  /** The saved hedge whose ticket this fills. */
  readonly hedgeId?: number;
}

/** Pays out every option that expires at `expiresAt`. With the last of them, the underlying is sold at `price`. */
export interface Settlement {
  readonly kind: 'settlement';
  readonly date: IsoDate;
  readonly expiresAt: Instant;
  readonly price: Price;
  /** A proxy is that day's snapshot spot, standing in for the exchange's figure. */
  readonly source: 'official' | 'proxy';
}

/** The choice not to roll. */
export interface Hold {
  readonly kind: 'hold';
  readonly date: IsoDate;
}

export interface CashAdjustment {
  readonly kind: 'cash';
  readonly date: IsoDate;
  /** Positive is received. */
  readonly amount: Money;
  readonly note: string;
}

/** Cancels the entry that it `amends`. */
export interface Reversal {
  readonly kind: 'reversal';
  readonly date: IsoDate;
}

export type Event = Trade | Settlement | Hold | CashAdjustment;

export type LedgerEntry = (Event | Reversal) & {
  /** 1, 2, … within the portfolio, in the order written. */
  readonly number: number;
  readonly recordedAt: Instant;
  /** The snapshot that its prices came from. */
  readonly snapshotId: number | null;
  /** The entry that this one reverses or, if it is an event, reverses and replaces. */
  readonly amends: number | null;
};

export type StandingEntry = LedgerEntry & Event;

export function contractKey({ root, expiresAt, strike, type }: OptionContract): string {
  return `${root ?? ''} ${expiresAt} ${strike} ${type}`;
}

/** Those that no standing entry amends, by date. A correction takes the place of its original within the day. */
export function standingEntries(ledger: readonly LedgerEntry[]): StandingEntry[] {
  const amended = amendedBy(ledger);
  const place = (entry: LedgerEntry): number =>
    entry.amends === null ? entry.number : place(ledger[entry.amends - 1]);
  return ledger
    .filter((entry): entry is StandingEntry => entry.kind !== 'reversal' && !amended.has(entry.number))
    .sort((a, b) => a.date.localeCompare(b.date) || place(a) - place(b));
}

/** For each entry no longer in force, the one that amended it. Reversing a correction brings its original back. */
export function amendedBy(ledger: readonly LedgerEntry[]): Map<number, number> {
  const reversed = new Set(ledger.flatMap((entry) => (entry.kind === 'reversal' ? [entry.amends] : [])));
  return new Map(
    ledger.flatMap(({ amends, number }) =>
      amends === null || reversed.has(number) ? [] : [[amends, number]],
    ),
  );
}
