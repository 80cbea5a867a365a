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
  /** `empty` is a rung in which the ticket has no legs, so that there is nothing to settle. */
  readonly state: 'done' | 'due' | 'overdue' | 'upcoming' | 'empty';
  readonly settlement: { readonly price: Price; readonly source: Settlement['source'] } | null;
}

export interface Schedule {
  /** `due` on the day of an expiry, and `overdue` after it, until it is settled. */
  readonly status: 'open' | 'due' | 'overdue' | 'closed';
  /** What the trader is to do next. Null once closed. */
  readonly next: {
    readonly action: 'wait' | 'settle' | 'roll' | 'rehedge';
    readonly date: IsoDate;
    readonly message: string;
  } | null;
  /** Still to settle, earliest first. */
  readonly expiries: readonly Expiry[];
  /** The dates worth revaluing at: each rung still ahead, with legs or without, or else the target's expiry. */
  readonly horizons: readonly Expiry[];
  readonly timeline: readonly Milestone[];
}

const TRADE_TITLES: Record<Trade['purpose'], string> = {
  open: 'Opened',
  roll: 'Rolled',
  rehedge: 'New hedge',
  close: 'Closed',
};

export function tradeTitle(trade: Trade): string {
  return TRADE_TITLES[trade.purpose];
}

/** `today` is the date of the newest snapshot: a portfolio lives on its data's clock, not the machine's. */
export function scheduleOf(
  events: readonly Event[],
  hedges: readonly HedgeOutline[],
  today: IsoDate,
): Schedule {
  const account = new Account(events);
  const nameOf = expiryNames(events, hedges);
  const expiries = [...groupBy(account.positions, (position) => position.contract.expiresAt)]
    .map(([expiresAt, [{ contract }]]) => ({ ...nameOf(expiresAt), expiry: contract.expiry, expiresAt }))
    .sort((a, b) => a.expiresAt - b.expiresAt);
  const stateOf = (date: IsoDate): Milestone['state'] =>
    date < today ? 'overdue' : date === today ? 'due' : 'upcoming';

  const traded = new Set(
    events.flatMap((event) =>
      event.kind === 'trade' ? event.fills.map((fill) => fill.contract?.expiresAt) : [],
    ),
  );
  const empty = hedges
    .filter(
      (hedge) =>
        !account.isFlat && events.some((event) => event.kind === 'trade' && event.hedgeId === hedge.id),
    )
    .flatMap((hedge) => hedge.rungs.filter((rung) => !traded.has(rung.expiresAt)))
    .map(({ expiry, expiresAt }) => ({ ...nameOf(expiresAt), expiry, expiresAt }));
  const ahead = [
    ...expiries.filter(({ label }) => label !== 'T'),
    ...empty.filter(({ expiry }) => expiry > today),
  ];
  const horizons = ahead.length > 0 ? ahead.sort((a, b) => a.expiresAt - b.expiresAt) : expiries.slice(0, 1);

  const timeline = [
    ...events.flatMap((event): Milestone[] => {
      const done = { date: event.date, state: 'done', settlement: null } as const;
      if (event.kind === 'trade') return [{ ...done, title: tradeTitle(event) }];
      if (event.kind !== 'settlement') return [];
      return [
        {
          ...done,
          title: titleOf(nameOf(event.expiresAt)),
          settlement: { price: event.price, source: event.source },
        },
      ];
    }),
    ...expiries.map((expiry) => ({
      date: expiry.expiry,
      title: titleOf(expiry),
      state: stateOf(expiry.expiry),
      settlement: null,
    })),
    ...empty.map((rung): Milestone => ({
      date: rung.expiry,
      title: titleOf(rung),
      state: 'empty',
      settlement: null,
    })),
  ].sort((a, b) => a.date.localeCompare(b.date));
  const next = nextStep(events, account, expiries.at(0), today);
  const first = expiries.length > 0 ? stateOf(expiries[0].expiry) : null;
  const status = account.isFlat ? 'closed' : first === 'due' || first === 'overdue' ? first : 'open';
  return { status, next, expiries, horizons, timeline };
}

/** The latest settlement, if nothing but cash has been recorded since. */
export function undecidedSettlement(events: readonly Event[]): Settlement | null {
  const last = events.findLast((event) => event.kind !== 'cash');
  return last?.kind === 'settlement' ? last : null;
}

function titleOf({ label, name }: Pick<Expiry, 'label' | 'name'>): string {
  return label ? `${name}, ${label}` : name;
}

function nextStep(
  events: readonly Event[],
  account: Account,
  first: Expiry | undefined,
  today: IsoDate,
): Schedule['next'] {
  if (account.isFlat) return null;
  if (!first)
    return { action: 'rehedge', date: today, message: 'Only the underlying is left. Close the portfolio.' };
  const [what, date] = [`${titleOf(first)}${first.label && ','}`, first.expiry];
  if (date === today) return { action: 'settle', date, message: `${what} is today, ${date}: settle it.` };
  if (date < today)
    return { action: 'settle', date, message: `${what} passed on ${date} and is not settled.` };
  const last = undecidedSettlement(events);
  if (!last) return { action: 'wait', date, message: `${what} on ${date}.` };
  return account.positions.some((position) => position.book === 'hedge')
    ? {
        action: 'roll',
        date: last.date,
        message: 'A rung has settled: hold the cash, or roll into a new one.',
      }
    : {
        action: 'rehedge',
        date: last.date,
        message: 'No hedge options are left: build the next hedge, or close.',
      };
}

/** A roll's rung is numbered after those of the hedge that it continues. */
function expiryNames(
  events: readonly Event[],
  hedges: readonly HedgeOutline[],
): (expiresAt: Instant) => Pick<Expiry, 'label' | 'name'> {
  const names = new Map<Instant, Pick<Expiry, 'label' | 'name'>>();
  let count = 0;
  for (const event of events) {
    if (event.kind !== 'trade') continue;
    if (event.purpose !== 'roll') count = 0;
    const rungs = hedges.find((hedge) => hedge.id === event.hedgeId)?.rungs ?? [];
    for (const { expiresAt } of rungs) {
      const name = rungName(event.purpose, count, rungs.length);
      names.set(expiresAt, { label: `u${++count}`, name });
    }
    for (const { book, contract } of event.fills) {
      if (book === 'target' && contract) names.set(contract.expiresAt, { label: 'T', name: 'Target expiry' });
    }
  }
  return (expiresAt) => names.get(expiresAt) ?? { label: '', name: 'Hedge expiry' };
}

function rungName(purpose: Trade['purpose'], index: number, count: number): string {
  if (purpose === 'roll') return 'Rolled expiry';
  if (index > 0) return 'Nearer expiry';
  return count > 1 ? 'Longer expiry' : 'Hedge expiry';
}
