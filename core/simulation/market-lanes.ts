// The moving market on one block of paths, in WebAssembly SIMD. It follows `returnLaw` and Repricer, in single
// precision: a price is right to 1e-6 of the forward.
import {
  expiryLoadings,
  MOST_SKEW,
  type MovingOption,
  ownRatio,
  type Stray,
  strayOf,
} from '../market/dynamics/loadings.ts';
import type { MovingMarket, RiskModel } from '../market/dynamics/risk-model.ts';
import { NOISE_KEYS, returnLaw, REVERSION, revertingVariance } from '../market/dynamics/state.ts';
import type { Random } from '../math/random.ts';
import { discountFactor, growthFactor } from '../models/carry.ts';
import { type JumpStep, jumpStep } from '../models/jumps.ts';
import type { Years } from '../units.ts';
import { type Kernels, kernels as loadKernels, REGIONS, STRIDE } from './kernels.ts';

const slot = (index: number): number => REGIONS.market + index * STRIDE;
/** Byte offsets. The state's are in the order that `setSmile` reads them. */
const STATE = {
  logReturn: slot(0),
  storm: slot(1),
  scale: slot(2),
  level: slot(3),
  term: slot(4),
  skew: slot(5),
  carry: slot(6),
};
const [NORMALS, CARRY_NOISE, GROWTH, LOG_FORWARDS, FORWARDS, DEVIATIONS, D1, SMILE] = [
  7, 8, 9, 10, 11, 12, 13, 14,
].map(slot);
const [LEVELS, SPOTS, SUMS, SHARED, LOWER_KNOT, UPPER_KNOT] = [17, 19, 21, 23, 25, 26].map(slot);

/** Streams of one date. The day's noise has the keys from 0 up. */
const STREAMS = { logReturn: -1, storm: -2, level: -3, term: -4, skew: -5, carry: -6 } as const;

/** What a step between two times does to every block. */
export interface MarketStep {
  readonly to: Years;
  readonly drift: number;
  readonly deviation: number;
  readonly jump: JumpStep;
  readonly factors: readonly {
    readonly name: keyof typeof REVERSION;
    readonly kept: number;
    readonly size: number;
  }[];
}

/** Spot is expected to grow as its forward does, times exp(`excessReturn`). */
export function marketStep(model: RiskModel, from: Years, to: Years, excessReturn: number): MarketStep {
  const { variance, drift, expectedJumps, jumpMean, jumpDeviation } = returnLaw(model, from, to);
  const jump = jumpStep(expectedJumps, jumpMean, jumpDeviation);
  const factors = (['level', 'term', 'skew'] as const).map((name) => ({
    name,
    kept: Math.exp(-REVERSION[name] * (to - from)),
    size: Math.sqrt(revertingVariance(REVERSION[name], to - from)),
  }));
  return { to, drift: drift + excessReturn, deviation: Math.sqrt(variance), jump, factors };
}

/** All of an option that does not change along the paths. */
export interface LaneOption {
  readonly maturity: Years;
  /** Over today's forward. */
  readonly strike: number;
  /** 1 for a call and −1 for a put. */
  readonly sign: number;
  /** The discounted worth of as many forwards. */
  readonly size: number;
  /** Its vol over the smile's. */
  readonly own: number;
  readonly stray: Stray;
}

/** In order of maturity and strike, so that neighbours share their smile and their noise. */
export function laneOptions(
  market: MovingMarket,
  options: readonly (MovingOption & { readonly weight: number })[],
): LaneOption[] {
  return options
    .map((option) => {
      const { type, strike, maturity, weight } = option;
      const forward = market.spot * growthFactor(market.carry, 0, maturity);
      return {
        maturity,
        strike: strike / forward,
        sign: type === 'call' ? 1 : -1,
        size: weight * forward * discountFactor(market.carry, 0, maturity),
        own: ownRatio(market, option),
        stray: strayOf(market, option),
      };
    })
    .sort((a, b) => a.maturity - b.maturity || a.strike - b.strike);
}

