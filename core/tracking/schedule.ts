import type { BuiltHedge } from '../hedging/ticket.ts';
import { groupBy } from '../math/arrays.ts';
import type { Instant, IsoDate, Price } from '../units.ts';
import { Account } from './account.ts';
import type { Event, Settlement, Trade } from './ledger.ts';

export interface HedgeOutline extends Pick<BuiltHedge, 'rungs' | 'method' | 'synthetic' | 'terms'> {
  readonly id: number;
}

export interface Expiry {
  /** The paper's symbol: u2, u1, T; empty for a leg outside every rung. */
  readonly label: string;
  readonly name: string;
  readonly expiry: IsoDate;
  readonly expiresAt: Instant;
}

export interface Milestone {
  readonly date: IsoDate;
  readonly title: string;
  readonly state: 'done' | 'due' | 'overdue' | 'upcoming';
  readonly settlement: { readonly price: Price; readonly source: Settlement['source'] } | null;
}

export interface Schedule {
  /** `due` on the day of an expiry, and `overdue` after it, until it is settled. */
  readonly status: 'open' | 'due' | 'overdue' | 'closed';
  /** What the trader is to do next. Null once closed. */
  readonly next: { readonly action: 'wait' | 'settle' | 'roll' | 'rehedge'; readonly date: IsoDate; readonly message: string } | null;
  /** Still to settle, earliest first. */
  readonly expiries: readonly Expiry[];
  readonly timeline: readonly Milestone[];
}

const TRADE_TITLES: Record<Trade['purpose'], string> = { open: 'Opened', roll: 'Rolled', rehedge: 'New hedge', close: 'Closed' };

export function tradeTitle(trade: Trade): string {
  return TRADE_TITLES[trade.purpose];
}

/** `today` is the date of the newest snapshot: a portfolio lives on its data's clock, not the machine's. */
export function scheduleOf(events: readonly Event[], hedges: readonly HedgeOutline[], today: IsoDate): Schedule {
  const account = new Account(events);
  const nameOf = expiryNames(events, hedges);
  const titleOf = ({ label, name }: Pick<Expiry, 'label' | 'name'>): string => (label ? `${name}, ${label}` : name);
  const expiries = [...groupBy(account.positions, (position) => position.contract.expiresAt)]
    .map(([expiresAt, [{ contract }]]) => ({ ...nameOf(expiresAt), expiry: contract.expiry, expiresAt }))
    .sort((a, b) => a.expiresAt - b.expiresAt);
  const stateOf = (date: IsoDate): Milestone['state'] => (date < today ? 'overdue' : date === today ? 'due' : 'upcoming');

  const timeline = [
    ...events.flatMap((event): Milestone[] => {
      const done = { date: event.date, state: 'done', settlement: null } as const;
      if (event.kind === 'trade') return [{ ...done, title: tradeTitle(event) }];
      if (event.kind !== 'settlement') return [];
      return [{ ...done, title: titleOf(nameOf(event.expiresAt)), settlement: { price: event.price, source: event.source } }];
    }),
    ...expiries.map((expiry) => ({ date: expiry.expiry, title: titleOf(expiry), state: stateOf(expiry.expiry), settlement: null })),
  ];
  if (expiries.length === 0) {
    const next = { action: 'rehedge', date: today, message: 'Only the underlying is left. Close the portfolio.' } as const;
    return { status: account.isFlat ? 'closed' : 'open', next: account.isFlat ? null : next, expiries, timeline };
  }

  const [first] = expiries;
  const state = stateOf(first.expiry);
  const what = titleOf(first);
  if (state === 'due' || state === 'overdue') {
    const message = state === 'due' ? `${what}, is today, ${first.expiry}: settle it.` : `${what}, passed on ${first.expiry} and is not settled.`;
    return { status: state, next: { action: 'settle', date: first.expiry, message }, expiries, timeline };
  }
  const last = events.findLast((event) => event.kind !== 'cash');
  if (last?.kind !== 'settlement') {
    return { status: 'open', next: { action: 'wait', date: first.expiry, message: `${what}, on ${first.expiry}.` }, expiries, timeline };
  }
  const next = account.positions.some((position) => position.book === 'hedge')
    ? ({ action: 'roll', date: last.date, message: 'A rung has settled: hold the cash, or roll into a new one.' } as const)
    : ({ action: 'rehedge', date: last.date, message: 'The last rung has settled: build the next hedge, or close.' } as const);
  return { status: 'open', next, expiries, timeline };
}

/** A roll's rung is numbered after those of the hedge that it continues. */
function expiryNames(events: readonly Event[], hedges: readonly HedgeOutline[]): (expiresAt: Instant) => Pick<Expiry, 'label' | 'name'> {
  const names = new Map<Instant, Pick<Expiry, 'label' | 'name'>>();
  let count = 0;
  for (const event of events) {
    if (event.kind !== 'trade') continue;
    if (event.purpose !== 'roll') count = 0;
    const rungs = hedges.find((hedge) => hedge.id === event.hedgeId)?.rungs ?? [];
    for (const { expiresAt } of rungs) {
      const name = event.purpose === 'roll' ? 'Rolled expiry' : count > 0 ? 'Nearer expiry' : rungs.length > 1 ? 'Longer expiry' : 'Hedge expiry';
      names.set(expiresAt, { label: `u${++count}`, name });
    }
    for (const { book, contract } of event.fills) {
      if (book === 'target' && contract) names.set(contract.expiresAt, { label: 'T', name: 'Target expiry' });
    }
  }
  return (expiresAt) => names.get(expiresAt) ?? { label: '', name: 'Hedge expiry' };
}
