import { DAYS_PER_YEAR, daysBetween } from '../../dates.ts';
import { formatAmount, formatContract } from '../../format.ts';
import {
  type Contract,
  contractKey,
  type FutureContract,
  isOption,
  type OptionContract,
} from '../../instruments/contracts.ts';
import {
  type Book,
  futuresIn,
  type Holding,
  type Leg,
  optionsIn,
  underlyingIn,
} from '../../instruments/holding.ts';
import { payoff } from '../../models/black.ts';
import type { IsoDate, Money, Price } from '../../units.ts';
import { changedLeg, splitRatio } from './contract-changes.ts';
import type { ContractChange, Event, Fill, Funding, Settlement, Trade } from './ledger.ts';

/** Whole hundredths of the currency, so that sums are exact. */
export type Cents = number;

export function toCents(amount: Money): Cents {
  return Math.sign(amount) * Math.round(Math.abs(amount) * 100) + 0;
}

export interface CashFlow {
  readonly date: IsoDate;
  readonly book: Book;
  readonly kind: 'trade' | 'margin' | 'fee' | 'settlement' | 'interest' | 'carry' | 'adjustment';
  readonly description: string;
  /** Positive is received. */
  readonly cents: Cents;
}

type Posting = Omit<CashFlow, 'description'> & { readonly describe: () => string };

export interface OpenPosition<Held extends Contract = Contract> extends Leg<Held> {
  /** The price of its latest fill. A future's gain up to that price has been posted. */
  readonly tradedAt: Price;
}

/** What a position would bring in at `price`: an option's premium, or a future's gain that is not yet posted. */
export function worthAt({ contract, quantity, tradedAt }: OpenPosition, price: Price): Money {
  return quantity * contract.multiplier * (isOption(contract) ? price : price - tradedAt);
}

/** What one unit of a contract pays when it settles on `level`. */
export function finalPrice(contract: Contract, level: Price): Price {
  return isOption(contract) ? payoff(contract.type, level, contract.strike) : level;
}

/** Less than this many units is what floating point leaves of a closed position. */
const DUST = 1e-9;

const added = (held: number, traded: number): number => (Math.abs(held + traded) < DUST ? 0 : held + traded);

const keyOf = (book: Book, contract: Contract): string => `${book} ${contractKey(contract)}`;

/**
 * What a run of events leaves held, with its cash. Interest and carry are posted at each event and count toward the hedge,
 * so that they depend on the ledger alone and not on which snapshots happen to be stored.
 */
export class Account implements Holding<OpenPosition> {
  readonly cash: Record<Book, Cents> = { target: 0, hedge: 0 };
  /** Interest and carry posted so far. */
  funded: Cents = 0;
  readonly units: Record<Book, number> = { target: 0, hedge: 0 };
  /** Futures that have settled, until something is traded in their place or the trader chooses to hold. */
  lapsedFutures: readonly OpenPosition<FutureContract>[] = [];
  /** The sale of the underlying that came with the last option's settlement. */
  readonly soldOff: Map<Event, readonly Fill[]> = new Map();
  /** Described only on demand: most accounts are built just to be valued. */
  private readonly posted: Posting[] = [];
  private readonly open = new Map<string, OpenPosition>();
  private since: { date: IsoDate; spot: Price; funding: Funding } | null = null;

  constructor(events: readonly Event[] = []) {
    for (const event of events) this.apply(event);
  }

  get positions(): OpenPosition[] {
    return [...this.open.values()];
  }

  get options(): OpenPosition<OptionContract>[] {
    return optionsIn(this);
  }

  get futures(): OpenPosition<FutureContract>[] {
    return futuresIn(this);
  }

  get flows(): CashFlow[] {
    return this.posted.map(({ describe, ...flow }) => ({ ...flow, description: describe() }));
  }

  get isFlat(): boolean {
    return this.open.size === 0 && this.units.target === 0 && this.units.hedge === 0;
  }

  apply(event: Event): void {
    switch (event.kind) {
      case 'trade':
        this.trade(event);
        break;
      case 'settlement':
        this.accrue(event.date, event.price);
        this.settle(event);
        break;
      case 'cash':
        if (this.since) this.accrue(event.date, this.since.spot);
        this.post(
          { date: event.date, book: 'hedge', kind: 'adjustment', describe: () => event.note },
          event.amount,
        );
        break;
      case 'hold':
        this.lapsedFutures = [];
        break;
      default:
        this.change(event);
    }
  }

