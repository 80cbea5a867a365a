import { orderOf } from '../hedging/plan/build-hedge.ts';
import { callsOnlyOrder, carrWuOrder } from '../hedging/plan/calls-only.ts';
import type { PlannedOrder } from '../hedging/plan/listed-order.ts';
import { priceOption } from '../hedging/plan/pricing.ts';
import { type Setup, setUp } from '../hedging/plan/setup.ts';
import { type HedgeRequest, hedgeRequestSchema } from '../hedging/request.ts';
import type { OptionLeg } from '../hedging/ticket.ts';
import { contractOf, type OptionContract, type OptionHolding } from '../instruments/contracts.ts';
import type { HoldingRef } from '../instruments/references.ts';
import type { Market, MarketSeries } from '../market/market.ts';
import { blackVega } from '../models/black.ts';
import type { Monitor } from '../monitor.ts';
import type { Funding } from '../tracking/ledger/ledger.ts';
import type { Money, OptionType, Price, Volatility } from '../units.ts';
import { perMethod, STATIC_METHODS, type StaticMethodName } from './methods.ts';
import type { HedgeFill, Spanning } from './records.ts';
import type { BacktestRule } from './rule.ts';

/** A contract that a day's tickets trade. */
interface Offer {
  readonly contract: OptionContract;
  readonly mark: Price;
  /** What one contract loses to the spread and the fee. */
  readonly costToBuy: Money;
  readonly costToSell: Money;
}

/** Makes each static method's tickets from one day's market. They mostly hold the same contracts, priced once. */
export class Dealer {
  readonly market: Market;
  readonly rule: BacktestRule;
  private readonly monitor: Monitor;
  private readonly offers = new Map<MarketSeries, Record<OptionType, Map<Price, Offer>>>();
  private readonly vols = new Map<OptionContract, Volatility>();
  private request: HedgeRequest | undefined;

  constructor(market: Market, rule: BacktestRule, monitor: Monitor) {
    this.market = market;
    this.rule = rule;
    this.monitor = monitor;
  }

  setUp(target: HoldingRef, rungs: readonly MarketSeries[]): Setup {
    const { maxLegs, model, feePerContract, allowShorts, assumedSpread } = this.rule;
    const asked = { targets: [target], rungs: rungs.map(({ expiry, root }) => ({ expiry, root })) };
    this.request ??= hedgeRequestSchema.parse({ maxLegs, model, feePerContract, allowShorts, ...asked });
    return { ...setUp(this.market, { ...this.request, ...asked }, this.monitor), assumedSpread };
  }

  span(setup: Setup): Spanning {
    const { market, targets, rungs } = setup;
    const { forward, discount } = targets[0].mark;
    // A unit of the underlying, with its dividends reinvested, is this many forwards and a bond.
    const forwardsPerUnit = market.spot / (discount * forward);
    const orders = ordersOf(setup);
    return {
      date: market.date,
      rungs: rungs.map(({ root, expiry, expiresAt, minStrike, maxStrike }) => ({
        root,
        expiry,
        expiresAt,
        minStrike,
        maxStrike,
      })),
      funding: fundingTo(rungs[0].series, market.spot),
      tickets: perMethod(STATIC_METHODS, (method) => [
        ...orders[method].options
          .filter((option) => option.quantity !== 0)
          .map((option) => this.fill(option, rungs.find((rung) => rung.expiry === option.expiry)!.series)),
        ...forwardFills(orders[method].underlying * forwardsPerUnit, forward, this.rule),
      ]),
    };
  }

  /** Of a contract on one of this dealer's tickets. */
  volOf(contract: OptionContract): Volatility {
    return this.vols.get(contract)!;
  }

  private fill(option: OptionHolding, series: MarketSeries): HedgeFill {
    const { type, strike, quantity } = option;
    if (!this.offers.has(series)) this.offers.set(series, { call: new Map(), put: new Map() });
    const byStrike = this.offers.get(series)![type];
    if (!byStrike.has(strike)) byStrike.set(strike, this.offer(option, series));
    const { contract, mark, costToBuy, costToSell } = byStrike.get(strike)!;
    const fee = Math.abs(quantity) * (quantity > 0 ? costToBuy : costToSell);
    return { book: 'hedge', contract, quantity, price: mark, fee };
  }

  private offer(option: OptionHolding, { forward, years }: MarketSeries): Offer {
    const { feePerContract, assumedSpread } = this.rule;
    const contract = contractOf(option);
    const [bought, sold] = [1, -1].map((quantity) =>
      priceOption(this.market, { ...contract, quantity }, feePerContract),
    );
    const { mark, vol } = bought;
    const vega = blackVega(forward, contract.strike, vol * Math.sqrt(years)) * Math.sqrt(years);
    const costOf = ({ quantity, price, priceSource, fee }: OptionLeg): Money => {
      const isFirm = priceSource === 'bid' || priceSource === 'ask';
      return contract.multiplier * (isFirm ? quantity * (price - mark) : vega * assumedSpread) + fee;
    };
    this.vols.set(contract, vol);
    return { contract, mark, costToBuy: costOf(bought), costToSell: costOf(sold) };
  }
}

/** None for a quantity of zero. */
export function forwardFills(quantity: number, forward: Price, rule: BacktestRule): HedgeFill[] {
  const fee = Math.abs(quantity) * forward * rule.underlyingCost;
  return quantity === 0 ? [] : [{ book: 'hedge', contract: null, quantity, price: forward, fee }];
}

function ordersOf(setup: Setup): Record<StaticMethodName, PlannedOrder> {
  const listed = orderOf(setup);
  return {
    'carr-wu': carrWuOrder(setup),
    'gq-calls': callsOnlyOrder(setup, listed.unrounded?.options),
    listed,
    fit: orderOf({ ...setup, request: { ...setup.request, method: 'fit' } }),
  };
}

function fundingTo({ years, discount, forward }: MarketSeries, spot: Price): Funding {
  const annual = (factor: number): number => Number((-Math.log(factor) / years).toFixed(6)) + 0;
  return { rate: annual(discount), dividendYield: annual((discount * forward) / spot) };
}
