import { describe, expect, it } from 'vitest';
import { sumOf } from '#core/math/arrays.ts';
import { discountFactor } from '#core/models/carry.ts';
import { unmonitored } from '#core/monitor.ts';
import { scheduleOf } from '#core/simulation/schedule.ts';
import { prepareSimulation, simulate } from '#core/simulation/simulation.ts';
import { staticStrategy, UNHEDGED } from '#core/simulation/strategies.ts';
import { labHedges, mainCase, startLab } from '#test/support/lab.ts';
import { BLACK_SCHOLES, MERTON } from '#test/support/paper.ts';
import { exactPercentile, exactStatistics, plainErrors } from './plain-simulation.ts';

const planOf = (model, methods, simulation, changes = {}) =>
  startLab(mainCase(model, methods, { ...changes, simulation })).plans[0];
const FEW_LEGS = [
  { maturity: 0.17, minStrike: 80, maxStrike: 120, nodes: 3, strikeStep: 20 },
  { maturity: 0.0777, minStrike: 60, maxStrike: 120, nodes: 3, strikeStep: 30 },
];
const ROLL = { maturity: 0.15, minStrike: 60, maxStrike: 120 };
const WORLD = { ...MERTON, dividendYield: 0 };
const COSTS = { options: 0.02, underlying: 0.001 };

describe('a simulation agrees with direct valuation on the same paths', () => {
  const settings = { paths: 2500, stepsPerYear: 40, drift: 0.1 };
  const few = { rungs: FEW_LEGS };
  const put = { ...few, target: { type: 'put', strike: 95, maturity: 0.8 } };
  const curve = [
    { time: 0.05, discount: 1.001, growth: 0.98 },
    { time: 0.5, discount: 0.97, growth: 1.04 },
  ];
  const frictions = { ...settings, costs: COSTS, rebalanceEvery: 3, roll: ROLL };

  it.each([
    ['with jumps and dividends', () => planOf(MERTON, ['delta', 'gq2'], settings, few)],
    [
      'for a put, with costs, slow rebalancing and a roll',
      () =>
        planOf({ ...BLACK_SCHOLES, dividendYield: 0.04 }, ['delta', 'cw-a', 'gq2', 'listed'], frictions, put),
    ],
    [
      "in another world, at that world's prices",
      () => planOf(BLACK_SCHOLES, ['delta', 'gq1'], { ...settings, world: WORLD }, few),
    ],
    [
      "in another world, at the hedger's prices",
      () => planOf(BLACK_SCHOLES, ['delta', 'gq1'], { ...settings, world: WORLD, marks: 'hedger' }, few),
    ],
    [
      'on a bent curve with negative rates',
      () => ({ ...planOf(BLACK_SCHOLES, ['delta', 'listed'], frictions, few), carry: curve }),
    ],
    [
      'with rare jumps that land beyond the tables',
      () =>
        planOf(
          { ...MERTON, jumpIntensity: 0.002, jumpMean: -1.5 },
          ['delta', 'gq1'],
          { ...settings, paths: 9000, stepsPerYear: 12, seed: 2 },
          few,
        ),
    ],
    [
      'with hundreds of jumps a year',
      () =>
        planOf(
          { ...MERTON, jumpIntensity: 300, jumpMean: -0.005, jumpStdev: 0.01 },
          ['delta', 'cw-a'],
          { ...settings, paths: 100 },
          few,
        ),
    ],
    [
      'with expiries a minute apart',
      () =>
        planOf(BLACK_SCHOLES, ['delta', 'gq1'], settings, {
          rungs: [FEW_LEGS[0], { ...FEW_LEGS[1], maturity: 0.17 - 2e-6 }],
        }),
    ],
  ])('%s', (_name, makePlan) => {
    const plan = makePlan();
    simulate(plan).forEach(({ method, errors }, s) => {
      const plain = plainErrors(plan, plan.strategies[s]);
      expect(errors.map(({ time }) => time)).toEqual(plan.horizons);
      for (const ours of errors) {
        const { skewness, kurtosis, ...amounts } = exactStatistics(
          plain.find(({ time }) => time === ours.time).errors,
        );
        for (const [name, exact] of Object.entries(amounts)) {
          // A delta is a table's slope, a little less exact than its value, and a crash multiplies the difference.
          const fromDelta = method === 'delta' ? 1e-5 * Math.abs(exact) : 0;
          expect(Math.abs(ours[name] - exact), name).toBeLessThan(1e-6 * plan.spot + fromDelta);
        }
        expect(ours.skewness).toBeCloseTo(skewness, 2);
        expect((ours.kurtosis + 3) / (kurtosis + 3)).toBeCloseTo(1, 3);
      }
    });
  });
});

