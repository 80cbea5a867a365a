import { formatAmount, formatContract, formatCount, formatNumber } from '../../format.ts';
import { isOption } from '../../instruments/contracts.ts';
import type { ProductTerms } from '../../instruments/exchanges/terms.ts';
import { type Holding, underlyingIn } from '../../instruments/holding.ts';
import { sumOf } from '../../math/arrays.ts';
import { type Greeks, greeksOn } from '../../risk/greeks.ts';
import type { IsoDate, Money, Price } from '../../units.ts';
import { Account, type CashFlow } from '../ledger/account.ts';
import { describeChange } from '../ledger/contract-changes.ts';
import { undoable } from '../ledger/corrections.ts';
import { doubtsOn } from '../marks/doubts.ts';
import type { HedgeOutline } from '../schedule/expiries.ts';
import { overMarks } from '../marks/explain.ts';
import { type DayMark, markHistory, valueDays } from '../marks/history.ts';
import {
  amendedBy,
  type Event,
  type Fill,
  type LedgerEntry,
  standingEntries,
  upTo,
} from '../ledger/ledger.ts';
import type { MarkedPosition, Valued } from '../marks/marking.ts';
import type { Notice } from '../schedule/notices.ts';
import type { Observation } from '../marks/observation.ts';
import { type Schedule, scheduleOf } from '../schedule/schedule.ts';
import { tradeTitle } from '../schedule/timeline.ts';

export interface TrackedLedger {
  readonly ledger: readonly LedgerEntry[];
  readonly hedges: readonly HedgeOutline[];
  readonly terms: ProductTerms;
  /** The newest snapshot's date, or the earlier one that the portfolio is seen as of. Later entries do not count. */
  readonly today: IsoDate;
  readonly notices: readonly Notice[];
}

/** Where a portfolio stands on its last marked day. */
export interface Standpoint extends Schedule, Pick<Valued, 'targetPnl' | 'hedgePnl' | 'pnl' | 'cash'> {
  readonly currency: string;
  /** The target in words. */
  readonly target: string;
  readonly openedOn: IsoDate;
  /** Received for the target at the opening. */
  readonly premium: Money;
  readonly date: IsoDate;
  readonly spot: Price;
  /** Since the mark before; null on the first. */
  readonly dayPnl: Money | null;
  readonly greeks: Greeks;
  /** How many positions are marked from the surface, and how many have no price of that day. */
  readonly surfaceMarks: number;
  readonly staleMarks: number;
  /** What is estimated or suspect in these totals, to be shown beside them. */
  readonly doubts: readonly string[];
  /** Changes to contracts that wait to be recorded. The first is also `next`. */
  readonly notices: readonly Notice[];
}

export type DescribedEntry = LedgerEntry & {
  readonly description: string;
  /** What a trade bought and sold, or what a reversal undid. Empty for the rest. */
  readonly detail: string;
  readonly amendedBy: number | null;
  /** What the hedge's fills cost over their marks, before fees. Null but for a trade in force on a day with a chain. */
  readonly spread: Money | null;
};

export interface Tracked extends Standpoint, Holding<MarkedPosition> {
  readonly marks: readonly DayMark[];
  /** Of the underlying itself, in both books. */
  readonly underlyingUnits: number;
  readonly targetGreeks: Greeks;
  readonly hedgeGreeks: Greeks;
  /** Whole, with any entries dated after `date`. */
  readonly ledger: readonly DescribedEntry[];
  /** The entry that undo would reverse. */
  readonly undoable: number | null;
  readonly cashFlows: readonly CashFlow[];
}

/** Needs only the last two observations, and that of any unsettled expiry. */
export function standpointOf(tracked: TrackedLedger, observations: readonly Observation[]): Standpoint {
  const events = upTo(standingEntries(tracked.ledger), tracked.today);
  return summarise(tracked, events, valueDays(events, observations));
}

export function track(tracked: TrackedLedger, observations: readonly Observation[]): Tracked {
  const { ledger, today } = tracked;
  const events = upTo(standingEntries(ledger), today);
  const days = valueDays(events, observations);
  const last = days[days.length - 1];
  const amended = amendedBy(ledger);
  return {
    ...summarise(tracked, events, days),
    marks: markHistory(events, days),
    positions: last.positions,
    underlyingUnits: underlyingIn(last),
    units: last.units,
    targetGreeks: greeksOn(last, last.observation.spot, 'target'),
    hedgeGreeks: greeksOn(last, last.observation.spot, 'hedge'),
    ledger: ledger.map((entry) => ({
      ...entry,
      description: describe(entry),
      detail: detailOf(entry, ledger),
      amendedBy: amended.get(entry.number) ?? null,
      spread: spreadOf(entry, days),
    })),
    undoable: undoable(ledger)?.number ?? null,
    cashFlows: new Account(events).flows,
  };
}

