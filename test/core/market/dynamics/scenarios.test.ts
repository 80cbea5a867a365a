import { describe, expect, test } from 'vitest';
import { riskModelOf } from '#core/market/dynamics/from-market.ts';
import { priceToday } from '#core/market/dynamics/loadings.ts';
import { DEFAULT_MOVES } from '#core/market/dynamics/moves.ts';
import { MarketPaths } from '#test/support/market-paths.ts';
import { Repricer } from '#core/market/dynamics/repricer.ts';
import { atmVol } from '#core/market/dynamics/risk-model.ts';
import { Scenarios } from '#core/market/dynamics/scenarios.ts';
import { Random } from '#core/math/random.ts';
import { discountFactor } from '#core/models/carry.ts';
import { buildMarket, knownChain } from '#test/support/market.ts';

const chain = buildMarket(knownChain().snapshot);
const meanOf = (weights, value) => weights.reduce((sum, weight, i) => sum + weight * value(i), 0);

describe.each(['equity', 'coin'])('with %s defaults', (family) => {
  const riskModel = { ...riskModelOf(chain), moves: DEFAULT_MOVES[family] };
  const market = { spot: chain.spot, carry: chain.carry, riskModel };
  const pricesIn = (state, option) => {
    const prices = new Float64Array(state.logReturn.length);
    new Repricer(market, state).addPrices(option, 1, prices);
    return prices;
  };
  const call = { type: 'call', strike: 1050, maturity: 1, mark: { vol: 0.21 } };

  test.each([1 / 252, 0.1, 0.5])(
    "over %d years spot keeps its forward and has the market's vol",
    (horizon) => {
      const scenarios = new Scenarios(riskModel, horizon, 2048);
      for (const time of [horizon, 0.37 * horizon]) {
        const { logReturn } = scenarios.at(time);
        const deviation = atmVol(riskModel, time) * Math.sqrt(time);
        const drift = meanOf(scenarios.weights, (i) => Math.expm1(logReturn[i]));
        const size = Math.sqrt(meanOf(scenarios.weights, (i) => logReturn[i] ** 2));
        expect(Math.abs(drift)).toBeLessThan(0.04 * deviation);
        expect(Math.abs(size / deviation - 1)).toBeLessThan(0.04);
      }
    },
  );

  test('scenarios and paths of many steps give an option the same spread of prices', () => {
    const paths = new MarketPaths(riskModel, 40_000, new Random(5));
    for (let step = 1; step <= 10; step++) paths.stepTo(0.02 * step);
    const scenarios = new Scenarios(riskModel, paths.time, 2048);
    // Net of delta, so that the surface's moves are most of what is left.
    const spread = (state, weights) => {
      const prices = pricesIn(state, call);
      const net = (i) => prices[i] - priceToday(market, call) - 450 * Math.expm1(state.logReturn[i]);
      return Math.sqrt(meanOf(weights, (i) => net(i) ** 2));
    };
    const even = new Float64Array(40_000).fill(1 / 40_000);
    expect(Math.abs(spread(scenarios.end, scenarios.weights) / spread(paths, even) - 1)).toBeLessThan(0.03);
  });

  test('prices start at the mark, end on the payoff, and keep put-call parity', () => {
    const scenarios = new Scenarios(riskModel, 0.3, 64);
    for (const price of pricesIn(scenarios.at(0), call))
      expect(price).toBeCloseTo(priceToday(market, call), 4);

    const expiring = { ...call, maturity: 0.3 };
    const [last, near] = [pricesIn(scenarios.end, expiring), new Float64Array(64)];
    const repricer = new Repricer(market, scenarios.end);
    repricer.addForwards(0.3, 1, near);
    last.forEach((price, i) => expect(price).toBeCloseTo(Math.max(0, near[i] - 1050), 4));

    const [calls, puts] = [call, { ...call, type: 'put' }].map((option) => pricesIn(scenarios.end, option));
    const far = new Float64Array(64);
    repricer.addForwards(1, 1, far);
    const discount = discountFactor(chain.carry, 0.3, 1);
    far.forEach((forward, i) => expect(calls[i] - puts[i]).toBeCloseTo(discount * (forward - 1050), 4));
  });
});

test('scenarios pinned to a spot all end on it, and wander on the way', () => {
  const scenarios = new Scenarios(riskModelOf(chain), 0.5, 128, -0.2);
  for (const logReturn of scenarios.end.logReturn) expect(logReturn).toBeCloseTo(-0.2, 12);
  const { logReturn } = scenarios.at(0.25);
  const spread = Math.sqrt(meanOf(scenarios.weights, (i) => (logReturn[i] + 0.1) ** 2));
  // A Brownian bridge's, halfway.
  expect(Math.abs(spread / (0.2 * Math.sqrt(0.125)) - 1)).toBeLessThan(0.15);
});
