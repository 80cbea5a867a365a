import { DAYS_PER_YEAR } from '../dates.ts';
import { isOption } from '../instruments/contracts.ts';
import { type Book, type Holding, type Leg, underlyingIn, unitsOf } from '../instruments/holding.ts';
import type { Mark } from '../market/market.ts';
import { blackDelta, blackGamma, blackPrice, blackVega } from '../models/black.ts';
import type { Position } from '../models/position.ts';
import type { Money, Price } from '../units.ts';

/** Black's, each option at its own implied vol. */
export interface Greeks {
  /** Units of the underlying. */
  readonly delta: number;
  /** The change in delta for a 1% rise in spot. */
  readonly gamma: number;
  /** For one vol point. */
  readonly vega: Money;
  /** Time decay over one calendar day, apart from interest and carry. */
  readonly theta: Money;
  /** For a rise of one point in interest rates, with spot and dividends held. */
  readonly rho: Money;
}

export interface MarkedUnits extends Omit<Position, 'maturity'> {
  readonly mark: Omit<Mark, 'price' | 'source'>;
}

export function greeksOf(options: readonly MarkedUnits[], underlying: number, spot: Price): Greeks {
  const total = { delta: underlying, gamma: 0, vega: 0, theta: 0, rho: 0 };
  for (const { type, strike, weight, mark } of options) {
    const { forward, discount, years, vol } = mark;
    const rootYears = Math.sqrt(years);
    const [size, growth, deviation] = [weight * discount, forward / spot, vol * rootYears];
    const perDeviation = size * blackVega(forward, strike, deviation);
    const perForward = blackDelta(type, forward, strike, deviation);
    total.delta += size * growth * perForward;
    total.gamma += size * growth * blackGamma(forward, strike, deviation) * forward * 0.01;
    total.vega += perDeviation * rootYears * 0.01;
    total.theta -= (perDeviation * vol) / (2 * rootYears * DAYS_PER_YEAR);
    total.rho += size * (forward * perForward - blackPrice(type, forward, strike, deviation)) * years * 0.01;
  }
  return total;
}

/** Of one book, or of both. A leg without a mark is left out. */
export function greeksOn(
  holding: Holding<Leg & { readonly mark: Mark | null }>,
  spot: Price,
  book?: Book,
): Greeks {
  const options: MarkedUnits[] = [];
  let delta = book ? holding.units[book] : underlyingIn(holding);
  let rho = 0;
  for (const leg of holding.positions) {
    const { contract, mark } = leg;
    if (!mark || (book ?? leg.book) !== leg.book) continue;
    const weight = unitsOf(leg);
    if (isOption(contract)) options.push({ type: contract.type, strike: contract.strike, weight, mark });
    else {
      delta += (weight * mark.forward) / spot;
      rho += weight * mark.forward * mark.years * 0.01;
    }
  }
  const greeks = greeksOf(options, delta, spot);
  return { ...greeks, rho: greeks.rho + rho };
}
