// What a trade costs over its mark. Fit weighs these costs, and backtests and simulations charge them.
import { z } from 'zod';
import { yearsBetween } from '../dates.ts';
import type { Market } from '../market/market.ts';
import { forwardAt } from '../market/marks.ts';
import { blackVega } from '../models/black.ts';
import { decimalSchema } from '../schemas.ts';
import type { Money, Price, Volatility } from '../units.ts';
import { hedgeSettingsSchema } from './request.ts';
import type { OptionLeg } from './ticket.ts';

const ASSUMED_SPREAD: Volatility = 0.005;

export const costsSchema = hedgeSettingsSchema.pick({ feePerContract: true }).extend({
  /** The share of each underlying trade's value that it costs. */
  underlyingCost: decimalSchema(0, 0.05, { example: '0.0002 is two basis points' }).default(0.0002),
  /** Half the spread, in vol, of an option that has no bid or ask: it is not free to trade. */
  assumedSpread: decimalSchema(0, 0.2, { example: '0.005 is half a vol point' }).default(ASSUMED_SPREAD),
});
export type Costs = z.output<typeof costsSchema>;

/** For each unit traded. Below zero where the quote is on the good side of the mark. */
export function spreadOn(market: Market, leg: OptionLeg, assumedSpread: Volatility = ASSUMED_SPREAD): Price {
  const { quantity, price, priceSource, mark, strike, vol } = leg;
  if (priceSource === 'bid' || priceSource === 'ask') return Math.sign(quantity) * (price - mark);
  const years = yearsBetween(market.asOf, leg.expiresAt);
  const rootYears = Math.sqrt(years);
  return assumedSpread * rootYears * blackVega(forwardAt(market, years), strike, vol * rootYears);
}

/** Of buying or selling `value` of the underlying, or of forwards on it. */
export function deltaCost(value: Money, { underlyingCost }: Pick<Costs, 'underlyingCost'>): Money {
  return Math.abs(value) * underlyingCost;
}
