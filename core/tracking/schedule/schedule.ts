import { daysBetween } from '../../dates.ts';
import { formatContract } from '../../format.ts';
import { spanDue } from '../../hedging/tending/decide.ts';
import { renewed } from '../../hedging/tending/rule.ts';
import { type Book, optionsIn } from '../../instruments/holding.ts';
import { minBy } from '../../math/arrays.ts';
import type { IsoDate } from '../../units.ts';
import { Account } from '../ledger/account.ts';
import {
  emptyRungs,
  type Expiry,
  expiryNames,
  type HedgeOutline,
  heldExpiries,
  titleOf,
} from './expiries.ts';
import { type Event, isContractChange, type Settlement } from '../ledger/ledger.ts';
import type { Notice } from './notices.ts';
import { type Milestone, stateOf, timelineOf } from './timeline.ts';

export interface Schedule {
  /** `due` on the day of an expiry, and `overdue` after it, until it is settled. */
  readonly status: 'open' | 'due' | 'overdue' | 'closed';
  /** What the trader is to do next. Null once closed. */
  readonly next: {
    readonly action: 'wait' | 'settle' | 'roll' | 'rehedge' | 'roll-future' | 'adjust';
    readonly date: IsoDate;
    readonly message: string;
  } | null;
  /** Still to settle, earliest first. */
  readonly expiries: readonly Expiry[];
  /** The dates worth revaluing at: each rung still ahead, with legs or without, or else the target's expiry. */
  readonly horizons: readonly Expiry[];
  readonly timeline: readonly Milestone[];
  /** How many futures have settled and can still be opened again in a later month. */
  readonly lapsedFutures: number;
}

/** `today` is the date of the newest snapshot: a portfolio lives on its data's clock, not the machine's. */
export function scheduleOf(
  events: readonly Event[],
  hedges: readonly HedgeOutline[],
  today: IsoDate,
  [notice]: readonly Notice[] = [],
  account: Account = new Account(events),
): Schedule {
  const nameOf = expiryNames(events, hedges);
  const expiries = heldExpiries(account, nameOf);
  const empty = account.isFlat ? [] : emptyRungs(events, hedges, nameOf);
  return {
    status: statusOf(account, expiries.at(0), today),
    next: notice
      ? { action: 'adjust', date: notice.change.date, message: notice.message }
      : nextStep(events, account, expiries, today),
    expiries,
    horizons: horizonsOf(account, expiries, empty, today),
    timeline: timelineOf(events, { expiries, empty, nameOf }, today),
    lapsedFutures: account.lapsedFutures.length,
  };
}

function statusOf(account: Account, first: Expiry | undefined, today: IsoDate): Schedule['status'] {
  if (account.isFlat) return 'closed';
  const state = first ? stateOf(first.expiry, today) : 'upcoming';
  return state === 'upcoming' ? 'open' : state;
}

function horizonsOf(
  { options }: Account,
  expiries: readonly Expiry[],
  empty: readonly Expiry[],
  today: IsoDate,
): Expiry[] {
  const holds = (book?: Book) => (expiry: Expiry) =>
    options.some((one) => one.contract.expiresAt === expiry.expiresAt && (book ?? one.book) === one.book);
  const end = Math.max(...options.map(({ book, contract }) => (book === 'target' ? contract.expiresAt : 0)));
  const ahead = [...expiries.filter(holds('hedge')), ...empty.filter(({ expiry }) => expiry > today)]
    .filter(({ expiresAt }) => expiresAt < end)
    .sort((a, b) => a.expiresAt - b.expiresAt);
  return ahead.length > 0 ? ahead : expiries.filter(holds()).slice(0, 1);
}

/** The latest settlement, if nothing has been traded or decided since. */
export function undecidedSettlement(events: readonly Event[]): Settlement | null {
  const last = events.findLast(
    (event) =>
      event.kind !== 'cash' &&
      !isContractChange(event) &&
      !(event.kind === 'trade' && event.purpose === 'future-roll'),
  );
  return last?.kind === 'settlement' ? last : null;
}

/** A future is due to be rolled from this many days before its expiry. */
const ROLL_NOTICE_DAYS = 8;

function nextStep(
  events: readonly Event[],
  account: Account,
  expiries: readonly Expiry[],
  today: IsoDate,
): Schedule['next'] {
  if (account.isFlat) return null;
  const [first, later] = [expiries.at(0), expiries.slice(1)];
  if (!first)
    return { action: 'rehedge', date: today, message: 'Only the underlying is left. Close the portfolio.' };
  const [what, date] = [`${titleOf(first)}${first.label && ','}`, first.expiry];
  // A future may settle in the morning, and options at the close.
  const also = later
    .filter(({ expiry }) => expiry === date)
    .map((one) => ` ${titleOf(one)}${one.label && ','} is later that day.`)
    .join('');
  if (date === today)
    return { action: 'settle', date, message: `${what} is today, ${date}: settle it.${also}` };
  if (date < today)
    return { action: 'settle', date, message: `${what} passed on ${date} and is not settled.${also}` };
  if (account.options.length === 0)
    return { action: 'rehedge', date: today, message: 'No options are left. Close the portfolio.' };
  return (
    afterSettlement(events, account) ??
    futureToRoll(account, today) ?? { action: 'wait', date, message: `${what} on ${date}.${also}` }
  );
}

function afterSettlement(events: readonly Event[], account: Account): Schedule['next'] {
  const last = undecidedSettlement(events);
  if (!last) return null;
  const { date } = last;
  const before = new Account(events.filter((event) => event.kind !== 'settlement' || event.date < date));
  const settled = before.options.filter(({ contract }) => contract.expiry === date);
  if (settled.length === 0) return null;
  const wasRung = settled.some(({ book }) => book === 'hedge');
  const action = spanDue(renewed(wasRung ? 'roll' : 'rehedge'), account, { date, spot: last.price })?.purpose;
  if (!action)
    return { action: 'rehedge', date, message: 'No target is left to hedge. Close the portfolio.' };
  const choice =
    action === 'roll'
      ? 'A rung has settled: hold the cash, or roll into a new one.'
      : optionsIn(account, 'hedge').length > 0
        ? 'A line of the target has settled: top the hedge up for what is left, or hold.'
        : 'No hedge options are left: build the next hedge, or close.';
  const also = account.lapsedFutures.length > 0 ? ' The future has settled too, and its delta is gone.' : '';
  return { action, date, message: choice + also };
}

function futureToRoll({ futures, lapsedFutures, options }: Account, today: IsoDate): Schedule['next'] {
  const future = minBy([...lapsedFutures, ...futures], ({ contract }) => contract.expiresAt)?.contract;
  if (!future || daysBetween(today, future.expiry) > ROLL_NOTICE_DAYS) return null;
  if (options.every(({ contract }) => contract.expiry <= future.expiry)) return null;
  const state =
    lapsedFutures.length > 0
      ? 'has settled, and its delta is gone: open'
      : 'is about to expire: roll it into';
  return {
    action: 'roll-future',
    date: future.expiry,
    message: `The ${formatContract(future)} ${state} the next one.`,
  };
}
