import { formatAmount, formatContract, formatMoney, formatNumber } from '#core/format.ts';
import { legCost } from '#core/hedging/plan/pricing.ts';
import type { Ticket } from '#core/hedging/ticket.ts';
import { textTable } from './command.ts';

export function ticketText(ticket: Ticket, underlying: string, currency: string): string {
  if (ticket.legs.length === 0) return 'Nothing to trade.';
  const rows = ticket.legs.map((leg) => [
    leg.quantity > 0 ? 'Buy' : 'Sell',
    formatAmount(Math.abs(leg.quantity)),
    leg.type === 'underlying' ? `${underlying} (units)` : formatContract(leg),
    formatNumber(leg.price),
    leg.priceSource,
    formatNumber(legCost(leg), 0),
  ]);
  const [cost, options, friction] = [ticket.cost, ticket.optionPremium, ticket.spreadCost + ticket.fees].map(
    (amount) => formatMoney(amount, currency),
  );
  return `${textTable(['Side', 'Quantity', 'Contract', 'Price', 'At', `Cost, ${currency}`], rows)}\n\nCost ${cost}, of which options ${options}. Spread and fees ${friction}.`;
}