/** A thread has one memory for these, so a new one takes the place of the last. Arrays that it returns are reused. */
export class MarketLanes {
  time: Years = 0;
  /** Spot without the day's noise: what a hedge in the forwards gains by. */
  readonly levels: Float64Array;
  private readonly kernels: Kernels = loadKernels();
  private readonly market: MovingMarket;
  private readonly random: Random;
  private readonly count: number;
  private readonly lanes: number;
  private readonly keys: readonly number[];
  private readonly sums: Float64Array;
  private readonly logReturn: Float32Array;
  private steps = 0;
  /** Only prices need the carry, so it is brought up to date when one is asked for. */
  private carryTime: Years = 0;
  /** The options whose value on this date is in SHARED. */
  private shared: readonly LaneOption[] | null = null;

  constructor(market: MovingMarket, count: number, random: Random) {
    [this.market, this.random, this.count] = [market, random, count];
    this.lanes = 8 * Math.ceil(count / 8);
    this.keys = [random.bits(), random.bits()];
    this.sums = this.doubles(SUMS);
    this.logReturn = this.factor('logReturn');
    this.levels = this.doubles(LEVELS).fill(market.spot);
    const singles = new Float32Array(this.kernels.buffer);
    singles.fill(0, STATE.logReturn / 4, GROWTH / 4).fill(1, GROWTH / 4, LOG_FORWARDS / 4);
    this.draw(STREAMS.storm, STATE.storm);
    const { storminess } = market.riskModel.moves;
    this.kernels.setLogs(
      LOG_FORWARDS,
      STATE.logReturn,
      STATE.storm,
      GROWTH,
      this.lanes,
      storminess,
      -(storminess ** 2),
    );
    this.kernels.setExponentials(STATE.scale, LOG_FORWARDS, this.lanes);
  }

  factor(name: keyof typeof STATE): Float32Array {
    return new Float32Array(this.kernels.buffer, STATE[name], this.count);
  }

  /** The day's noise for `key`: the same whatever else is asked for. */
  noise(key: number): Float32Array {
    return new Float32Array(this.kernels.buffer, this.draw(key), this.count);
  }

  step({ to, drift, deviation, jump, factors }: MarketStep): void {
    const { kernels, lanes } = this;
    this.time = to;
    this.steps++;
    this.shared = null;
    kernels.stepReturns(STATE.logReturn, STATE.scale, this.draw(STREAMS.logReturn), lanes, drift, deviation);
    jump(this.logReturn, this.random);
    for (const { name, kept, size } of factors)
      kernels.stepFactor(STATE[name], this.draw(STREAMS[name]), lanes, kept, size);
    kernels.setExponentials(GROWTH, STATE.logReturn, lanes);
    this.levels.fill(0);
    kernels.addScaled(LEVELS, GROWTH, lanes, this.forwardOf(to));
  }

  /** What an option that expires now settles on. */
  spots(): Float64Array {
    const { vol, moves } = this.market.riskModel;
    const spots = this.doubles(SPOTS).fill(0);
    this.setForwards(0, this.draw(NOISE_KEYS.spot), this.time > 0 ? vol * moves.spotNoise : 0);
    this.kernels.addScaled(SPOTS, FORWARDS, this.lanes, this.forwardOf(this.time));
    return spots;
  }

  /**
   * Of the options that have not expired, discounted to today. Those in `shared` are valued once a date, however many
   * calls name that array.
   */
  values(options: readonly LaneOption[], shared: readonly LaneOption[]): Float64Array {
    const known = this.doubles(SHARED);
    if (this.shared !== shared) {
      this.sums.fill(0);
      known.set(this.add(shared, 'prices', true));
      this.shared = shared;
    } else this.sums.set(known);
    return this.add(options, 'prices', true);
  }

