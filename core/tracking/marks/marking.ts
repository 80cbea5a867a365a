import { type Contract, contractKey } from '../../instruments/contracts.ts';
import type { Book, Holding } from '../../instruments/holding.ts';
import { sumOf } from '../../math/arrays.ts';
import type { Money } from '../../units.ts';
import { Account, type OpenPosition, toCents, worthAt } from '../ledger/account.ts';
import { contractsAfter } from '../ledger/contract-changes.ts';
import type { Event, Fill } from '../ledger/ledger.ts';
import type { Observation } from './observation.ts';
import { fixedAt, type Priced, priceOn } from './pricing.ts';

export interface MarkedPosition extends OpenPosition, Priced {
  /** For a future, its gain since `tradedAt`. */
  readonly value: Money;
}

/** A portfolio on one day. P&L is cumulative; interest and carry count toward the hedge. */
export interface Valued extends Holding<MarkedPosition> {
  readonly observation: Observation;
  /** Those applied since the day before. */
  readonly events: readonly Event[];
  /** The sale of the underlying that a settlement among them brought with it. */
  readonly soldOff: ReadonlyMap<Event, readonly Fill[]>;
  /** By `contractKey`: all that was held or traded since the day before, and can be priced. */
  readonly prices: ReadonlyMap<string, Priced>;
  readonly cash: Money;
  readonly targetPnl: Money;
  readonly hedgePnl: Money;
  readonly pnl: Money;
  /** The part of `hedgePnl` that is interest and carry. */
  readonly funding: Money;
}

/** Carries a ledger forward through observations given in date order. */
export class Marker {
  readonly account: Account = new Account();
  private readonly events: readonly Event[];
  private applied = 0;
  private readonly days: Observation[] = [];

  constructor(events: readonly Event[]) {
    this.events = events;
  }

  advance(observation: Observation): Valued {
    const { account } = this;
    const { date, spot } = observation;
    const first = this.applied;
    const held = account.positions.map(({ contract }) => contract);
    while (this.applied < this.events.length && this.events[this.applied].date <= date) {
      account.apply(this.events[this.applied++]);
    }
    this.days.push(observation);
    const events = this.events.slice(first, this.applied);
    const prices = this.pricesOf(held, events);
    const positions = account.positions.map((position): MarkedPosition => {
      const priced = prices.get(contractKey(position.contract)) ?? this.asTraded(position);
      return Object.assign({ value: worthAt(position, priced.price) }, position, priced);
    });
    const { interest, carry } = account.accrued(date, spot);
    const accrued = toCents(interest) + toCents(carry);
    const pnlOf = (book: Book): number =>
      account.cash[book] +
      toCents(account.units[book] * spot) +
      sumOf(positions, (position) => (position.book === book ? toCents(position.value) : 0));
    const [target, hedge] = [pnlOf('target'), pnlOf('hedge') + accrued];
    return {
      observation,
      events,
      soldOff: account.soldOff,
      positions,
      prices,
      units: { ...account.units },
      cash: (account.cash.target + account.cash.hedge + accrued) / 100,
      targetPnl: target / 100,
      hedgePnl: hedge / 100,
      pnl: (target + hedge) / 100,
      funding: (account.funded + accrued) / 100,
    };
  }

  private pricesOf(held: readonly Contract[], events: readonly Event[]): Valued['prices'] {
    const settlements = events.filter((event) => event.kind === 'settlement');
    const prices = new Map<string, Priced>();
    for (const contract of contractsAfter(events, held)) {
      const settled = settlements.find(({ expiresAt }) => expiresAt === contract.expiresAt);
      const priced = settled ? fixedAt(contract, settled.price, settled.date) : priceOn(this.days, contract);
      if (priced) prices.set(contractKey(contract), priced);
    }
    return prices;
  }

  private asTraded({ tradedAt }: OpenPosition): Priced {
    const { date } = this.events.slice(0, this.applied).findLast((event) => event.kind === 'trade')!;
    return {
      price: tradedAt,
      source: 'stale',
      estimate: 'traded',
      pricedOn: date,
      mark: null,
      fixedAt: null,
    };
  }
}
