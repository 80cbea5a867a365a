import type { Random } from '#core/math/random.ts';
import { jumpStep } from '#core/models/jumps.ts';
import type { Years } from '#core/units.ts';
import type { RiskModel } from '#core/market/dynamics/risk-model.ts';
import {
  type MarketState,
  returnLaw,
  REVERSION,
  revertingVariance,
  stormScale,
} from '#core/market/dynamics/state.ts';

/**
 * Random paths of the market, from today: the plain statement of its law, against which the scenarios and the
 * simulation are tested. Each step is exact at any length, and changes the arrays in place.
 */
export class MarketPaths implements MarketState {
  time: Years = 0;
  readonly logReturn: Float64Array;
  readonly storm: Float64Array;
  readonly level: Float64Array;
  readonly term: Float64Array;
  readonly skew: Float64Array;
  readonly carry: Float64Array;
  private readonly model: RiskModel;
  private readonly random: Random;
  private readonly scale: Float64Array;
  private readonly noises = new Map<number, Float64Array>();

  constructor(model: RiskModel, count: number, random: Random) {
    this.model = model;
    this.random = random;
    [this.logReturn, this.level, this.term, this.skew, this.carry] = Array.from(
      { length: 5 },
      () => new Float64Array(count),
    );
    this.storm = this.normals();
    this.scale = this.storm.map((storm) => stormScale(model, storm));
  }

  stepTo(time: Years): void {
    const { model, random, logReturn, scale } = this;
    const years = time - this.time;
    const { variance, drift, expectedJumps, jumpMean, jumpDeviation } = returnLaw(model, this.time, time);
    const draws = this.normals();
    for (let i = 0, deviation = Math.sqrt(variance); i < draws.length; i++) {
      const size = deviation * scale[i];
      logReturn[i] += drift + size * (draws[i] - size / 2);
    }
    jumpStep(expectedJumps, jumpMean, jumpDeviation)(logReturn, random);
    for (const name of ['level', 'term', 'skew'] as const) {
      const [values, kept] = [this[name], Math.exp(-REVERSION[name] * years)];
      for (let i = 0; i < values.length; i++) values[i] *= kept;
      random.addNormals(values, 0, Math.sqrt(revertingVariance(REVERSION[name], years)));
    }
    random.addNormals(this.carry, 0, model.vol * model.moves.carry * Math.sqrt(years));
    this.time = time;
    this.noises.clear();
  }

  noise(key: number): Float64Array {
    let draws = this.noises.get(key);
    if (!draws) this.noises.set(key, (draws = this.normals()));
    return draws;
  }

  private normals(): Float64Array {
    const draws = new Float64Array(this.logReturn.length);
    this.random.addNormals(draws, 0, 1);
    return draws;
  }
}
