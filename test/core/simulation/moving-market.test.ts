import { describe, expect, it } from 'vitest';
import { DEFAULT_MOVES } from '#core/market/dynamics/moves.ts';
import { MarketPaths } from '#test/support/market-paths.ts';
import { Repricer } from '#core/market/dynamics/repricer.ts';
import { linspace, sumOf } from '#core/math/arrays.ts';
import { normalCdf } from '#core/math/normal.ts';
import { Random } from '#core/math/random.ts';
import { discountFactor, flatCarry } from '#core/models/carry.ts';
import { negated } from '#core/models/position.ts';
import { dailyDeltaOf } from '#core/risk/daily-delta.ts';
import { outlookOf } from '#core/risk/outlook.ts';
import { laneOptions, MarketLanes, marketStep } from '#core/simulation/market-lanes.ts';
import { NO_COSTS } from '#core/simulation/plan.ts';
import { DEFAULT_SETTINGS, dynamicsOf } from '#core/simulation/settings.ts';
import { simulate } from '#core/simulation/simulation.ts';
import { deltaStrategy, staticStrategy, UNHEDGED } from '#core/simulation/strategies.ts';

const marketOf = (family, spot, vol, skew) => ({
  spot,
  carry: flatCarry(0.04, 0.015),
  riskModel: {
    ...{ family, source: 'chain', weeks: 0, learntShare: 0, vol, moves: DEFAULT_MOVES[family] },
    termStructure: [0.1, 0.25, 1].map((years, i) => ({ years, vol: vol * (0.95 + 0.05 * i) })),
    shape: { skew, curvature: 1.1 },
  },
});
const MARKETS = [marketOf('equity', 5000, 0.17, -0.7), marketOf('coin', 0.6, 0.8, 0.1)];
const FACTORS = ['logReturn', 'storm', 'level', 'term', 'skew', 'carry'] as const;

const optionIn = ({ spot, riskModel }, type, moneyness, maturity, weight = 1) => ({
  ...{ type, strike: spot * moneyness, maturity, weight },
  mark: { vol: riskModel.vol * (1.6 - moneyness / 2) },
});

function lanesAt(market, times, count, seed = 1) {
  const lanes = new MarketLanes(market, count, new Random(seed));
  for (const time of times) lanes.step(marketStep(market.riskModel, lanes.time, time, 0));
  return lanes;
}

const largestGap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

