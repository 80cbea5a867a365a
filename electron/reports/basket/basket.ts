// A ticket as a file for the BasketTrader of Interactive Brokers' TWS.
import type { OutgoingFile } from '#core/files.ts';
import { formatAmount, formatContract, formatCount } from '#core/format.ts';
import { isOption } from '#core/instruments/contracts.ts';
import type { PackedSnapshot } from '#core/market/packed-snapshot.ts';
import { csvFile } from '../files/csv.ts';
import { type BasketLeg, COLUMNS, midOf, type Order, orderOf } from './orders.ts';
import { centsOf, type Route, routeOf } from './route.ts';

/** `ticket` keeps each leg's price; `mid` moves an option's to the middle of its quote. */
export type Limits = 'ticket' | 'mid';

export interface Basket {
  readonly file: OutgoingFile;
  /** The file's lines. */
  readonly orders: readonly Order[];
  readonly orderCount: number;
  /** The legs that are not in the file, and have to be traded some other way. */
  readonly leftOut: readonly { readonly leg: string; readonly reason: string }[];
  /** What to check before sending it. */
  readonly notes: readonly string[];
}

/** `chain` is the snapshot that priced the legs. */
export function basketOf(
  name: string,
  chain: PackedSnapshot,
  legs: readonly BasketLeg[],
  limits: Limits = 'ticket',
): Basket {
  const route = routeOf(chain.underlying, chain.terms);
  const orders: Order[] = [];
  const leftOut: Basket['leftOut'][number][] = [];
  let rounded = 0;
  let withoutMid = 0;
  for (const asked of legs.filter(({ quantity }) => quantity !== 0)) {
    const { contract } = asked;
    const mid = limits === 'mid' && contract && isOption(contract) ? midOf(chain, contract) : undefined;
    if (mid === null) withoutMid++;
    const leg = { ...asked, price: mid ?? asked.price };
    const order = orderOf(leg, route, chain);
    if (typeof order === 'string') leftOut.push({ leg: describeLeg(leg, chain.underlying), reason: order });
    else orders.push(order);
    if (typeof order !== 'string' && centsOf(Number(order.LmtPrice)) !== centsOf(leg.price)) rounded++;
  }
  const rows = orders.map((order) => COLUMNS.map((column) => order[column] ?? null));
  const notes = [
    ...(orders.length === 0 ? ['The basket holds no order.'] : notesOn(chain, route, rounded)),
    limits === 'mid' &&
      'Options are limited at the mid, so some may not fill, and a part of the hedge is not the hedge.',
    withoutMid > 0 &&
      `${formatCount(withoutMid, 'option has', 'options have')} no two-sided quote, and so the ticket's price.`,
    orders.some(({ SecType }) => SecType === 'FUT') &&
      "A future's limit is its fair value in the chain, not a live quote.",
  ].filter((note) => note !== false);
  return { file: csvFile(name, [[...COLUMNS], ...rows]), orders, orderCount: orders.length, leftOut, notes };
}

function describeLeg({ contract, quantity }: BasketLeg, underlying: string): string {
  const what = contract ? formatContract(contract) : `units of ${underlying}`;
  return `${quantity > 0 ? 'Buy' : 'Sell'} ${formatAmount(Math.abs(quantity))} ${what}`;
}

function notesOn(
  { date, synthetic, underlying }: PackedSnapshot,
  route: Route | string,
  rounded: number,
): (string | false)[] {
  const routed = typeof route !== 'string';
  return [
    synthetic && 'These contracts are synthetic: no broker lists them.',
    `The limits are prices of ${date}. Check them against the market before you transmit.`,
    rounded > 0 &&
      `${formatCount(rounded, 'limit was', 'limits were')} rounded to a tick: buys up, sales down.`,
    routed &&
      route.countsUnits &&
      'Quantities are units (lots × lot size), as the broker counts them on NSE.',
    routed && !route.product.known && `Check that the broker knows ${underlying} as ${route.symbol}.`,
  ];
}
