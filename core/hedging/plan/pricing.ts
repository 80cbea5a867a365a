import { badInput } from '../../errors.ts';
import { formatAmount, formatContract } from '../../format.ts';
import {
  contractKey,
  contractOf,
  type FutureLine,
  isOption,
  type OptionLine,
} from '../../instruments/contracts.ts';
import { describeStep, inSteps, isInSteps, lotStepOf } from '../../instruments/lots.ts';
import type { ContractRef } from '../../instruments/references.ts';
import { markFuture, onFutureTick } from '../../market/futures.ts';
import type { Market, MarketSeries } from '../../market/market.ts';
import { findQuote, markContract } from '../../market/marks.ts';
import { sumOf } from '../../math/arrays.ts';
import type { Money } from '../../units.ts';
import type { FutureLeg, OptionLeg, Ticket, TicketLeg, UnderlyingLeg } from '../ticket.ts';
import { listedContract, resolveContract, seriesOn } from './contracts.ts';
import { legCost } from './leg-cost.ts';

/** What to trade, before it has prices. */
export interface Order {
  readonly options: readonly OptionLine[];
  readonly futures?: readonly FutureLine[];
  readonly underlying: number;
}

/** Buys at the ask and sells at the bid; without one, at the mark, and says so. */
export function priceOption(market: Market, line: OptionLine, feePerContract: Money): OptionLeg {
  const { type, strike, expiry, root, quantity } = line;
  const series: MarketSeries | undefined = root === null ? undefined : seriesOn(market, expiry, root)[0];
  const quote = series && findQuote(series, type, strike);
  const { bid = null, ask = null } = quote ?? {};
  const mark = markContract(market, line);
  const crossed = bid !== null && ask !== null && bid > ask;
  const firm = crossed ? null : quantity > 0 ? ask : bid;
  return {
    ...contractOf(line),
    quantity,
    bid,
    ask,
    settlesAt: series?.settlesAt ?? 'close',
    quotedSize: (quantity > 0 ? quote?.askSize : quote?.bidSize) ?? undefined,
    openInterest: quote?.openInterest ?? undefined,
    price: firm ?? mark.price,
    priceSource:
      firm !== null ? (quantity > 0 ? 'ask' : 'bid') : mark.source === 'quote' ? 'mark' : 'surface',
    mark: mark.price,
    vol: mark.vol,
    fee: Math.abs(quantity) * feePerContract,
  };
}

function priceFuture(market: Market, line: FutureLine, feePerContract: Money): FutureLeg {
  const { price: mark, source } = markFuture(market, line);
  const { quantity } = line;
  const priceSource = source === 'quote' ? 'mark' : 'forward';
  return {
    ...contractOf(line),
    quantity,
    price: onFutureTick(market, line, mark),
    priceSource,
    mark,
    fee: Math.abs(quantity) * feePerContract,
  };
}

export function priceOrder(market: Market, order: Order, feePerContract: Money): Ticket {
  const options = order.options
    .filter((option) => option.quantity !== 0)
    .map((option) => priceOption(market, option, feePerContract));
  const futures = (order.futures ?? []).map((future) => priceFuture(market, future, feePerContract));
  const underlying: UnderlyingLeg = {
    type: 'underlying',
    strike: null,
    expiry: null,
    multiplier: 1,
    quantity: order.underlying,
    price: market.spot,
    priceSource: 'spot',
    mark: market.spot,
    fee: 0,
  };
  return ticketOf([...options, ...futures, underlying].filter((leg) => leg.quantity !== 0));
}

export function ticketOf(legs: readonly TicketLeg[]): Ticket {
  return {
    legs,
    cost: sumOf(legs, legCost),
    optionPremium: sumOf(legs.filter(isOption), legCost),
    spreadCost: sumOf(legs, (leg) => leg.quantity * leg.multiplier * (leg.price - leg.mark)),
    fees: sumOf(legs, (leg) => leg.fee),
  };
}

/** Whole units of an index or share; ten-thousandths where a contract is a single unit, as with coins. */
export function roundUnderlying(units: number, multiplier: number): number {
  const steps = multiplier >= 10 ? 1 : 1e4;
  return Math.round(units * steps) / steps + 0;
}

/** A leg that the user names must be one that can be traded. */
export function namedLeg(market: Market, ref: ContractRef, quantity: number): OptionLine {
  const contract = resolveContract(market, ref);
  const [series] = contract.root === null ? [] : seriesOn(market, contract.expiry, contract.root);
  if (!series || !findQuote(series, ref.type, ref.strike)) {
    throw badInput(
      `${formatContract({ ...ref, root: ref.root ?? market.underlying })} is not listed in this chain. Choose a listed contract.`,
    );
  }
  const step = lotStepOf(market);
  if (!isInSteps(quantity, step))
    throw badInput(
      `${formatAmount(quantity)} ${formatContract(contract)} cannot be traded. Give ${describeStep(step)}.`,
    );
  return { ...listedContract(series, ref.type, ref.strike), quantity };
}

/** One line a contract: longest first, then by strike. */
export function netted<Line extends OptionLine>(options: readonly Line[]): Line[] {
  return [...Map.groupBy(options, contractKey).values()]
    .map((same) => ({
      ...same[0],
      quantity: inSteps(
        sumOf(same, (one) => one.quantity * (one.multiplier / same[0].multiplier)),
        1e-8,
      ),
    }))
    .filter(({ quantity }) => quantity !== 0)
    .sort((a, b) => b.expiresAt - a.expiresAt || a.strike - b.strike);
}
