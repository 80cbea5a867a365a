// Which of a product's series an expiry belongs to, and when it is settled.
import { addDays } from '../dates.ts';
import type { Instant, IsoDate } from '../units.ts';
import {
  closeTimeOn,
  exchangeInstant,
  isMonthlyExpiry,
  keepsExchangeHours,
  tradingDayUpTo,
} from './calendar.ts';
import type { Expiring } from './contracts.ts';
import type { Product } from './products.ts';
import type { SettlesAt } from './exchanges/terms.ts';

export interface SeriesKind {
  readonly root: string;
  readonly settlesAt: SettlesAt;
  /** Nothing in the file tells it from the other series of its day. */
  readonly assumed: boolean;
}

/** Roots from before 2010 (SXG, SYG...) only split one series by strike, so they are folded into today's. */
export function seriesKind(
  product: Product,
  written: string | undefined,
  expiry: IsoDate,
  stated: SettlesAt | undefined,
): SeriesKind {
  const { name, openRoots, closeRoots } = product;
  const root = written?.toUpperCase() ?? '';
  if (closeRoots.includes(root)) return { root, settlesAt: 'close', assumed: false };
  if (openRoots.includes(root) && stated !== 'close') return { root, settlesAt: 'open', assumed: false };
  if (openRoots.length === 0) {
    const isOwn = !product.known && root.startsWith(name);
    return { root: isOwn ? root : (closeRoots[0] ?? name), settlesAt: stated ?? 'close', assumed: false };
  }
  const atOpen = closeRoots.length === 0 || (stated ? stated === 'open' : isMonthlyExpiry(product, expiry));
  // Before 2017 no series settled at the close of a third Friday under the weekly root.
  const assumed = atOpen && !stated && closeRoots.length > 0 && expiry > '2017';
  return { root: atOpen ? openRoots[0] : closeRoots[0], settlesAt: atOpen ? 'open' : 'close', assumed };
}

export function expiryInstant(product: Product, expiry: IsoDate, settlesAt: SettlesAt): Instant {
  if (settlesAt === 'open') return exchangeInstant(product, expiry, product.openTime);
  const close = closeTimeOn(product, expiry);
  const own = keepsExchangeHours(product) ? product.expiryTime : undefined;
  return exchangeInstant(product, expiry, own && own < close ? own : close);
}

/** Not merely before the close, as on a half day or at Eurex. */
export function settlesAtOpen(product: Product, { expiry, expiresAt }: Expiring): boolean {
  return product.firstQuoteTime !== null && expiresAt <= exchangeInstant(product, expiry, product.openTime);
}

/** A series that settles on the morning's prices stops trading on the trading day before. */
export function lastTradingDay(product: Product, contract: Expiring): IsoDate {
  return settlesAtOpen(product, contract)
    ? tradingDayUpTo(product, addDays(contract.expiry, -1))
    : contract.expiry;
}
