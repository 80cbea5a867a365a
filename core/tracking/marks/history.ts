import { decide } from '../../hedging/tending/decide.ts';
import { DAILY_DELTA } from '../../hedging/tending/rule.ts';
import { type Contract, contractKey } from '../../instruments/contracts.ts';
import type { Mark } from '../../market/market.ts';
import { type Greeks, greeksOn } from '../../risk/greeks.ts';
import type { IsoDate, Money, Price } from '../../units.ts';
import { Account } from '../ledger/account.ts';
import { explain, type Explained } from './explain.ts';
import { type Event, isContractChange } from '../ledger/ledger.ts';
import { Marker, type Valued } from './marking.ts';
import { ledgerObservation, type Observation } from './observation.ts';
import type { MarkSource } from './pricing.ts';

export interface DayMark extends Pick<Valued, 'targetPnl' | 'hedgePnl' | 'pnl'> {
  readonly date: IsoDate;
  readonly snapshotId: number | null;
  readonly spot: Price;
  readonly spotSource: Observation['spotSource'];
  /** Since the mark before. */
  readonly dayPnl: Money;
  readonly explained: Explained;
  /** What the target, delta-hedged at every mark, would have made instead. */
  readonly deltaHedgePnl: Money;
  readonly greeks: Greeks;
  /** The least trustworthy source among the day's options, and how many positions have each. */
  readonly source: Exclude<MarkSource, 'forward'>;
  readonly sources: Readonly<Record<MarkSource, number>>;
}

/** The portfolio on each observed day of its life, and on the day of its last entry. `observations` rise by date. */
export function valueDays(events: readonly Event[], observations: readonly Observation[]): Valued[] {
  const marker = new Marker(events);
  return lifeOf(events, observations).map((observation) => marker.advance(observation));
}

function lifeOf(events: readonly Event[], observations: readonly Observation[]): Observation[] {
  const end = events[events.length - 1].date;
  const isClosed = new Account(events).isFlat;
  const days = observations.filter(({ date }) => date >= events[0].date && (!isClosed || date <= end));
  return days.some(({ date }) => date >= end) ? days : [...days, ledgerObservation(events, days.at(-1))];
}

export function markHistory(events: readonly Event[], days: readonly Valued[]): DayMark[] {
  const deltaHedged = new Marker(deltaHedgeEvents(events, days));
  return days.map((day, i) => {
    const { date, snapshotId, spot, spotSource } = day.observation;
    const before = i > 0 ? days[i - 1] : null;
    const sources = { quote: 0, surface: 0, forward: 0, stale: 0 };
    for (const { source } of day.positions) sources[source]++;
    return {
      date,
      snapshotId,
      spot,
      spotSource,
      targetPnl: day.targetPnl,
      hedgePnl: day.hedgePnl,
      pnl: day.pnl,
      sources,
      dayPnl: day.pnl - (before?.pnl ?? 0),
      explained: explain(before, day),
      deltaHedgePnl: deltaHedged.advance(day.observation).pnl,
      greeks: greeksOn(day, spot),
      source: sources.stale > 0 ? 'stale' : sources.surface > 0 ? 'surface' : 'quote',
    };
  });
}

/**
 * The ledger of a trader who made the same trades in the target and followed daily delta in the
 * underlying. Like the ledger's own units, its trades cost nothing. It keeps the opening's rate and yield, so that nothing done in the hedge moves it.
 */
export function deltaHedgeEvents(events: readonly Event[], days: readonly Valued[]): Event[] {
  const result: Event[] = [];
  const account = new Account();
  const add = (event: Event): void => {
    result.push(event);
    account.apply(event);
  };
  const { funding } = events.find((event) => event.kind === 'trade')!;
  for (const day of days) {
    for (const event of day.events) {
      if (event.kind === 'trade') {
        const fills = event.fills.filter((fill) => fill.book === 'target');
        if (fills.length > 0) add({ ...event, fills, funding });
      } else if (event.kind === 'settlement') {
        if (account.positions.some(({ contract }) => contract.expiresAt === event.expiresAt)) add(event);
      } else if (isContractChange(event)) add(event);
    }
    const { date, spot } = day.observation;
    const markOf = (contract: Contract): Mark | null => day.prices.get(contractKey(contract))?.mark ?? null;
    for (const action of decide(DAILY_DELTA, account, { date, spot, markOf })) {
      if (action.kind !== 'delta') continue;
      const fills = [{ book: 'hedge', contract: null, quantity: action.units, price: spot, fee: 0 } as const];
      add({ kind: 'trade', date, purpose: 'rehedge', spot, funding, fills });
    }
  }
  return result;
}
