import { describe, expect, it } from 'vitest';
import { PRESETS } from '#core/lab/presets.ts';
import { labHedges, mainCase, runLab, startLab } from '#test/support/lab.ts';
import { AT_TIME_ZERO, BLACK_SCHOLES, MERTON, SIMULATED } from '#test/support/paper.ts';

const preset = (id) => PRESETS.find((each) => each.id === id).spec;

describe("the paper's tables at time 0", () => {
  it('has all 42 cases', () => {
    expect(AT_TIME_ZERO).toHaveLength(42);
  });

  it.each(AT_TIME_ZERO)('match case %#, under both inner rules', ({ spec, edl, converged }) => {
    expect(Object.values(labHedges(spec)).map((hedge) => hedge.edl)).toEqual(
      edl.map((value) => expect.closeTo(value, 9)),
    );
    if (converged !== undefined)
      expect(labHedges({ ...spec, innerRule: undefined }).gq2.edl).toBeCloseTo(converged, 9);
  });

  it('agree with all but three of the 144 printed figures', () => {
    const figures = [1, 2, 3, 4, 6, 7, 8, 9].flatMap((table) =>
      runLab(preset(`table-${table}`)).cases.flatMap(({ row, hedges }) =>
        hedges.map(({ method, printed }) => ({
          where: `table ${table}, row ${row + 1}, ${method}`,
          ...printed.edl,
        })),
      ),
    );
    expect(figures).toHaveLength(144);
    expect(figures.filter(({ agrees }) => !agrees).map(({ where }) => where)).toEqual([
      'table 3, row 4, cw-a',
      'table 6, row 1, cw-a',
      'table 7, row 5, gq2',
    ]);
  });

  it.each([
    ['table-2', [4]],
    ['table-3', []],
    ['table-4', []],
    ['table-7', [4, 5, 6, 7]],
  ])('give the printed PDL of %s, but for rows %j', (id, rows) => {
    const differing = runLab(preset(id)).cases.filter(
      ({ hedges }) => Math.abs(hedges[3].pdl - hedges[3].printed.pdl) > 0.001,
    );
    expect(differing.map(({ row }) => row + 1)).toEqual(rows);
  });

  it('show a printed figure only beside the very case that was printed', () => {
    const { spec } = AT_TIME_ZERO[8];
    expect(labHedges(spec).gq2.printed.edl).toEqual({ value: -1.6, decimals: 1, agrees: true });
    expect(labHedges({ ...spec, spot: 100.01 }).gq2.printed).toBeNull();
    expect(labHedges({ ...spec, innerRule: 'converged' }).gq2.printed).toBeNull();
  });
});

describe("the paper's simulations", () => {
  it.each(SIMULATED)('match the RMSE of case %# within sampling error', ({ spec, time, rmse }) => {
    Object.values(labHedges(spec)).forEach(({ errors, printed }, i) => {
      const ours = errors.find((each) => each.time === time);
      expect(Math.abs(ours.rmse / rmse[i] - 1)).toBeLessThan(spec.model === MERTON ? 0.08 : 0.03);
      expect(printed.errors.map((each) => each.time)).toContain(time);
    });
  });

  it.each([
    { model: BLACK_SCHOLES, listed: [0.02, 0.12], fit: [0.005, 0.07] },
    { model: MERTON, listed: [0.04, 0.3], fit: [0.035, 0.095] },
  ])('are far bettered on strikes listed every 5, under $model.kind', ({ model, ...limits }) => {
    const hedges = labHedges(
      mainCase(model, ['listed', 'fit'], { maxLegs: 5, simulation: SIMULATED[0].spec.simulation }),
    );
    expect([hedges.listed.legCount, hedges.fit.legCount]).toEqual([22, 5]);
    for (const [method, [atU2, atU1]] of Object.entries(limits)) {
      expect(hedges[method].errors[0].rmse).toBeLessThan(atU2);
      expect(hedges[method].errors[1].rmse).toBeLessThan(atU1);
    }
  });
});

describe("the paper's figures", () => {
  it.each(PRESETS)('$id builds', ({ spec }) => {
    const losses = startLab(spec).result.cases.flatMap((each) => each.hedges.map((hedge) => hedge.edl));
    expect(losses.length).toBeGreaterThan(1);
    expect(losses.every(Number.isFinite)).toBe(true);
  });

  it.each(['figure-2', 'figure-4'])("%s: the jump as u2 nears u1 is the paper's inner rule's alone", (id) => {
    const rise = (innerRule) => {
      const sweep = { rows: [{ u2Share: 0.8 }, { u2Share: 0.999 }] };
      const [apart, close] = runLab({ ...preset(id), innerRule, sweep, bestU2: false }).cases;
      return Math.abs(close.hedges[0].edl / apart.hedges[0].edl);
    };
    expect(rise('converged')).toBeLessThan(1);
    expect(rise('paper')).toBeGreaterThan(1.5);
  });

  it('find a u2 that no point of the sweep beats', () => {
    const { cases, bestU2 } = runLab(preset('figure-4'));
    bestU2.forEach(({ edl }, row) => {
      const losses = cases.filter((each) => each.row === row).map((each) => Math.abs(each.hedges[0].edl));
      expect(Math.abs(edl)).toBeLessThanOrEqual(Math.min(...losses));
    });
    expect(bestU2[0].u2 / bestU2[0].u1).toBeCloseTo(0.86, 2);
  });

  it('hold total variance fixed, as in the table of jump intensities', () => {
    const sweep = { rows: [{ jumpIntensity: 0 }, { jumpIntensity: 0.02 }], totalVol: 0.27 };
    const [none, rare] = runLab({ ...preset('table-9'), sweep }).cases;
    const blackScholes = runLab({
      ...preset('table-9'),
      sweep: undefined,
      model: { ...BLACK_SCHOLES, dividendYield: 0.02 },
    });
    expect(none.targetValue).toBeCloseTo(blackScholes.cases[0].targetValue, 10);
    expect(rare.hedges[1].edl).toBeCloseTo(1.5985, 4);
  });
});