  /** Earned since the last event. Carry is on the mean of spot then and now. */
  accrued(date: IsoDate, spot: Price): { interest: Money; carry: Money } {
    if (!this.since || this.isFlat) return { interest: 0, carry: 0 };
    const { rate, dividendYield } = this.since.funding;
    const years = daysBetween(this.since.date, date) / DAYS_PER_YEAR;
    return {
      interest: ((this.cash.target + this.cash.hedge) / 100) * Math.expm1(rate * years),
      carry: ((underlyingIn(this) * (this.since.spot + spot)) / 2) * Math.expm1(dividendYield * years),
    };
  }

  private accrue(date: IsoDate, spot: Price): void {
    if (!this.since) return;
    const { interest, carry } = this.accrued(date, spot);
    const period = `since ${this.since.date}`;
    this.post(
      { date, book: 'hedge', kind: 'interest', describe: () => `Interest on cash ${period}` },
      interest,
    );
    this.post(
      { date, book: 'hedge', kind: 'carry', describe: () => `Dividends or futures carry ${period}` },
      carry,
    );
    this.funded += toCents(interest) + toCents(carry);
    this.since = { ...this.since, date, spot };
  }

  private trade({ date, spot, funding, fills, hedgeId }: Trade): void {
    this.accrue(date, spot);
    this.since = { date, spot, funding: funding ?? this.since!.funding };
    for (const fill of fills) this.fill(date, fill);
    if (hedgeId !== undefined || fills.some(({ contract }) => contract?.type === 'future'))
      this.lapsedFutures = [];
  }

  private fill(date: IsoDate, { book, contract, quantity, price, fee }: Fill): void {
    const name = (): string => (contract ? formatContract(contract) : 'of the underlying');
    const describe = (): string =>
      `${quantity > 0 ? 'Bought' : 'Sold'} ${formatAmount(Math.abs(quantity))} ${name()} at ${formatAmount(price)}`;
    if (contract?.type !== 'future')
      this.post({ date, book, kind: 'trade', describe }, -quantity * (contract?.multiplier ?? 1) * price);
    if (!contract) this.units[book] = added(this.units[book], quantity);
    else if (quantity !== 0) this.hold(date, { book, contract, quantity, tradedAt: price });
    this.post({ date, book, kind: 'fee', describe: () => `Fee: ${describe()}` }, -fee);
  }

  /** Adds to what is held of the same contract, which is restated in the new lot if that has changed. */
  private hold(date: IsoDate, more: OpenPosition): void {
    const { book, contract, tradedAt } = more;
    const key = keyOf(book, contract);
    const held = this.open.get(key);
    if (!held) return void this.open.set(key, more);
    if (contract.type === 'future') {
      const describe = (): string =>
        `Margin on ${formatAmount(held.quantity)} ${formatContract(contract)}, from ${formatAmount(held.tradedAt)} to ${formatAmount(tradedAt)}`;
      this.post({ date, book, kind: 'margin', describe }, worthAt(held, tradedAt));
    }
    const before = held.quantity * (held.contract.multiplier / contract.multiplier);
    const quantity = Number(added(before, more.quantity).toPrecision(14));
    if (quantity === 0) this.open.delete(key);
    else this.open.set(key, { ...more, quantity });
  }

  private settle(settlement: Settlement): void {
    const { date, expiresAt, price } = settlement;
    const expires = ({ contract }: OpenPosition): boolean => contract.expiresAt === expiresAt;
    const endsOptions = this.options.some(expires) && this.options.every(expires);
    this.lapsedFutures = [...this.lapsedFutures, ...this.futures.filter(expires)];
    for (const position of this.positions.filter(expires)) {
      const { book, contract, quantity } = position;
      const describe = (): string =>
        `Settled ${formatAmount(quantity)} ${formatContract(contract)} on ${formatAmount(price)}`;
      this.post({ date, book, kind: 'settlement', describe }, worthAt(position, finalPrice(contract, price)));
      this.open.delete(keyOf(book, contract));
    }
    if (!endsOptions || this.units.target !== 0 || this.units.hedge === 0) return;
    const sale: Fill = { book: 'hedge', contract: null, quantity: -this.units.hedge, price, fee: 0 };
    this.soldOff.set(settlement, [sale]);
    this.fill(date, sale);
  }

  private change(change: ContractChange): void {
    const ratio = splitRatio(change);
    const { positions } = this;
    this.open.clear();
    for (const position of positions)
      this.hold(change.date, { ...changedLeg(position, change), tradedAt: position.tradedAt / ratio });
    this.units.target *= ratio;
    this.units.hedge *= ratio;
    if (this.since) this.since = { ...this.since, spot: this.since.spot / ratio };
  }

  private post(flow: Omit<Posting, 'cents'>, amount: Money): void {
    const cents = toCents(amount);
    if (cents === 0) return;
    this.cash[flow.book] += cents;
    this.posted.push({ ...flow, cents });
  }
}
