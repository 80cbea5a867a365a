import { type MovingOption, priceToday } from '../market/dynamics/loadings.ts';
import { mirrored, type ScenarioSet } from '../market/dynamics/mirrored.ts';
import { Repricer } from '../market/dynamics/repricer.ts';
import type { MovingMarket } from '../market/dynamics/risk-model.ts';
import { Scenarios } from '../market/dynamics/scenarios.ts';
import { cached } from '../memo.ts';
import { discountFactor, dividendFactor, growthFactor } from '../models/carry.ts';
import type { Basket, Position } from '../models/position.ts';
import type { Price, Years } from '../units.ts';
import { Outcomes } from './outcomes.ts';
import { type PerHorizon, perHorizon } from './per-horizon.ts';

/** Its weight is in units of the underlying, negative for short. */
export interface HeldOption extends Position, MovingOption {}

/** Bought today at its marks. */
export interface MovingBasket extends Partial<Basket<HeldOption>> {
  /** Units of the forward of each maturity, struck at today's. */
  readonly forwards?: readonly { readonly maturity: Years; readonly weight: number }[];
}

/** What any holdings may have made by one horizon, before costs, each option revalued in full in each scenario. */
export class Outlook {
  readonly market: MovingMarket;
  readonly horizon: Years;
  /** Of the scenarios. Their sum is 1. */
  readonly weights: Float64Array;
  private readonly scenarios: ScenarioSet;
  private readonly repricer: Repricer;
  /** What one unit of each option makes, by strike. */
  private readonly units = new Map<Price, { readonly option: MovingOption; readonly pnl: Float64Array }[]>();
  private readonly settlements = new Map<Years, Float64Array>();

  constructor(market: MovingMarket, scenarios: ScenarioSet) {
    this.market = market;
    this.horizon = scenarios.horizon;
    this.weights = scenarios.weights;
    this.scenarios = scenarios;
    this.repricer = new Repricer(market, scenarios.end);
  }

  /** An option that expires on the way pays into cash. */
  of({ options = [], underlying = 0, forwards = [] }: MovingBasket): Outcomes {
    const { spot, carry } = this.market;
    const { weights } = this;
    const pnl = new Float64Array(weights.length);
    const shares = { maturity: this.horizon, weight: underlying / dividendFactor(carry, 0, this.horizon) };
    this.addOptions(options, pnl);
    for (const { maturity, weight } of underlying === 0 ? forwards : [shares, ...forwards]) {
      const size = weight * discountFactor(carry, this.horizon, maturity);
      if (maturity > this.horizon) this.repricer.addForwards(maturity, size, pnl);
      else addScaled(pnl, size, this.settlementAt(maturity));
      const agreed = size * spot * growthFactor(carry, 0, maturity);
      for (let i = 0; i < pnl.length; i++) pnl[i] -= agreed;
    }
    return new Outcomes(pnl, weights);
  }

  /** Four at a time, since a strip's time goes on reading and writing the sums. */
  private addOptions(options: readonly HeldOption[], sums: Float64Array): void {
    let next = 0;
    for (; next + 4 <= options.length; next += 4) {
      const four = options.slice(next, next + 4);
      const [a, b, c, d] = four.map((option) => this.unitOf(option));
      const [p, q, r, s] = four.map((option) => option.weight);
      for (let i = 0; i < sums.length; i++) sums[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
    }
    for (const option of options.slice(next)) addScaled(sums, option.weight, this.unitOf(option));
  }

  private unitOf(option: MovingOption): Float64Array {
    const { type, strike, maturity, mark } = option;
    const alike = this.units.get(strike) ?? [];
    for (const { option: other, pnl } of alike)
      if (other.type === type && other.maturity === maturity && other.mark.vol === mark.vol) return pnl;
    const { market, horizon } = this;
    const pnl = new Float64Array(this.weights.length);
    pnl.fill(-priceToday(market, option) / discountFactor(market.carry, 0, horizon));
    if (maturity > horizon) this.repricer.addPrices(option, 1, pnl);
    else {
      const spots = this.settlementAt(maturity);
      const [sign, interest] = [
        type === 'call' ? 1 : -1,
        1 / discountFactor(market.carry, maturity, horizon),
      ];
      for (let i = 0; i < pnl.length; i++) {
        // Half of x + |x| is max(0, x) without a branch, which would be guessed wrong half of the time.
        const inTheMoney = sign * (spots[i] - strike);
        pnl[i] += (interest * (inTheMoney + Math.abs(inTheMoney))) / 2;
      }
    }
    this.units.set(strike, [...alike, { option, pnl }]);
    return pnl;
  }

  private settlementAt(maturity: Years): Float64Array {
    const settle = (): Float64Array => new Repricer(this.market, this.scenarios.at(maturity)).spots();
    return cached(this.settlements, maturity, settle);
  }
}

function addScaled(sums: Float64Array, weight: number, values: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += weight * values[i];
}

/** `horizon` is above zero. */
export const outlookOf: PerHorizon<Outlook> = perHorizon(
  (market, horizon, count) => new Outlook(market, new Scenarios(market.riskModel, horizon, count)),
);

/** For choosing a hedge rather than measuring one: it has half as many spots, but no chance ties between them and vols. */
export const mirroredOutlookOf: PerHorizon<Outlook> = perHorizon(
  (market, horizon, count) =>
    new Outlook(market, mirrored(new Scenarios(market.riskModel, horizon, count / 2))),
);
