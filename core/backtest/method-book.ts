import type { StayingRung } from '../hedging/request.ts';
import type { TendedHolding } from '../hedging/tending/decide.ts';
import { withSpanned } from '../hedging/tending/staying.ts';
import type { ListedRung } from '../hedging/ticket.ts';
import type { OptionContract } from '../instruments/contracts.ts';
import type { Leg } from '../instruments/holding.ts';
import { minBy } from '../math/arrays.ts';
import { finalPrice } from '../tracking/ledger/account.ts';
import type { IsoDate, Money, Price } from '../units.ts';
import type { MarketDay, Priced, Prices } from './prices.ts';
import { type HedgeFill, percentOf } from './records.ts';

/** The target's value, and the forward and discount factor of its expiry. */
export interface TargetTerms {
  readonly value: Money;
  readonly forward: Price;
  readonly discount: number;
}

interface PricedLeg extends Leg<OptionContract> {
  /** Kept, since every leg is valued on every day. */
  readonly units: number;
  readonly priced: Priced;
}

/** One method's cash and holdings against one target: what a portfolio's ledger would give, without its entries. */
export class MethodBook {
  readonly path = { withCosts: [] as number[], withoutCosts: [] as number[] };
  /** Units of the underlying bought forward. */
  forwards = 0;
  /** What is to be paid for them at the target's expiry. */
  private owed: Money = 0;
  private cash: Money;
  private costs: Money = 0;
  private readonly target: Leg<OptionContract>;
  private options: PricedLeg[] = [];
  /** The target, and then those options. */
  private positions: Leg<OptionContract>[];
  private restsUntil: IsoDate | undefined;
  private spanned: readonly StayingRung[] = [];
  private readonly premium: Money;

  constructor(target: Leg<OptionContract>, premium: Money) {
    this.target = target;
    this.positions = [target];
    this.premium = premium;
    this.cash = premium;
  }

  /** With its forwards as the units of the underlying that they stand for. */
  holding(forwardsPerUnit: number): TendedHolding {
    const units = { target: 0, hedge: this.forwards / forwardsPerUnit };
    return { positions: this.positions, units, restsUntil: this.restsUntil, spanned: this.spanned };
  }

  /** Fills a ticket, and rests until its first leg expires, or else until `longest` does. */
  span(fills: readonly HedgeFill[], longest: IsoDate, prices: Prices): void {
    this.trade(fills, prices);
    this.positions = [this.target, ...this.options];
    this.restsUntil = minBy(this.options, ({ contract }) => contract.expiresAt)?.contract.expiry ?? longest;
  }

  /** Remembers the ranges of a ticket on nodes, whose tails its roll buys. */
  spreadOver(rungs: readonly ListedRung[], nodes: readonly number[] | undefined): void {
    this.spanned = withSpanned(this.spanned, { method: 'gq', nodes }, rungs, false);
  }

  trade(fills: readonly HedgeFill[], prices: Prices): void {
    for (const { book, contract, quantity, price, fee } of fills) {
      this.costs += fee;
      if (contract) {
        const units = quantity * contract.multiplier;
        this.options.push({ book, contract, quantity, units, priced: prices.of(contract, price) });
        this.cash -= units * price;
      } else {
        this.forwards += quantity;
        this.owed += quantity * price;
      }
    }
  }

  earnInterest(growth: number): void {
    this.cash *= growth;
    this.costs *= growth;
  }

  /** Pays out the options that expire on `day`, on its spot. */
  settle({ date, spot }: MarketDay): void {
    for (const { contract, units } of this.options)
      if (contract.expiry === date) this.cash += units * finalPrice(contract, spot);
    this.options = this.options.filter(({ contract }) => contract.expiry !== date);
    this.positions = [this.target, ...this.options];
  }

  record(day: MarketDay, target: TargetTerms): void {
    let pnl = this.cash + target.value + target.discount * (this.forwards * target.forward - this.owed);
    for (const { priced, units } of this.options) pnl += units * priced.priceOn(day);
    this.path.withoutCosts.push(percentOf(pnl, this.premium));
    this.path.withCosts.push(percentOf(pnl - this.costs, this.premium));
  }
}
