import { badInput } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { expiryInMonth, knowsHolidays, settlementDay } from '../../instruments/calendar.ts';
import { EXPIRY_RULE_NAMES } from '../../instruments/exchanges/expiry-rules.ts';
import { type Product, underlyingName } from '../../instruments/products.ts';
import { type SeriesKind, seriesKind } from '../../instruments/series.ts';
import { QUOTE_WIDTH } from '../../market/packed-snapshot.ts';
import type { SourceFile } from '../../market/snapshot.ts';
import { detached, memoized } from '../../memo.ts';
import type { IsoDate, Price } from '../../units.ts';
import { LIMITS } from '../1-table/limits.ts';
import type { CompleteRow } from '../3-rows/read-rows.ts';
import type { Cause, SkipLog } from '../3-rows/skipped.ts';
import { type Session, sessionAt, wholeDayOf } from '../cells/sessions.ts';
import { isMonth, type Stamp } from '../cells/stamps.ts';
import type { Layout, QuoteRow } from '../layouts/layout.ts';
import { type ImportSettings, Unanswered } from '../settings/settings.ts';
import { productFor } from './contract-terms.ts';
import type { Cures } from './quality.ts';

/** A draft's row is a packed quote followed by these. */
export const EXTRA = {
  line: QUOTE_WIDTH,
  rank: QUOTE_WIDTH + 1,
  spot: QUOTE_WIDTH + 2,
  forward: QUOTE_WIDTH + 3,
} as const;
const DRAFT_WIDTH = QUOTE_WIDTH + 4;

/** Stands for an underlying that is still to be asked for. */
export const UNNAMED = '?';

export interface SeriesDraft extends SeriesKind {
  readonly expiry: IsoDate;
  multiplier: number | undefined;
  readonly impliedMultipliers: number[];
  /** `DRAFT_WIDTH` figures for each row: far smaller than an object each. */
  readonly values: number[];
}

/** What the days of one table share. */
export interface Origin {
  readonly source: SourceFile;
  readonly layout: Layout;
  readonly synthetic: boolean;
  readonly warnings: string[];
  /** What to do if its bids and asks, or its calls and puts, prove to be swapped. */
  readonly cures: Cures;
}

/** One table's rows for one underlying and day. */
export interface DayDraft extends Pick<QuoteRow, 'currency' | 'exercise'> {
  readonly origin: Origin;
  readonly product: Product;
  /** The latest of its rows'; null if the file states no date. */
  session: Session | null;
  readonly series: Map<string, SeriesDraft>;
  /** Settlement prices by expiry. */
  readonly futures: Map<IsoDate, Price>;
}

export interface DraftContext {
  readonly settings: ImportSettings;
  readonly skipped: SkipLog;
  /** Rows left out for each underlying other than the one asked for. */
  readonly unwanted: Map<string, number>;
  quoteCount: number;
}

interface Place {
  readonly row: CompleteRow;
  readonly product: Product;
  readonly session: Session | null;
  readonly series: SeriesDraft;
}

/** Rows mostly come a series at a time, so the last row's place saves looking one up. */
function isSameSeries(a: CompleteRow, b: CompleteRow): boolean {
  return (
    a.expiry === b.expiry &&
    a.stamp === b.stamp &&
    a.root === b.root &&
    a.underlying === b.underlying &&
    a.settlesAt === b.settlesAt &&
    !a.adjusted &&
    !a.isAfterHours &&
    !a.isFuture
  );
}

/** Sorts one table's rows by underlying, day and series. */
export class DraftBuilder {
  readonly days = new Map<string, DayDraft>();
  private readonly origin: Origin;
  private readonly context: DraftContext;
  private readonly unnamed: () => string;
  private readonly wanted: string | undefined;
  private readonly nameOf = memoized(underlyingName);
  private readonly products = new Map<string, Product>();
  private readonly kinds = new Map<string, SeriesKind & { expiry: IsoDate; key: string }>();
  private last: Place | null = null;
  private recent: { stamp?: Stamp; product?: Product; session: Session | null } = { session: null };