describe.each(MARKETS)('the moving market in WebAssembly, for $riskModel.family', (market) => {
  it.each([[[]], [[0.1, 0.2]], [[0.2499]]])(
    'prices as the plain version does, after steps to %j',
    (times) => {
      const lanes = lanesAt(market, times, 1001);
      const options = [0.3, 0.8, 1, 1.05, 2.5].flatMap((moneyness) =>
        ['call', 'put'].flatMap((type) =>
          [0.25, 2].map((maturity) => optionIn(market, type, moneyness, maturity)),
        ),
      );
      // The carry is brought up to date by the first price.
      lanes.values(laneOptions(market, options), []);
      const state = {
        time: lanes.time,
        noise: (key) => Float64Array.from(lanes.noise(key)),
        ...Object.fromEntries(FACTORS.map((name) => [name, Float64Array.from(lanes.factor(name))])),
      };
      const plain = new Repricer(market, state);
      const moves = { ...market.riskModel.moves, carryNoise: 0 };
      const still = { ...state, carry: new Float64Array(1001) };
      const withoutBasis = new Repricer({ ...market, riskModel: { ...market.riskModel, moves } }, still);
      const spots = plain.spots();
      expect(
        largestGap(
          lanes.spots().map((spot, i) => spot / spots[i]),
          spots.map(() => 1),
        ),
      ).toBeLessThan(1e-6);
      for (const option of options) {
        const gap = (ours, repricer, measure) => {
          const expected = new Float64Array(1001);
          repricer[measure](option, discountFactor(market.carry, 0, lanes.time), expected);
          return Math.max(
            ...expected.map((value, i) => Math.abs(ours[i] - value) / Math.max(spots[i], option.strike)),
          );
        };
        const one = laneOptions(market, [option]);
        expect(gap(lanes.values(one, []), plain, 'addPrices')).toBeLessThan(1e-6);
        expect(gap(lanes.values([], one), plain, 'addPrices')).toBeLessThan(1e-6);
        expect(gap(lanes.valuesWithoutBasis(one), withoutBasis, 'addPrices')).toBeLessThan(1e-6);
        expect(gap(lanes.cashDeltas(one), withoutBasis, 'addCashDeltas')).toBeLessThan(1e-4);
      }
    },
  );

  it('has paths with the law of the plain version', () => {
    const [blocks, times] = [20, [0.05, 0.3, 0.31]];
    const count = 2048 * blocks;
    const plain = new MarketPaths(market.riskModel, count, new Random(9));
    for (const time of times) plain.stepTo(time);
    const ours = Object.fromEntries(FACTORS.map((name) => [name, new Float64Array(count)]));
    for (let block = 0; block < blocks; block++) {
      const lanes = lanesAt(market, times, 2048, block);
      lanes.values(laneOptions(market, [optionIn(market, 'call', 1, 1)]), []);
      for (const name of FACTORS) ours[name].set(lanes.factor(name), 2048 * block);
    }
    for (const name of FACTORS) {
      // Kolmogorov and Smirnov's distance, at eleven points; 1.95 is exceeded once in a thousand.
      const [a, b] = [ours[name].toSorted(), plain[name].toSorted()];
      const distance = linspace(0.02, 0.98, 11).map((share) =>
        Math.abs(a.findIndex((value) => value > b[Math.floor(share * count)]) / count - share),
      );
      expect(Math.max(...distance) * Math.sqrt(count / 2), name).toBeLessThan(1.95);
    }
  });

  it("gives the risk model's typical errors, though a target expires on the way", () => {
    const targets = [optionIn(market, 'call', 1.02, 1, 100), optionIn(market, 'put', 0.95, 0.15, 30)];
    const options = [
      optionIn(market, 'put', 0.9, 0.3, 45),
      optionIn(market, 'call', 1.1, 0.3, 40),
      optionIn(market, 'put', 0.8, 0.1, 30),
    ];
    const world = { kind: 'market', riskModel: market.riskModel };
    const [held, delta, unhedged] = simulate({
      ...dynamicsOf({ ...DEFAULT_SETTINGS, paths: 40_000 }, { kind: 'black-scholes', sigma: 0.2 }),
      ...{
        world,
        marks: world,
        spot: market.spot,
        carry: market.carry,
        targets,
        horizons: [0.1, 0.3],
        costs: NO_COSTS,
      },
      stepsPerYear: market.riskModel.family === 'coin' ? 365 : 252,
      strategies: [staticStrategy('held', { options, underlying: 55 }), deltaStrategy(), UNHEDGED],
    });
    [0.1, 0.3].forEach((horizon, i) => {
      const [outlook, owed] = [outlookOf(market, horizon), negated(targets)];
      const ratio = ({ errors }, outcomes) => Math.abs(errors[i].rmse / outcomes.typicalError() - 1);
      expect(ratio(held, outlook.of({ options: [...owed, ...options], underlying: 55 }))).toBeLessThan(0.07);
      expect(ratio(delta, dailyDeltaOf(market, horizon).of(owed))).toBeLessThan(0.1);
      expect(ratio(unhedged, outlook.of({ options: owed }))).toBeLessThan(0.07);
    });
  });
});

describe("the moving market's normal draws", () => {
  const lanes = () => lanesAt(MARKETS[0], [0.1], 2048);

  it('have the right shares in the middle and the tails', () => {
    const block = lanes();
    const draws = new Float32Array(2048 * 1000);
    for (let key = 0; key < 1000; key++) draws.set(block.noise(key), 2048 * key);
    for (const level of [-4, -3, -1, 0, 0.3, 2, 3.5]) {
      const share = normalCdf(level);
      const below = sumOf(draws, (draw) => Number(draw < level)) / draws.length;
      expect(Math.abs(below - share)).toBeLessThan(4 * Math.sqrt((share * (1 - share)) / draws.length));
    }
  });

  it('are unrelated between keys, dates, lanes and the two of a pair', () => {
    const block = lanes();
    const sums = { keys: 0, dates: 0, lanes: 0, pairs: 0, squares: 0 };
    const days = 300;
    for (let day = 1; day <= days; day++) {
      const [first, second] = [0, 1].map((key) => block.noise(key).slice());
      block.step(marketStep(MARKETS[0].riskModel, block.time, block.time + 0.001, 0));
      const next = block.noise(0);
      for (let i = 0; i < 2048; i++) {
        sums.keys += first[i] * second[i];
        sums.dates += first[i] * next[i];
        sums.lanes += first[i] * first[(i + 1) % 2048];
        sums.pairs += first[i] * first[(i + 4) % 2048];
        sums.squares += ((first[i] ** 2 - 1) * (first[(i + 4) % 2048] ** 2 - 1)) / 2;
      }
    }
    for (const [name, sum] of Object.entries(sums))
      expect(Math.abs(sum) / Math.sqrt(2048 * days), name).toBeLessThan(4);
  });
});
