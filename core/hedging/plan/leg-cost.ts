import type { Money } from '../../units.ts';
import type { TicketLeg } from '../ticket.ts';

export function legCost(leg: TicketLeg): Money {
  return leg.type === 'future' ? 0 : leg.quantity * leg.multiplier * leg.price;
}
