import { type Costs, deltaCost, spreadOn } from '../hedging/costs.ts';
import { orderOf } from '../hedging/plan/build-hedge.ts';
import { callsOnlyOrder, carrWuOrder } from '../hedging/plan/calls-only.ts';
import type { PlannedOrder } from '../hedging/plan/listed-order.ts';
import { priceOption } from '../hedging/plan/pricing.ts';
import { listedRungOf } from '../hedging/plan/rungs.ts';
import { type Setup, setUp } from '../hedging/plan/setup.ts';
import { type HedgeRequest, type HedgeSettings, hedgeSettingsSchema } from '../hedging/request.ts';
import type { Span, TendedHolding } from '../hedging/tending/decide.ts';
import { spanRequest } from '../hedging/tending/span-request.ts';
import { contractOf, type OptionContract, type OptionLine } from '../instruments/contracts.ts';
import type { Mark, Market, MarketSeries } from '../market/market.ts';
import type { Monitor } from '../monitor.ts';
import type { Funding } from '../tracking/ledger/ledger.ts';
import type { Money, OptionType, Price, Volatility } from '../units.ts';
import { type BacktestMethod, isStatic, perMethod, type StaticMethodName } from './methods.ts';
import type { HedgeFill, Spanning } from './records.ts';
import { type BacktestRule, methodsOf } from './rule.ts';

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
  readonly methods: readonly StaticMethodName[];
  private readonly monitor: Monitor;
  private readonly offers = new Map<MarketSeries, Record<OptionType, Map<Price, Offer>>>();
  private readonly vols = new Map<OptionContract, Volatility>();
  private readonly settings: HedgeSettings;

  constructor(market: Market, rule: BacktestRule, monitor: Monitor) {
    this.market = market;
    this.rule = rule;
    this.methods = methodsOf(rule).filter(isStatic);
    this.monitor = monitor;
    this.settings = hedgeSettingsSchema.parse(rule);
  }

  setUp(
    holding: TendedHolding,
    { rungs, before }: Pick<HedgeRequest, 'rungs'> & Pick<Span, 'before'>,
  ): Setup {
    // A roll takes the nodes of the rung that it follows.
    const nodes = before ? this.settings.nodes?.slice(-1) : this.settings.nodes;
    const request = spanRequest(this.market, { ...this.settings, nodes, rungs }, holding, before);
    return { ...setUp(this.market, request, this.monitor), assumedSpread: this.rule.assumedSpread };
  }

  /** Its forwards are all that is to be held, so that hedges which hold different numbers can share it. */
  span(setup: Setup, methods: readonly BacktestMethod[] = this.methods): Spanning {
    const { market, targets, rungs } = setup;
    const { mark } = targets[0];
    const orders = ordersOf(setup);
    const fillsOf = ({ options, underlying }: PlannedOrder): HedgeFill[] => [
      ...options
        .filter((option) => option.quantity !== 0)
        .map((option) => this.fill(option, rungs.find((rung) => rung.expiry === option.expiry)!.series)),
      ...forwardFills(underlying * forwardsPerUnit(mark, market.spot), mark.forward, this.rule),
    ];
    return {
      date: market.date,
      rungs: rungs.map(listedRungOf),
      funding: fundingTo(rungs[0].series, market.spot),
      tickets: perMethod(this.methods, (method) =>
        methods.includes(method) ? fillsOf(orders[method]()) : [],
      ),
    };
  }

  /** Of a contract on one of this dealer's tickets. */
  volOf(contract: OptionContract): Volatility {
    return this.vols.get(contract)!;
  }

  private fill(option: OptionLine, series: MarketSeries): HedgeFill {
    const { type, strike, quantity } = option;
    if (!this.offers.has(series)) this.offers.set(series, { call: new Map(), put: new Map() });
    const byStrike = this.offers.get(series)![type];
    if (!byStrike.has(strike)) byStrike.set(strike, this.offer(option));
    const { contract, mark, costToBuy, costToSell } = byStrike.get(strike)!;
    const fee = Math.abs(quantity) * (quantity > 0 ? costToBuy : costToSell);
    return { book: 'hedge', contract, quantity, price: mark, fee };
  }

  private offer(option: OptionLine): Offer {
    const { feePerContract, assumedSpread } = this.rule;
    const contract = contractOf(option);
    const legs = [1, -1].map((quantity) =>
      priceOption(this.market, { ...contract, quantity }, feePerContract),
    );
    const [costToBuy, costToSell] = legs.map(
      (leg) => contract.multiplier * spreadOn(this.market, leg, assumedSpread) + leg.fee,
    );
    this.vols.set(contract, legs[0].vol);
    return { contract, mark: legs[0].mark, costToBuy, costToSell };
  }
}

/** A unit of the underlying, with its dividends reinvested, is this many forwards and a bond. */
export function forwardsPerUnit({ discount, forward }: Mark, spot: Price): number {
  return spot / (discount * forward);
}

/** None for a quantity of zero. */
export function forwardFills(quantity: number, forward: Price, costs: Costs): HedgeFill[] {
  const fee = deltaCost(quantity * forward, costs);
  return quantity === 0 ? [] : [{ book: 'hedge', contract: null, quantity, price: forward, fee }];
}

function ordersOf(setup: Setup): Record<StaticMethodName, () => PlannedOrder> {
  let strip: PlannedOrder | undefined;
  const listed = (): PlannedOrder => (strip ??= orderOf(setup));
  const gqOn = (count: number): PlannedOrder => {
    const problem = { ...setup.problem, rungs: setup.problem.rungs.slice(0, count) };
    return orderOf({ ...setup, problem, rungs: setup.rungs.slice(0, count) }, 'gq');
  };
  return {
    'carr-wu': () => carrWuOrder(setup),
    'gq-calls': () => callsOnlyOrder(setup, listed().unrounded?.options),
    listed,
    fit: () => orderOf(setup, 'fit'),
    gq1: () => gqOn(1),
    gq2: () => gqOn(2),
  };
}

function fundingTo({ years, discount, forward }: MarketSeries, spot: Price): Funding {
  const annual = (factor: number): number => Number((-Math.log(factor) / years).toFixed(6)) + 0;
  return { rate: annual(discount), dividendYield: annual((discount * forward) / spot) };
}
