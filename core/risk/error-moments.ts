import { payoff } from '../models/black.ts';
import { discountFactor, growthFactor } from '../models/carry.ts';
import type { Model } from '../models/model.ts';
import type { Basket, Position } from '../models/position.ts';
import { smoothValue } from '../models/smooth-value.ts';
import { valuationAt } from '../models/valuation.ts';
import type { Monitor } from '../monitor.ts';
import type { Price, Years } from '../units.ts';
import { type SpotChain, spotChain } from './spot-chain.ts';

/** The paper's still world: one pricing model is true, and no vol ever moves. */
export interface World {
  readonly model: Model;
  readonly spot: Price;
  readonly monitor?: Monitor;
}

/** P&L at each of the chain's spots; null where it is zero throughout. */
type Profile = Float64Array | null;

/**
 * For each horizon, the matrix E[X_j X_k] of the baskets' P&L at that horizon, row by row. Options that expire
 * on the way pay into cash. The mean squared error of any mix of the baskets is a quadratic form in it.
 */
export function errorMoments(
  world: World,
  baskets: readonly Basket[],
  horizons: readonly Years[],
): Float64Array[] {
  const last = Math.max(...horizons);
  const maturities = baskets.flatMap((basket) => basket.options.map((option) => option.maturity));
  const times = [...new Set([...horizons, ...maturities.filter((maturity) => maturity < last)])].sort(
    (a, b) => a - b,
  );
  const chain = spotChain(world.model, world.spot, times);

  return horizons.map((horizon) => {
    const moments = new Float64Array(baskets.length ** 2);
    const end = times.indexOf(horizon);
    let later: Profile[] = baskets.map(() => null);
    for (let index = end; index >= 0; index--) {
      world.monitor?.checkCancelled();
      const time = times[index];
      const now = baskets.map(({ options, underlying }) => {
        const valued = options.filter(({ maturity }) =>
          index === end ? maturity >= time : maturity === time,
        );
        return profileOf(world, chain, index, time, valued, index === end ? underlying : 0);
      });
      const total = now.map((profile, j) => sumProfiles(profile, later[j]));
      addProducts(moments, chain.probabilities[index], now, total);
      addProducts(moments, chain.probabilities[index], later, now);
      if (index > 0) later = total.map((profile) => profile && chain.expectNext(index - 1, profile));
    }
    const scale = discountFactor(world.model.carry, 0, horizon) ** -2;
    for (let j = 0; j < baskets.length; j++) {
      for (let k = 0; k <= j; k++) moments[k * baskets.length + j] = moments[j * baskets.length + k] *= scale;
    }
    return moments;
  });
}

/** The root mean squared P&L of one basket at each horizon. */
export function rootMeanSquares(world: World, basket: Basket, horizons: readonly Years[]): number[] {
  return errorMoments(world, [basket], horizons).map(([square]) => Math.sqrt(Math.max(0, square)));
}

/** Discounted to today. */
function profileOf(
  world: World,
  chain: SpotChain,
  index: number,
  time: Years,
  options: Position[],
  underlying = 0,
): Profile {
  if (options.length === 0 && underlying === 0) return null;
  const { model, spot } = world;
  const probabilities = chain.probabilities[index];
  const { spots } = chain;
  const [from, to] = reachedRange(probabilities);
  const cost = valuationAt(model, options, 0).value(spot) + underlying * spot;
  const discount = discountFactor(model.carry, 0, time);
  const units = underlying / growthFactor(model.carry, 0, time);
  const profile = new Float64Array(spots.length);
  for (let i = from; i <= to; i++) profile[i] = units * spots[i] - cost;
  for (const { type, strike, weight, maturity } of options) {
    if (maturity > time) continue;
    for (let i = from; i <= to; i++) profile[i] += discount * weight * payoff(type, spots[i], strike);
  }
  const alive = options.filter((option) => option.maturity > time);
  if (alive.length === 0) return profile;
  const value = smoothValue(valuationAt(model, alive, time), spots[from], spots[to], to - from);
  for (let i = from; i <= to; i++) profile[i] += discount * value(spots[i]);
  return profile;
}

function reachedRange(probabilities: Float64Array): [number, number] {
  let [from, to] = [0, probabilities.length - 1];
  while (probabilities[from] === 0) from++;
  while (probabilities[to] === 0) to--;
  return [from, to];
}

function sumProfiles(a: Profile, b: Profile): Profile {
  return a && b ? a.map((value, i) => value + b[i]) : (a ?? b);
}

/** Adds E[left_j right_k] to the lower triangle. */
function addProducts(
  moments: Float64Array,
  probabilities: Float64Array,
  left: readonly Profile[],
  right: readonly Profile[],
): void {
  const [from, to] = reachedRange(probabilities);
  const weighted = new Float64Array(probabilities.length);
  left.forEach((row, j) => {
    if (!row) return;
    for (let i = from; i <= to; i++) weighted[i] = row[i] * probabilities[i];
    for (let k = 0; k <= j; k++) {
      const column = right[k];
      if (!column) continue;
      let sum = 0;
      for (let i = from; i <= to; i++) sum += weighted[i] * column[i];
      moments[j * left.length + k] += sum;
    }
  });
}
