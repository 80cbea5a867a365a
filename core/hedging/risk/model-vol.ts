import { impliedVol } from '../../market/implied-vol.ts';
import { outOfTheMoneyType } from '../../models/black.ts';
import { discountFactor, growthFactor } from '../../models/carry.ts';
import type { Model } from '../../models/model.ts';
import type { Price, Volatility, Years } from '../../units.ts';

/** The Black vol of the model's prices at `time`; null where an option is too far out of the money to have one. */
export function modelVols(
  model: Model,
  time: Years,
  maturity: Years,
): (spot: Price, strike: Price) => Volatility | null {
  const pricer = model.pricer(time, maturity);
  const [growth, discount] = [
    growthFactor(model.carry, time, maturity),
    discountFactor(model.carry, time, maturity),
  ];
  return (spot, strike) => {
    const forward = spot * growth;
    const type = outOfTheMoneyType(strike, forward);
    const price = pricer.price(type, spot, strike);
    return price < 1e-12 * spot
      ? null
      : impliedVol(type, strike, price, { years: maturity - time, forward, discount });
  };
}
