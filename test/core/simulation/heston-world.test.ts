import { describe, expect, it } from 'vitest';
import { discountFactor } from '#core/models/carry.ts';
import { unmonitored } from '#core/monitor.ts';
import { directValuer } from '#core/simulation/curves.ts';
import { pathWalker } from '#core/simulation/paths.ts';
import { netBasket } from '#core/simulation/plan.ts';
import { pricesOf } from '#core/simulation/prices.ts';
import { prepareRun } from '#core/simulation/run.ts';
import { simulate } from '#core/simulation/simulation.ts';
import { TableValuer } from '#core/simulation/table-valuer.ts';
import { labHedges, mainCase, runLab, startLab } from '#test/support/lab.ts';
import { BLACK_SCHOLES, MERTON } from '#test/support/paper.ts';

const WORLD = {
  kind: 'heston',
  variance: 0.0729,
  longVariance: 0.0729,
  reversion: 2,
  volOfVol: 0.6,
  correlation: -0.7,
};
const WILD = { ...WORLD, volOfVol: 2, correlation: -0.9 };
const rungs = [
  { maturity: 0.17, minStrike: 80, maxStrike: 120, nodes: 4, strikeStep: 10 },
  { maturity: 0.08, minStrike: 60, maxStrike: 120, nodes: 4, strikeStep: 20 },
];
const specOf = (methods, simulation, model = BLACK_SCHOLES) =>
  mainCase(model, methods, { rungs, simulation });

describe("Heston's world", () => {
  it('has tables within 2e-6 of spot at a horizon and 1e-4 between, on paths that they were not checked on', () => {
    const [plan] = startLab(specOf(['mv-delta', 'gq2'], { world: WILD, stepsPerYear: 36 })).plans;
    const { stops, tables } = prepareRun(plan, unmonitored);
    const prices = pricesOf(WILD, plan.carry);
    const valuers = [0, 1].map((s) => new TableValuer(plan, stops, tables, s));
    pathWalker(plan, stops)(7, (stop, paths) => {
      const { time, horizon } = stops[stop];
      const worst = (ours, s, measure) => {
        const holdings = netBasket(plan, plan.strategies[s], time);
        const direct = (i) =>
          directValuer(prices(paths.variances[i]), holdings, time, -1.8)(paths.logs[i])[measure];
        return Math.max(...Array.from({ length: 100 }, (_, i) => Math.abs(ours[i] - direct(i)))) / plan.spot;
      };
      for (const s of [0, 1])
        expect(worst(valuers[s].value(stop, paths), s, 'value')).toBeLessThan(horizon ? 2e-6 : 1e-4);
      if (stop < stops.length - 1)
        expect(worst(valuers[0].slopes(stop, paths, false), 0, 'slope')).toBeLessThan(1e-3);
    });
  });

  it('lets no strategy gain or lose on average, however badly the Feller condition fails', () => {
    const paths = 30_000;
    const roll = { maturity: 0.13, minStrike: 60, maxStrike: 120 };
    const spec = specOf(
      ['delta', 'mv-delta', 'listed'],
      { world: WILD, paths, stepsPerYear: 36, roll },
      MERTON,
    );
    const [plan] = startLab(spec).plans;
    for (const { errors } of simulate(plan)) {
      for (const { mean, rmse, time } of errors)
        expect(Math.abs(mean * discountFactor(plan.carry, 0, time))).toBeLessThan(
          (3.5 * rmse) / Math.sqrt(paths),
        );
    }
  });

  it("gives Black-Scholes' results when the vol of vol is near zero", () => {
    const simulation = { paths: 20_000, stepsPerYear: 100, drift: 0.1 };
    const world = { ...WORLD, volOfVol: 1e-7 };
    const still = labHedges(specOf(['delta', 'gq2', 'listed'], simulation));
    const [{ targetValue, worldValue, hedges }] = runLab(
      specOf(['delta', 'mv-delta', 'gq2', 'listed'], { ...simulation, world }),
    ).cases;
    expect(worldValue).toBeCloseTo(targetValue, 5);
    for (const { method, errors, underlying } of hedges) {
      const expected = still[method.replace('mv-', '')];
      expect(underlying).toBeCloseTo(expected.underlying, 6);
      errors.forEach(({ rmse, rmseStandardError }, i) =>
        expect(Math.abs(rmse - expected.errors[i].rmse)).toBeLessThan(5 * rmseStandardError),
      );
    }
  });

  it("has a minimum-variance delta that beats the hedger's, by more where correlation is strong", () => {
    const sweep = { rows: [{ correlation: -0.3 }, { correlation: -0.95 }] };
    const spec = {
      ...specOf(['delta', 'mv-delta'], {
        world: { ...WORLD, volOfVol: 1 },
        paths: 10_000,
        stepsPerYear: 100,
      }),
      sweep,
    };
    const [weak, strong] = runLab(spec).cases.map(
      ({ hedges }) => hedges[1].errors[1].rmse / hedges[0].errors[1].rmse,
    );
    expect(weak).toBeLessThan(1);
    expect(strong).toBeLessThan(0.8 * weak);
  });

  it("can move spot alone, under the hedger's prices", () => {
    const [moving, marked] = ['world', 'hedger'].map(
      (marks) =>
        labHedges(specOf(['listed'], { world: WORLD, marks, paths: 20_000, stepsPerYear: 24 })).listed
          .errors[0].rmse,
    );
    expect(marked).toBeLessThan(moving / 3);
  });

  it.each([
    [{ world: { ...WORLD, correlation: -1.2 } }, /world.correlation: must be a decimal from -0.99 to 0.99/],
    [{ world: { ...WORLD, variance: -0.04 } }, /world.variance: .*0.04 is a vol of 20%/],
    [{ world: { ...WORLD, volOfVol: 60 } }, /world.volOfVol: must be a decimal from 0 to 5/],
    [{ world: { ...WORLD, reversion: undefined } }, /world.reversion/],
    [{ world: { ...WORLD, sigma: 0.2 } }, /"sigma"/],
    [{ world: { ...WORLD, rate: 0.01 } }, /shares the model's rate/],
    [{ world: MERTON }, /mv-delta is a Heston world's own/],
  ])('refuses %j', (simulation, reason) => {
    expect(() => startLab(specOf(['mv-delta'], simulation))).toThrow(reason);
  });

  it("is refused as a hedger's model, in a sweep without it, and when its short steps are too many", () => {
    expect(() => startLab(specOf(['gq1'], undefined, { ...WORLD, rate: 0 }))).toThrow(
      /heston can only be simulation.world/,
    );
    expect(() => startLab({ ...specOf(['gq1'], {}), sweep: { rows: [{ volOfVol: 1 }] } })).toThrow(
      /Only a Heston world/,
    );
    const long = {
      target: { type: 'call', strike: 100, maturity: 20 },
      rungs: [{ ...rungs[0], maturity: 10 }],
    };
    expect(() =>
      startLab({ ...specOf(['delta'], { world: WORLD, paths: 1e7, stepsPerYear: 1 }), ...long }),
    ).toThrow(/10,000,000 paths of 2,000 steps is past the limit/);
  });
});