describe('streaming percentiles', () => {
  it.each([100, 2049, 20_000])('of %i paths are within 0.2% of the span of the middle 99%', (paths) => {
    const plan = planOf(
      BLACK_SCHOLES,
      ['delta', 'cw-a', 'gq2'],
      { paths, stepsPerYear: 30, world: WORLD, marks: 'hedger' },
      { rungs: FEW_LEGS },
    );
    const countedBySpot = prepareSimulation(plan, unmonitored).observations.some(({ spotBins }) => spotBins);
    expect(countedBySpot).toBe(paths === 20_000);
    simulate(plan).forEach(({ exposure, errors }, s) => {
      plainErrors(plan, plan.strategies[s]).forEach(({ time, errors: sorted }, i) => {
        const limit = 0.002 * (exactPercentile(sorted, 0.995) - exactPercentile(sorted, 0.005));
        const atHorizon = errors.find((each) => each.time === time);
        expect(exposure.times[i + 1]).toBe(time);
        for (const [side, share] of [
          ['p5', 0.05],
          ['p95', 0.95],
        ]) {
          const exact = exactPercentile(sorted, share);
          expect(Math.abs(exposure[side][i + 1] / discountFactor(plan.carry, 0, time) - exact)).toBeLessThan(
            limit,
          );
          if (atHorizon) expect(Math.abs(atHorizon[side] - exact)).toBeLessThan(limit);
        }
        if (!atHorizon) return;
        const { from, binWidth, shares, below, above } = atHorizon.histogram;
        const half = sorted.filter((error) => error < from + 32 * binWidth).length / paths;
        expect(below + sumOf(shares.slice(0, 32), (share) => share)).toBeCloseTo(half, 3);
        expect(below + above + sumOf(shares, (share) => share)).toBeCloseTo(1, 12);
      });
    });
  });

  it('cope with a perfect hedge, whose error does not vary', () => {
    const plan = planOf(BLACK_SCHOLES, ['delta'], { paths: 500 });
    const [{ errors }] = simulate({
      ...plan,
      strategies: [staticStrategy('same', { options: plan.targets, underlying: 0 }, 2)],
    });
    const cost = expect.closeTo(-2 * Math.exp(0.06 * errors[0].time), 9);
    expect(errors[0]).toMatchObject({
      mean: cost,
      p5: cost,
      p95: cost,
      skewness: null,
      kurtosis: null,
      rmseStandardError: 0,
    });
  });
});