  /** `unnamed` gives the underlying of rows that name none. */
  constructor(origin: Origin, context: DraftContext, unnamed: () => string) {
    this.origin = origin;
    this.context = context;
    this.unnamed = unnamed;
    this.wanted = context.settings.underlying && underlyingName(context.settings.underlying);
  }

  add(row: CompleteRow, line: number): void {
    const place = this.last && isSameSeries(row, this.last.row) ? this.last : this.placeOf(row, line);
    if (!place) return;
    const { product, series, session } = (this.last = place);
    if (row.multiplier && series.multiplier && row.multiplier !== series.multiplier) {
      // An adjustment leaves contracts of an odd size beside the standard ones, and either may come first.
      const isStandard = (size: number): boolean => product.lots.some((lot) => lot.size === size);
      const [kept, odd] =
        isStandard(row.multiplier) && !isStandard(series.multiplier)
          ? [row.multiplier, series.multiplier]
          : [series.multiplier, row.multiplier];
      const reason = `contract size ${odd}, where its expiry has ${kept}`;
      if (odd === row.multiplier) return void this.leaveOut(line, 'adjusted', reason);
      for (const earlier of figuresAt(series, EXTRA.line)) this.leaveOut(earlier, 'adjusted', reason);
      series.values.length = 0;
      series.multiplier = kept;
    }
    if (++this.context.quoteCount > LIMITS.quotes) {
      throw badInput(`There are more than ${formatNumber(LIMITS.quotes, 0)} quotes. Import them in parts.`);
    }
    if (row.impliedMultiplier) series.impliedMultipliers.push(row.impliedMultiplier);
    // prettier-ignore
    series.values.push(
      row.type === 'put' ? 1 : 0, row.strike ?? NaN, row.bid ?? NaN, row.ask ?? NaN, row.last ?? NaN,
      row.settlement ?? NaN, row.markVol ?? NaN, row.bidSize ?? NaN, row.askSize ?? NaN, row.volume ?? NaN,
      row.openInterest ?? NaN, line, session?.rank ?? 0, row.spot ?? NaN, row.forward ?? NaN,
    );
  }

  private leaveOut(line: number, cause: Cause, reason: string): null {
    this.context.skipped.add(this.origin.source.name, line, cause, reason);
    return null;
  }

  /** Null for a row that is left out, or that is a future. */
  private placeOf(row: CompleteRow, line: number): Place | null {
    const root = row.root?.toUpperCase();
    // The OCC marks an adjusted contract by a digit after its root.
    const plainRoot = root?.replace(/^([A-Z]{1,5})\d$/, '$1');
    const name = this.nameOf(row.underlying ?? plainRoot ?? this.unnamed());
    if (this.wanted && name !== this.wanted) {
      this.context.unwanted.set(name, (this.context.unwanted.get(name) ?? 0) + 1);
      return this.leaveOut(line, 'otherUnderlying', `${name}, not ${this.wanted}`);
    }
    if (row.adjusted || (plainRoot !== root && root !== name)) {
      return this.leaveOut(line, 'adjusted', `an adjusted contract, which does not deliver plain ${name}`);
    }
    if (row.isAfterHours) return this.leaveOut(line, 'otherTime', 'of the after-hours session');
    const product = this.productOf(name, row);
    const session = this.sessionOf(product, row);
    const day = this.dayOf(product, session, row);
    if (!row.isFuture) return { row, product, session, series: this.seriesOf(day, row) };
    if (!row.settlement || row.volume === 0)
      return this.leaveOut(line, 'text', 'a future that did not trade');
    day.futures.set(this.expiryOf(product, row.expiry), row.settlement);
    return null;
  }

  private productOf(name: string, row: QuoteRow): Product {
    return getOrAdd(this.products, name, () =>
      productFor(name, this.origin.layout.venue ?? row.venue, this.context.settings),
    );
  }

