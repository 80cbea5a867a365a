import type { IsoDate, Price } from '../../units.ts';
import { describeChange } from '../ledger/contract-changes.ts';
import { type Expiry, type ExpiryNamer, titleOf } from './expiries.ts';
import { type Event, isContractChange, type Settlement, type Trade } from '../ledger/ledger.ts';

export interface Milestone {
  readonly date: IsoDate;
  readonly title: string;
  /** `empty` is a rung in which the ticket has no legs, so that there is nothing to settle. */
  readonly state: 'done' | 'due' | 'overdue' | 'upcoming' | 'empty';
  readonly settlement: { readonly price: Price; readonly source: Settlement['source'] } | null;
}

const TRADE_TITLES: Record<Trade['purpose'], string> = {
  open: 'Opened',
  roll: 'Rolled',
  rehedge: 'New hedge',
  'future-roll': 'Future rolled',
  close: 'Closed',
  trade: 'Traded',
};

export function tradeTitle(trade: Trade): string {
  return TRADE_TITLES[trade.purpose];
}

export function stateOf(date: IsoDate, today: IsoDate): 'overdue' | 'due' | 'upcoming' {
  return date < today ? 'overdue' : date === today ? 'due' : 'upcoming';
}

export function timelineOf(
  events: readonly Event[],
  { expiries, empty, nameOf }: { expiries: readonly Expiry[]; empty: readonly Expiry[]; nameOf: ExpiryNamer },
  today: IsoDate,
): Milestone[] {
  const stop = (expiry: Expiry, state: Milestone['state']): Milestone => ({
    date: expiry.expiry,
    title: titleOf(expiry),
    state,
    settlement: null,
  });
  return [
    ...events.flatMap((event) => milestoneOf(event, nameOf) ?? []),
    ...expiries.map((expiry) => stop(expiry, stateOf(expiry.expiry, today))),
    ...empty.map((rung) => stop(rung, 'empty')),
  ].sort((a, b) => a.date.localeCompare(b.date));
}

function milestoneOf(event: Event, nameOf: ExpiryNamer): Milestone | null {
  const done = { date: event.date, state: 'done' } as const;
  // Trades outside a ticket can run to hundreds, and are in the ledger.
  if (event.kind === 'trade')
    return event.purpose === 'trade' ? null : { ...done, title: tradeTitle(event), settlement: null };
  if (isContractChange(event)) return { ...done, title: describeChange(event), settlement: null };
  if (event.kind !== 'settlement') return null;
  const { expiresAt, price, source } = event;
  return { ...done, title: titleOf(nameOf(expiresAt)), settlement: { price, source } };
}
