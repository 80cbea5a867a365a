import { boundedExp } from '../../math/exp.ts';
import { tabulatedCdf, tabulatedDensity } from '../../math/normal-table.ts';
import { cached } from '../../memo.ts';
import { discountFactor, growthFactor } from '../../models/carry.ts';
import type { Years } from '../../units.ts';
import { expiryLoadings, MOST_SKEW, type MovingOption, ownRatio, strayOf } from './loadings.ts';
import type { MovingMarket } from './risk-model.ts';
import { type MarketState, NOISE_KEYS } from './state.ts';

/** One expiry's forward and smile, a row of these for each scenario. The deviation is at the money. */
const [FORWARD, LOG_FORWARD, DEVIATION, STRETCH, SKEW, ROW] = [0, 1, 2, 3, 4, 5];

/**
 * Prices in one state of the market, a value for each scenario. The smile keeps its shape in standard deviations
 * from the forward. Options of one expiry share most of the work, so keep a repricer for as long as its state stands.
 */
export class Repricer {
  readonly state: MarketState;
  private readonly market: MovingMarket;
  private readonly expiries = new Map<Years, Float64Array>();

  constructor(market: MovingMarket, state: MarketState) {
    this.market = market;
    this.state = state;
  }

  /** What an option that expires now settles on. */
  spots(): Float64Array {
    const { spot, carry, riskModel } = this.market;
    const { time, logReturn } = this.state;
    const centre = spot * growthFactor(carry, 0, time);
    const stray = time > 0 ? riskModel.vol * riskModel.moves.spotNoise : 0;
    const noise = this.state.noise(NOISE_KEYS.spot);
    return logReturn.map((move, i) => centre * boundedExp(move + stray * noise[i]));
  }

  /** Adds `weight` times the forward to `sums`. It must not have matured. */
  addForwards(maturity: Years, weight: number, sums: Float64Array): void {
    const rows = this.expiry(maturity);
    for (let i = 0; i < sums.length; i++) sums[i] += weight * rows[i * ROW + FORWARD];
  }

  /** Adds `weight` times the option's price to `sums`. It must not have expired. */
  addPrices(option: MovingOption, weight: number, sums: Float64Array): void {
    const { market, state } = this;
    const { strike, maturity } = option;
    const rows = this.expiry(maturity);
    const [sign, logStrike, own] = [
      option.type === 'call' ? 1 : -1,
      Math.log(strike),
      ownRatio(market, option),
    ];
    const size = sign * weight * discountFactor(market.carry, state.time, maturity);
    const stray = state.time > 0 ? own * market.riskModel.moves.markNoise : 0;
    const { key, first, second } = strayOf(market, option);
    const [lower, upper] = [state.noise(key), state.noise(key + 1)];
    for (let i = 0, at = 0; i < sums.length; i++, at += ROW) {
      const moneyness = logStrike - rows[at + LOG_FORWARD];
      const smile = Math.sqrt(varianceRatio(rows[at + SKEW], rows[at + STRETCH] * moneyness));
      const deviation = rows[at + DEVIATION] * smile * (own + stray * (first * lower[i] + second * upper[i]));
      const d = deviation / 2 - moneyness / deviation;
      sums[i] +=
        size * (rows[at + FORWARD] * tabulatedCdf(sign * d) - strike * tabulatedCdf(sign * (d - deviation)));
    }
  }

  /**
   * Adds `weight` times Black's delta at the option's own vol, as the value of the underlying that it stands for.
   * `skewShare` of vega times the smile's slope is added to the delta.
   */
  addCashDeltas(option: MovingOption, weight: number, sums: Float64Array, skewShare = 0): void {
    const { market, state } = this;
    const rows = this.expiry(option.maturity);
    const [sign, logStrike, own] = [
      option.type === 'call' ? 1 : -1,
      Math.log(option.strike),
      ownRatio(market, option),
    ];
    const size = weight * discountFactor(market.carry, state.time, option.maturity);
    for (let i = 0, at = 0; i < sums.length; i++, at += ROW) {
      const moneyness = logStrike - rows[at + LOG_FORWARD];
      const skew = rows[at + SKEW];
      const u = rows[at + STRETCH] * moneyness;
      const ratio = varianceRatio(skew, u);
      const deviation = rows[at + DEVIATION] * Math.sqrt(ratio) * own;
      const d = deviation / 2 - moneyness / deviation;
      let delta = sign * tabulatedCdf(sign * d);
      if (skewShare !== 0) {
        const slope = (rows[at + STRETCH] * (skew + (u + skew) / (2 * ratio - 1 - skew * u))) / (4 * ratio);
        delta += skewShare * tabulatedDensity(d) * deviation * slope;
      }
      sums[i] += size * rows[at + FORWARD] * delta;
    }
  }

  private expiry(maturity: Years): Float64Array {
    return cached(this.expiries, maturity, () => expiryRows(this.market, this.state, maturity));
  }
}

/** SSVI's variance over its at-the-money variance, at `u` = stretch × log(strike / forward). */
function varianceRatio(skew: number, u: number): number {
  return (1 + skew * u + Math.sqrt(1 + u * (u + 2 * skew))) / 2;
}

function expiryRows(market: MovingMarket, state: MarketState, maturity: Years): Float64Array {
  const { tenor, forward, carryNoise, centre, bySpot, byStorm, byLevel, byTerm, least, reach, skewBySpot } =
    expiryLoadings(market, state.time, maturity);
  const { skew: skewToday, curvature } = market.riskModel.shape;
  const { storminess, skew: skewSize } = market.riskModel.moves;
  const { logReturn, storm, level, term, skew, carry } = state;
  const noise = state.noise(NOISE_KEYS.carry);
  const logForward = Math.log(forward);
  const rows = new Float64Array(ROW * logReturn.length);
  for (let i = 0, at = 0; i < logReturn.length; i++, at += ROW) {
    const scale = boundedExp(storminess * (storm[i] - storminess));
    const shock =
      centre + bySpot * logReturn[i] + byStorm * storm[i] + scale * (byLevel * level[i] + byTerm * term[i]);
    const deviation = least + reach * (shock + Math.sqrt(1 + shock * shock));
    const growth = logReturn[i] + tenor * carry[i] + carryNoise * noise[i];
    const rho = skewToday + skewBySpot * logReturn[i] + skewSize * skew[i];
    rows[at + FORWARD] = forward * boundedExp(growth);
    rows[at + LOG_FORWARD] = logForward + growth;
    rows[at + DEVIATION] = deviation;
    rows[at + STRETCH] = curvature / (deviation * Math.sqrt(1 + deviation * deviation));
    rows[at + SKEW] = rho < -MOST_SKEW ? -MOST_SKEW : rho > MOST_SKEW ? MOST_SKEW : rho;
  }
  return rows;
}
