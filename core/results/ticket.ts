import { capitalised, formatAmount, formatMoney } from '../format.ts';
import type { FrontierPoint } from '../hedging/plan/frontier.ts';
import { legCost } from '../hedging/plan/leg-cost.ts';
import type { OptionLeg, Ticket, TicketLeg } from '../hedging/ticket.ts';
import type { Horizon } from '../risk/analysis.ts';
import { AMOUNT, type ColumnOf, DECIMAL, PERCENT, WHOLE } from './columns.ts';

type Figure = (leg: TicketLeg) => number | null | undefined;

const ofOption =
  (value: (leg: OptionLeg) => ReturnType<Figure>): Figure =>
  (leg) =>
    leg.type === 'underlying' || leg.type === 'future' ? null : value(leg);
/** An order's figures go to a broker without the noise of floating point. */
const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));

const DEPTH: readonly ColumnOf<TicketLeg>[] = [
  [
    'Size',
    AMOUNT,
    ofOption((leg) => leg.quotedSize),
    { hint: 'Contracts quoted on the side that the order takes' },
  ],
  ['Open int.', AMOUNT, ofOption((leg) => leg.openInterest), { hint: 'Open interest, in contracts' }],
];

/** The titles of the figures that the order is larger than. */
export function depthExceeded(leg: TicketLeg): string[] {
  return DEPTH.flatMap(([title, , value]) =>
    Math.abs(leg.quantity) > Number(value(leg) ?? Infinity) ? title : [],
  );
}

export function ticketColumns({ legs }: Ticket, underlying: string, currency: string): ColumnOf<TicketLeg>[] {
  return [
    ['Side', 'text', (leg) => (leg.quantity > 0 ? 'Buy' : 'Sell')],
    ['Quantity', AMOUNT, (leg) => leg.quantity, { hint: 'Contracts, or units; negative is a sale' }],
    ['Symbol', 'text', (leg) => (leg.type === 'underlying' ? underlying : (leg.root ?? 'OTC'))],
    ['Expiry', 'date', (leg) => leg.expiry],
    ['Strike', AMOUNT, (leg) => leg.strike],
    ['Type', 'text', (leg) => capitalised(leg.type)],
    ['Bid', DECIMAL, ofOption((leg) => leg.bid)],
    ['Ask', DECIMAL, ofOption((leg) => leg.ask)],
    ['Vol', PERCENT, ofOption((leg) => rounded(leg.vol, 6)), { hint: 'Implied vol of the mark' }],
    ['Price', DECIMAL, (leg) => rounded(leg.price, 6)],
    [
      'At',
      'text',
      (leg) => leg.priceSource,
      { hint: 'A mark, surface or forward price is not a firm quote' },
    ],
    [`Cost, ${currency}`, WHOLE, (leg) => rounded(legCost(leg), 2)],
    ...DEPTH.filter(([, , value]) => legs.some((leg) => typeof value(leg) === 'number')),
  ];
}

export function ticketTotal(
  { legs, cost, optionPremium, spreadCost, fees }: Ticket,
  currency: string,
): string {
  const money = (amount: number): string => formatMoney(amount, currency);
  const parts = legs.some((leg) => leg.type === 'underlying')
    ? `: options ${money(optionPremium)}, underlying ${money(cost - optionPremium)}`
    : '';
  const futures = legs
    .filter((leg) => leg.type === 'future')
    .map(
      (leg) =>
        ` ${leg.root}, of ${formatAmount(leg.multiplier)} units, is margined and expires on ${leg.expiry}.`,
    );
  return `Total ${money(cost)}${parts}, with a spread of ${money(spreadCost)}${fees ? `; fees of ${money(fees)} are extra` : ''}.${futures.join('')}`;
}

export function frontierColumns(horizons: readonly Horizon[], currency: string): ColumnOf<FrontierPoint>[] {
  return [
    ['Option legs', WHOLE, (point) => point.legs],
    ...horizons.map(({ label }, i): ColumnOf<FrontierPoint> => [
      `Typical error at ${label}, ${currency}`,
      WHOLE,
      (point) => point.errors[i],
    ]),
    [`Spread and fees, ${currency}`, WHOLE, (point) => point.tradingCost],
  ];
}