  /** The same if every forward moved with the nearest. */
  valuesWithoutBasis(options: readonly LaneOption[]): Float64Array {
    this.sums.fill(0);
    return this.add(options, 'prices', false);
  }

  /** Their Black deltas at their own vols, without basis, as the discounted value of the underlying that they stand for. */
  cashDeltas(options: readonly LaneOption[]): Float64Array {
    this.sums.fill(0);
    return this.add(options, 'deltas', false);
  }

  private add(options: readonly LaneOption[], measure: 'prices' | 'deltas', basis: boolean): Float64Array {
    const { market, kernels, lanes, time } = this;
    const [logForwards, forwards] = basis ? [LOG_FORWARDS, FORWARDS] : [STATE.logReturn, GROWTH];
    const noise = measure === 'prices' && time > 0 ? market.riskModel.moves.markNoise : 0;
    let [expiry, drawn] = [NaN, NaN];
    for (const option of options) {
      if (option.maturity <= time) continue;
      if (option.maturity !== expiry) this.setExpiry((expiry = option.maturity), basis);
      const { strike, own, size, sign, stray } = option;
      if (noise > 0) {
        if (stray.key !== drawn) {
          this.draw((drawn = stray.key), LOWER_KNOT);
          this.draw(drawn + 1, UPPER_KNOT);
        }
        kernels.setLogs(NORMALS, LOWER_KNOT, LOWER_KNOT, UPPER_KNOT, lanes, stray.first - 1, stray.second);
      }
      kernels.setStrike(
        DEVIATIONS,
        D1,
        SMILE,
        logForwards,
        NORMALS,
        lanes,
        Math.log(strike),
        own,
        own * noise,
      );
      if (measure === 'prices') kernels.addPrices(SUMS, DEVIATIONS, D1, forwards, lanes, size, sign, strike);
      else kernels.addCashDeltas(SUMS, D1, forwards, lanes, size, sign);
    }
    return this.sums;
  }

  private setExpiry(maturity: Years, basis: boolean): void {
    const { market, kernels, lanes, time } = this;
    const { vol, moves, shape } = market.riskModel;
    const { tenor, carryNoise, centre, bySpot, byStorm, byLevel, byTerm, least, reach, skewBySpot } =
      expiryLoadings(market, time, maturity);
    kernels.setSmile(
      SMILE,
      STATE.logReturn,
      STRIDE,
      lanes,
      centre,
      bySpot,
      byStorm,
      byLevel,
      byTerm,
      least,
      reach,
      shape.curvature,
      shape.skew,
      skewBySpot,
      moves.skew,
      MOST_SKEW,
    );
    if (!basis) return;
    if (this.carryTime < time) {
      const deviation = vol * moves.carry * Math.sqrt(time - this.carryTime);
      kernels.stepFactor(STATE.carry, this.draw(STREAMS.carry), lanes, 1, deviation);
      this.draw(NOISE_KEYS.carry, CARRY_NOISE);
      this.carryTime = time;
    }
    this.setForwards(tenor, CARRY_NOISE, carryNoise);
  }

  /** Over today's forward for the same date. */
  private setForwards(tenor: Years, noise: number, byNoise: number): void {
    this.kernels.setLogs(LOG_FORWARDS, STATE.logReturn, STATE.carry, noise, this.lanes, tenor, byNoise);
    this.kernels.setExponentials(FORWARDS, LOG_FORWARDS, this.lanes);
  }

  private draw(stream: number, into = NORMALS): number {
    // Steps are set far apart in the generator's counter, which starts at the last key.
    this.kernels.drawNormals(into, this.lanes, this.keys[0], this.keys[1], stream, this.steps << 12);
    return into;
  }

  private forwardOf(maturity: Years): number {
    return this.market.spot * growthFactor(this.market.carry, 0, maturity);
  }

  private doubles(offset: number): Float64Array {
    return new Float64Array(this.kernels.buffer, offset, this.count);
  }
}
