// Black's formula, undiscounted and in forward terms. `deviation` is vol × √years.
import { normalCdf, normalDensity } from '../math/normal.ts';
import type { OptionType, Price } from '../units.ts';

export function payoff(type: OptionType, spot: Price, strike: Price): Price {
  return Math.max(0, type === 'call' ? spot - strike : strike - spot);
}

export function outOfTheMoneyType(strike: Price, forward: Price): OptionType {
  return strike < forward ? 'put' : 'call';
}

function d1(forward: Price, strike: Price, deviation: number): number {
  return Math.log(forward / strike) / deviation + deviation / 2;
}

export function blackPrice(type: OptionType, forward: Price, strike: Price, deviation: number): Price {
  if (deviation === 0) return payoff(type, forward, strike);
  const sign = type === 'call' ? 1 : -1;
  const d = d1(forward, strike, deviation);
  return Math.max(0, sign * (forward * normalCdf(sign * d) - strike * normalCdf(sign * (d - deviation))));
}

/** With respect to the forward. At expiry it is the payoff's slope, halved on the strike. */
export function blackDelta(type: OptionType, forward: Price, strike: Price, deviation: number): number {
  const sign = type === 'call' ? 1 : -1;
  if (deviation === 0) return (Math.sign(forward - strike) + sign) / 2;
  return sign * normalCdf(sign * d1(forward, strike, deviation));
}

/** With respect to the forward. */
export function blackGamma(forward: Price, strike: Price, deviation: number): number {
  return deviation === 0 ? 0 : normalDensity(d1(forward, strike, deviation)) / (forward * deviation);
}

/** With respect to `deviation`. */
export function blackVega(forward: Price, strike: Price, deviation: number): number {
  return deviation === 0 ? 0 : forward * normalDensity(d1(forward, strike, deviation));
}