  private sessionOf(product: Product, { stamp, tradingDay }: QuoteRow): Session | null {
    if (stamp !== this.recent.stamp || product !== this.recent.product) {
      const session = stamp ? sessionAt(product, stamp) : null;
      this.recent = { stamp, product, session: session && { ...session, date: tradingDay ?? session.date } };
    }
    return this.recent.session;
  }

  private dayOf(product: Product, session: Session | null, { currency, exercise }: QuoteRow): DayDraft {
    const day = getOrAdd(this.days, `${product.name} ${session?.date}`, () => ({
      origin: this.origin,
      product,
      session,
      currency:
        /^[A-Z]{3}$/i.test(currency ?? '') && product.venue !== 'deribit'
          ? currency?.toUpperCase()
          : undefined,
      exercise,
      series: new Map(),
      futures: new Map(),
    }));
    if (session && day.session && session.rank > day.session.rank) day.session = session;
    return day;
  }

  private expiryOf(product: Product, stated: string): IsoDate {
    if (!isMonth(stated)) return settlementDay(product, stated);
    const { expiry: given, expiryDay } = this.context.settings;
    if (given?.startsWith(stated)) return given;
    const expiry = expiryInMonth(product, stated, product.name === UNNAMED ? 'third-friday' : expiryDay);
    const file = this.origin.source.name;
    if (!expiry && stated.length > 7)
      throw badInput(
        `${file} names weekly series, such as ${stated}, whose days are known only for TAIFEX. Give the underlying as TAIEX, or add a column of expiry dates.`,
      );
    if (!expiry) {
      const message = `${file} gives expiries as months, such as ${stated}, and the day on which ${product.name}'s options expire is not known.`;
      throw new Unanswered({ topic: 'expiryDay', message, likely: null, choices: EXPIRY_RULE_NAMES });
    }
    this.origin.warnings.push(
      `The file gives expiries as months. Each is taken as ${expiryDay ? `the ${expiryDay.replace(/-(.)/, (_, first: string) => ` ${first.toUpperCase()}`)}` : `${product.name}'s usual day`} of its month.`,
    );
    if (!knowsHolidays(product, expiry))
      this.origin.warnings.push(
        `The holidays of ${stated.slice(0, 4)} are not known for ${product.name}, and one may move an expiry.`,
      );
    return expiry;
  }

  private seriesOf({ product, series }: DayDraft, row: CompleteRow): SeriesDraft {
    const kind = getOrAdd(
      this.kinds,
      `${product.name} ${row.root ?? row.underlying} ${row.expiry} ${row.settlesAt}`,
      () => {
        // An underlying written as SPXW names the root too; one written as SPX does not.
        const root = row.root ?? product.closeRoots.find((one) => one === row.underlying?.toUpperCase());
        const expiry = this.expiryOf(
          product,
          (row.expiryStamp && !isMonth(row.expiry) && product.firstQuoteTime !== null
            ? wholeDayOf(product, row.expiryStamp)
            : null) ?? row.expiry,
        );
        const found = seriesKind(product, root && detached(root), expiry, row.settlesAt);
        return { ...found, expiry, key: `${found.root} ${expiry}` };
      },
    );
    return getOrAdd(series, kind.key, () => ({
      ...kind,
      multiplier: row.multiplier,
      impliedMultipliers: [],
      values: [],
    }));
  }
}

function getOrAdd<K, V>(map: Map<K, V>, key: K, create: () => NoInfer<V>): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

export function figuresAt(draft: SeriesDraft, slot: number, rows = rowsOf(draft)): number[] {
  return rows.map((at) => draft.values[at + slot]).filter((value) => !Number.isNaN(value));
}

export function firstExpiryOf(days: readonly DayDraft[]): IsoDate | undefined {
  return days.flatMap(({ series }) => [...series.values()].map(({ expiry }) => expiry)).sort()[0];
}

/** Where each row starts in `values`. */
export function rowsOf({ values }: SeriesDraft): number[] {
  return Array.from({ length: values.length / DRAFT_WIDTH }, (_, i) => i * DRAFT_WIDTH);
}