function spreadOf(entry: LedgerEntry, days: readonly Valued[]): Money | null {
  if (entry.kind !== 'trade') return null;
  const day = days.find(
    ({ observation }) => observation.date === entry.date && observation.snapshotId !== null,
  );
  if (!day?.events.includes(entry)) return null;
  return overMarks(
    day,
    entry,
    entry.fills.filter(({ book }) => book === 'hedge'),
  );
}

function summarise(
  { hedges, today, terms, notices }: TrackedLedger,
  events: readonly Event[],
  days: readonly Valued[],
): Standpoint {
  const last = days[days.length - 1];
  const { targetPnl, hedgePnl, pnl, cash, observation, positions } = last;
  const opening = events.find((event) => event.kind === 'trade')!;
  const opened = opening.fills.filter((fill) => fill.book === 'target');
  const targets = positions.filter(({ book }) => book === 'target');
  return {
    ...scheduleOf(events, hedges, today, notices),
    targetPnl,
    hedgePnl,
    pnl,
    cash,
    date: observation.date,
    spot: observation.spot,
    currency: terms.currency,
    target: describeTargets(targets.length > 0 ? targets : opened),
    openedOn: opening.date,
    premium: sumOf(opened, ({ quantity, contract, price }) =>
      contract && isOption(contract) ? -quantity * contract.multiplier * price : 0,
    ),
    dayPnl: days.length > 1 ? pnl - days[days.length - 2].pnl : null,
    greeks: greeksOn(last, observation.spot),
    surfaceMarks: positions.filter((position) => position.source === 'surface').length,
    staleMarks: positions.filter((position) => position.source === 'stale').length,
    doubts: doubtsOn(last, events),
    notices,
  };
}

function describeTargets(targets: readonly Pick<Fill, 'contract' | 'quantity'>[]): string {
  if (targets.length === 0) return 'No target';
  const [{ quantity, contract }] = targets;
  const allOptions = targets.every((one) => one.contract && isOption(one.contract));
  if (targets.length > 1) return `Book of ${targets.length} ${allOptions ? 'options' : 'positions'}`;
  const what = contract ? formatContract(contract) : 'of the underlying';
  return `${quantity < 0 ? 'Short' : 'Long'} ${formatAmount(Math.abs(quantity))} ${what}`;
}

function describe(entry: LedgerEntry): string {
  const correction = entry.amends === null ? '' : ` (corrects entry ${entry.amends})`;
  switch (entry.kind) {
    case 'trade':
      return `${tradeTitle(entry)}: ${formatCount(entry.fills.length, 'fill')}${correction}`;
    case 'settlement':
      return `Settled on ${formatNumber(entry.price)}, ${entry.source === 'proxy' ? "that day's spot as a proxy" : 'the official price'}${correction}`;
    case 'hold':
      return 'Chose to hold';
    case 'cash':
      return `Cash of ${formatNumber(entry.amount)}: ${entry.note}`;
    case 'reversal':
      return `Undid entry ${entry.amends}`;
    default:
      return describeChange(entry);
  }
}

const FILLS_NAMED = 2;

function detailOf(entry: LedgerEntry, ledger: readonly LedgerEntry[]): string {
  if (entry.kind === 'reversal') {
    const undone = ledger[entry.amends! - 1];
    return detailOf(undone, ledger) || describe(undone);
  }
  if (entry.kind !== 'trade') return '';
  const fills = entry.fills.filter(({ quantity }) => quantity !== 0);
  const named = fills.slice(0, FILLS_NAMED).map(({ quantity, contract, price }) => {
    const what = contract ? formatContract(contract) : 'units';
    return `${quantity < 0 ? 'sold' : 'bought'} ${formatAmount(Math.abs(quantity))} ${what} at ${formatNumber(price)}`;
  });
  return [...named, ...(fills.length > named.length ? [`${fills.length - named.length} more`] : [])].join(
    '; ',
  );
}
