import { formatAmount } from '../format.ts';
import type { PackedSnapshot } from '../market/packed-snapshot.ts';
import { type Product, productOf, type Venue } from '../market/products.ts';
import type { ProductTerms, Series } from '../market/snapshot.ts';
import type { Instant, IsoDate } from '../units.ts';
import { closeOf, exchangeInstant, isMonthlyExpiry } from './calendar.ts';
import type { ImportSettings, TermEdits } from './options.ts';

/** Begins each warning about terms that were assumed, so that an edit can retire it. */
export const TERMS_NOTE = 'Contract terms:';

export function termsOf(
  { currency, exercise, zone, closeTime }: ProductTerms,
  edits: TermEdits = {},
): ProductTerms {
  return {
    currency: edits.currency ?? currency,
    exercise: edits.exercise ?? exercise,
    zone: edits.zone ?? zone,
    closeTime: edits.closeTime ?? closeTime,
  };
}

/** The table's terms, under those that the user gave for it before, under those given now. */
export function productFor(
  name: string,
  venue: Venue | undefined,
  { terms, remembered }: ImportSettings,
): Product {
  const listed = productOf(name, venue);
  const saved = remembered.terms.get(name);
  const lots = saved?.multiplier ? [{ size: saved.multiplier }] : listed.lots;
  return { ...listed, lots, ...termsOf(termsOf(listed, saved), terms) };
}

export interface SeriesKind extends Pick<Series, 'root' | 'settlesAt'> {
  /** Nothing in the file tells it from the other series of its day. */
  readonly assumed: boolean;
}

/** Roots from before 2010 (SXG, SYG...) only split one series by strike, so they are folded into today's. */
export function seriesKind(
  product: Product,
  written: string | undefined,
  expiry: IsoDate,
  stated: Series['settlesAt'] | undefined,
): SeriesKind {
  const { name, openRoots, closeRoots } = product;
  const root = written?.toUpperCase() ?? '';
  if (closeRoots.includes(root)) return { root, settlesAt: 'close', assumed: false };
  if (openRoots.includes(root) && stated !== 'close') return { root, settlesAt: 'open', assumed: false };
  if (openRoots.length === 0) {
    const isOwn = !product.known && root.startsWith(name);
    return { root: isOwn ? root : name, settlesAt: stated ?? 'close', assumed: false };
  }
  const atOpen = closeRoots.length === 0 || (stated ? stated === 'open' : isMonthlyExpiry(product, expiry));
  // Before 2017 no series settled at the close of a third Friday under the weekly root.
  const assumed = atOpen && !stated && closeRoots.length > 0 && expiry > '2017';
  return { root: atOpen ? openRoots[0] : closeRoots[0], settlesAt: atOpen ? 'open' : 'close', assumed };
}

export function expiryInstant(product: Product, expiry: IsoDate, settlesAt: Series['settlesAt']): Instant {
  return exchangeInstant(product, expiry, settlesAt === 'open' ? product.openTime : product.closeTime);
}

export function bySettlement(a: Omit<Series, 'quotes'>, b: Omit<Series, 'quotes'>): number {
  return a.expiresAt - b.expiresAt || (a.root < b.root ? -1 : Number(a.root > b.root));
}

export function describeTerms({
  multiplier,
  currency,
  exercise,
  settlesAt,
  closeTime,
  zone,
}: TermEdits): string {
  return [
    multiplier && `${formatAmount(multiplier)} per contract`,
    currency,
    exercise && (exercise === 'american' ? 'American' : 'European'),
    settlesAt && `settled at the ${settlesAt}`,
    closeTime && `closing at ${closeTime}`,
    zone && `in ${zone}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** A copy with other terms. The quotes stay as they are. */
export function withTerms(snapshot: PackedSnapshot, edits: TermEdits): PackedSnapshot {
  const description = describeTerms(edits);
  if (description === '') return snapshot;
  const before = { ...productOf(snapshot.underlying), ...snapshot.terms };
  const product = { ...before, ...termsOf(before, edits) };
  const series = snapshot.series.map((one) => {
    const settlesAt = edits.settlesAt ?? one.settlesAt;
    const expiresAt = expiryInstant(product, one.expiry, settlesAt);
    return { ...one, settlesAt, expiresAt, multiplier: edits.multiplier ?? one.multiplier };
  });
  const isAtClose = snapshot.asOf === closeOf(before, snapshot.date).asOf;
  const kept = snapshot.warnings.filter((warning) => !(edits.multiplier && warning.startsWith(TERMS_NOTE)));
  return {
    ...snapshot,
    asOf: isAtClose ? closeOf(product, snapshot.date).asOf : snapshot.asOf,
    terms: termsOf(product),
    series: series.sort(bySettlement),
    warnings: [...new Set([...kept, `${TERMS_NOTE} set by you to ${description}.`])],
  };
}