describe('what a simulation shows', () => {
  const paths = 40_000;

  it('under the risk-neutral drift no strategy gains or loses on average', () => {
    const plan = planOf(MERTON, ['delta', 'cw-b', 'gq2'], { paths, roll: ROLL });
    for (const { errors } of simulate({ ...plan, strategies: [...plan.strategies, UNHEDGED] })) {
      for (const { mean, rmse } of errors) expect(Math.abs(mean)).toBeLessThan((4 * rmse) / Math.sqrt(paths));
    }
  });

  it('spot drifts at μ less the dividend yield, whatever the jumps', () => {
    const plan = planOf(MERTON, ['delta'], { paths, drift: 0.5 });
    const holdings = { options: plan.targets, underlying: 1 };
    const { time, mean, rmse } = simulate({ ...plan, strategies: [staticStrategy('long', holdings)] })[0]
      .errors[1];
    expect(Math.abs(mean - 100 * (Math.exp(0.5 * time) - Math.exp(0.06 * time)))).toBeLessThan(
      (4 * rmse) / Math.sqrt(paths),
    );
  });

  it('rebalancing a quarter as often doubles the error of a delta hedge', () => {
    const rmse = (rebalanceEvery) =>
      labHedges(mainCase(BLACK_SCHOLES, ['delta'], { simulation: { paths, rebalanceEvery } })).delta.errors[1]
        .rmse;
    expect(rmse(4) / rmse(1)).toBeCloseTo(2, 1);
  });

  it('a roll changes nothing until u2, and then beats holding cash', () => {
    const hedges = labHedges(
      mainCase(BLACK_SCHOLES, ['gq1', 'gq2', 'listed', 'fit'], { simulation: { paths, roll: ROLL } }),
    );
    expect(Object.keys(hedges)).toEqual([
      'gq1',
      'gq2',
      'gq2+roll',
      'listed',
      'listed+roll',
      'fit',
      'fit+roll',
    ]);
    for (const method of ['gq2', 'listed', 'fit']) {
      const [held, rolled] = [hedges[method].errors, hedges[`${method}+roll`].errors];
      expect(rolled[0].rmse).toBeCloseTo(held[0].rmse, 5);
      expect(rolled[1].rmse).toBeLessThan(0.9 * held[1].rmse);
    }
  });

  it("a roll of GQ_2 buys the second rung of the hedge that has u3 in u2's place", () => {
    const { strategies } = planOf(MERTON, ['gq2'], { roll: ROLL });
    const spec = mainCase(MERTON, ['gq2']);
    const { legs } = labHedges({ ...spec, rungs: [spec.rungs[0], { ...ROLL, nodes: 20 }] }).gq2;
    expect([...strategies[1].holdings.options.slice(0, 20), ...strategies[1].roll.purchase.options]).toEqual(
      legs,
    );
  });

  it('entry costs are a share of premium and of the underlying bought', () => {
    const hedges = labHedges(
      mainCase(BLACK_SCHOLES, ['gq1', 'listed'], { simulation: { paths: 100, costs: { options: 0.02 } } }),
    );
    expect(hedges.gq1.exposure.p95[0]).toBeCloseTo(-0.02 * (13.5926277 - hedges.gq1.edl), 7);
    const { listed } = labHedges(
      mainCase(BLACK_SCHOLES, ['listed'], { simulation: { paths: 100, costs: { underlying: 0.001 } } }),
    );
    expect(listed.exposure.p5[0]).toBeCloseTo(-0.1 * listed.underlying, 12);
  });

  it('the standard error is the spread of the RMSE over seeds', () => {
    const plan = planOf(BLACK_SCHOLES, ['cw-a'], { paths: 2000, stepsPerYear: 1 });
    const runs = Array.from({ length: 200 }, (_, seed) => simulate({ ...plan, seed })[0].errors[0]);
    const mean = sumOf(runs, (run) => run.rmse) / runs.length;
    const spread = Math.sqrt(sumOf(runs, (run) => (run.rmse - mean) ** 2) / runs.length);
    expect(Math.abs(spread / runs[0].rmseStandardError - 1)).toBeLessThan(0.2);
  });

  it('paths that would overflow are refused', () => {
    const rungs = [{ maturity: 30, minStrike: 50, maxStrike: 200 }];
    const target = { type: 'call', strike: 100, maturity: 40 };
    const plan = planOf({ ...BLACK_SCHOLES, sigma: 4 }, ['delta'], { stepsPerYear: 1 }, { rungs, target });
    expect(() => simulate(plan)).toThrow(/Use a lower volatility/);
  });
});

describe('the schedule', () => {
  it("is daily in the paper's case", () => {
    const days = scheduleOf(planOf(MERTON, ['gq2'], {})).map(({ time }) => time * 252);
    expect(days).toEqual(Array.from({ length: 41 }, (_, day) => expect.closeTo(day, 10)));
  });

  it('stops at every expiry, on the grid or off it, and observes a bounded number of steps', () => {
    const stops = scheduleOf(planOf(MERTON, ['gq2'], { stepsPerYear: 20_000 }, { rungs: FEW_LEGS }));
    expect(stops).toHaveLength(3401);
    expect(stops.filter((stop) => stop.horizon && stop.observed).map((stop) => stop.time)).toEqual([
      0.0777, 0.17,
    ]);
    expect(stops.filter((stop) => stop.observed).length).toBeLessThanOrEqual(131);
  });
});
