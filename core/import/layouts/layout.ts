import type { Venue } from '../../instruments/exchanges/exchanges.ts';
import type { ProductTerms } from '../../instruments/exchanges/terms.ts';
import type { IsoDate, OptionType } from '../../units.ts';
import type { Row, Table } from '../1-table/table.ts';
import type { Mapping } from '../cells/fields.ts';
import type { DateOrder, Stamp } from '../cells/stamps.ts';

/** What holds for a whole file, or for the rows under a heading, unless a row says otherwise. */
export interface Facts {
  underlying?: string;
  root?: string;
  stamp?: Stamp;
  /** A date, or a month as `parseMonth` gives it. */
  expiry?: string;
  type?: OptionType;
  spot?: number;
  multiplier?: number;
  settlesAt?: 'open' | 'close';
  /** Leaves the rows out: the contracts deliver something other than the plain underlying. */
  adjusted?: boolean;
}

/** One contract as read from its row. Figures are null where the row has none. */
export interface QuoteRow extends Facts {
  strike: number | null;
  bid: number | null;
  ask: number | null;
  last: number | null;
  settlement: number | null;
  markVol: number | null;
  bidSize: number | null;
  askSize: number | null;
  volume: number | null;
  openInterest: number | null;
  forward: number | null;
  /** The row is a future, whose `settlement` is its expiry's forward. */
  isFuture?: boolean;
  /** The row is of an evening session, whose day has rows of its own. */
  isAfterHours?: boolean;
  /** Where the expiry is written with a time and a zone. */
  expiryStamp?: Stamp;
  /** Roughly, from the day's turnover. */
  impliedMultiplier?: number;
  /** The file's own name for the day, where that differs from the stamp's. */
  tradingDay?: IsoDate;
  currency?: string;
  exercise?: ProductTerms['exercise'];
  venue?: Venue;
}

/** Reads the current row's cells by header; a column that is not there is blank. */
export interface Cells {
  text(header: string): string;
  number(header: string): number | null;
  stamp(header: string): Stamp | undefined;
}

/** The start of a table, cut at its header. */
export interface Page {
  readonly table: Table;
  readonly above: readonly Row[];
  readonly header: readonly string[];
  readonly below: readonly Row[];
  /** Whether the header has all of these, whatever their case and punctuation. */
  readonly has: (...headers: string[]) => boolean;
}

/** A vendor's way of laying out a chain: only what the general reader cannot work out. */
export interface Layout {
  readonly name: string;
  recognises(page: Page): boolean;
  /** No vendor vouches for its columns, units or shape, so they are inferred from its cells, and checked. */
  readonly isUnknown?: true;
  readonly venue?: Venue;
  /** What reading any such file assumes. */
  readonly warning?: string;
  /** Corrects the columns guessed from the header. Those that the file lacks keep the guess. */
  readonly columns?: Mapping;
  /** Offered when the file's dates could be read either way; month first by default. */
  readonly dateOrder?: DateOrder;
  /** Figures given in units of the underlying rather than in contracts. */
  readonly inUnits?: readonly ('bidSize' | 'askSize' | 'openInterest')[];
  /** Each contract bears the time of its own last quote, though the file was fetched at one moment. */
  readonly isOneMoment?: boolean;
  /** Options on a coin that are priced in dollars, and are each on one coin. */
  readonly isInCash?: boolean;
  repairHeader?(page: Page): readonly string[];
  /** From the title, footer and file name. `readStamp` asks the user where day and month could be swapped. */
  facts?(page: Page, readStamp: (text: string) => Stamp | undefined): Facts;
  /** What a heading or footer says of the rows below it; null for any other row. */
  heading?(text: string): Facts | null;
  isSynthetic?(page: Page): boolean;
  /** Returns the step that finishes each row. */
  adjuster?(page: Page): (row: QuoteRow, cells: Cells) => void;
}
