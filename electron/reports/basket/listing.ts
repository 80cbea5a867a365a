// How Interactive Brokers names an underlying's options, and the prices at which they trade.
import { type Product, productOf } from '#core/market/products.ts';
import type { ProductTerms } from '#core/market/snapshot.ts';
import type { Price } from '#core/units.ts';

export interface Listing {
  readonly product: Product;
  readonly symbol: string;
  readonly exchange: string;
  /** On NSE the broker counts units, with a multiplier of 1, and not lots. */
  readonly countsUnits: boolean;
  /** Whether the underlying itself is a share or a fund that an order can buy. */
  readonly isShare: boolean;
  /** Whether its options may trade in finer steps than `tickAt` gives. */
  readonly mayBeFiner: boolean;
  /** In cents, at a price in cents. */
  readonly tickAt: (cents: number) => number;
}

const PENNY_CLASSES = ['SPY', 'QQQ', 'IWM', 'XSP'];
const NICKEL_CLASSES = ['SPX'];
const NSE_SYMBOLS = new Map([['NIFTY', 'NIFTY50']]);

/** TWS cannot read a quoted field, so a name must need no quotes. */
export const isPlainSymbol = (name: string): boolean => /^[A-Z0-9][A-Z0-9 .&-]{0,19}$/.test(name);

/** Gives the reason in words where no order can name this underlying. */
export function listingOf(underlying: string, { currency, zone, exercise }: ProductTerms): Listing | string {
  const product = productOf(underlying, zone === 'Asia/Kolkata' ? 'nse' : 'us');
  if (product.venue === 'deribit' || (!product.known && zone === 'UTC'))
    return 'Interactive Brokers does not route orders to Deribit';
  if (currency !== product.currency || zone !== product.zone)
    return 'baskets cover only US options in USD and NSE options in INR';
  if (!isPlainSymbol(underlying)) return 'the underlying has no plain ticker symbol';
  if (product.venue === 'nse') {
    const symbol = NSE_SYMBOLS.get(underlying) ?? underlying;
    return {
      product,
      symbol,
      exchange: 'NSE',
      countsUnits: true,
      isShare: false,
      mayBeFiner: false,
      tickAt: () => 5,
    };
  }
  const isPenny = PENNY_CLASSES.includes(underlying);
  return {
    product,
    symbol: underlying.replace('.', ' '),
    exchange: 'SMART',
    countsUnits: false,
    isShare: exercise === 'american' && underlying !== 'OEX',
    mayBeFiner: !isPenny && !NICKEL_CLASSES.includes(underlying),
    tickAt: (cents) => (isPenny ? 1 : cents < 300 ? 5 : 10),
  };
}

/** The price in cents, without the dust that floating point leaves. */
export const centsOf = (price: Price): number => Math.round(price * 1e6) / 1e4;

/** A buy is rounded up and a sale down, so that the order is no less likely to fill than the ticket assumes. */
export function onTick(price: Price, isBuy: boolean, tickAt: Listing['tickAt']): Price {
  const cents = centsOf(price);
  const tick = tickAt(cents);
  return (Math.max(1, isBuy ? Math.ceil(cents / tick) : Math.floor(cents / tick)) * tick) / 100;
}
