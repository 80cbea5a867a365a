import { describe, expect, it } from 'vitest';
import { mainCase, runLab, startLab } from '#test/support/lab.ts';
import { BLACK_SCHOLES, MERTON } from '#test/support/paper.ts';

const spec = mainCase(MERTON, ['gq2']);
const [first, second] = spec.rungs;
const roll = { maturity: 0.12, minStrike: 60, maxStrike: 120 };
const along = (parameter, from, to, points = 5) => ({ sweep: { along: { parameter, from, to, points } } });

describe('a Lab spec', () => {
  it.each([
    [{ volatility: 0.2 }, /Unrecognized key: "volatility"/],
    [{ model: { ...BLACK_SCHOLES, jumpIntensity: 2 } }, /model: Unrecognized key: "jumpIntensity"/],
    [{ model: { ...MERTON, kind: 'heston' } }, /black-scholes or merton/],
    [{ model: { ...MERTON, rate: 6 } }, /model.rate: 6 would be 600%. Did you mean 0.06\?/],
    [{ model: { ...MERTON, sigma: 27 } }, /Did you mean 0.27\?/],
    [{ model: { ...MERTON, sigma: 0 } }, /model.sigma: must be a decimal between 0.001 and 4/],
    [{ model: { ...MERTON, jumpIntensity: -1 } }, /model.jumpIntensity: must be from 0 to 2,000/],
    [{ spot: -100 }, /spot: must be above zero/],
    [{ spot: '100' }, /spot: .*number/],
    [{ target: { type: 'straddle', strike: 100, maturity: 1 } }, /target.type: must be call or put/],
    [{ target: { type: 'call', strike: 100, maturity: 252 } }, /must be in years/],
    [{ target: { type: 'call', strike: 100, maturity: 0.1 } }, /Rung 1 .* before the target/],
    [{ methods: [] }, /at least one method/],
    [{ methods: ['gq1', 'gq1'] }, /each method once/],
    [{ methods: ['gamma'] }, /no method "gamma"/],
    [{ methods: ['gq3'] }, /gq3 needs 3 rungs/],
    [{ rungs: [second, first] }, /list rungs longest first/],
    [{ rungs: [first, first], methods: ['delta'] }, /list rungs longest first/],
    [{ rungs: [{ ...first, minStrike: 130 }, second] }, /lower strike first/],
    [{ rungs: [{ ...first, nodes: 201 }, second] }, /rungs\[0\].nodes: must be a whole number from 1 to 200/],
    [{ rungs: [{ ...first, nodes: undefined }, second] }, /need "nodes"/],
    [{ rungs: [{ ...first, strikeStep: undefined }], methods: ['listed'] }, /"strikeStep"/],
    [{ rungs: [{ ...first, strikeStep: 70 }], methods: ['fit'] }, /No strike is listed between 80 and 120/],
    [{ rungs: [{ ...first, strikeStep: 1e-6 }], methods: ['listed'] }, /the limit is 2,000/],
    [{ simulation: { paths: 1e9 } }, /simulation.paths: must be a whole number from 100 to 100,000,000/],
    [{ simulation: { paths: 1e8, stepsPerYear: 2000 } }, /past the limit of 10,000,000,000 path steps/],
    [{ simulation: { stepsPerYear: 100_000 } }, /15,873 steps .* the limit is 5,000/],
    [{ simulation: { drift: 10 } }, /Did you mean 0.1\?/],
    [{ simulation: { seed: 1.5 } }, /simulation.seed: must be a whole number/],
    [{ simulation: { costs: { underlying: 5 } } }, /0.0005 is 5 basis points/],
    [{ simulation: { world: { ...MERTON, rate: 0.01 } } }, /shares the model's rate/],
    [{ simulation: { roll: { ...roll, maturity: 0.2 } } }, /between the two nearest rungs/],
    [{ simulation: { roll }, rungs: [first], methods: ['gq1'] }, /at least two rungs/],
    [{ simulation: { roll }, methods: ['gq1', 'delta'] }, /nothing can roll/],
    [along('u2', 0.05, 0.2), /With u2 0.1625: Rung 2 matures/],
    [along('nodes', 100, 300), /nodes: must be a whole number from 1 to 200/],
    [{ ...along('u2', 0.01, 0.1), rungs: [first], methods: ['gq1'] }, /there is only one/],
    [{ ...along('jumpMean', -0.1, 0.1), model: BLACK_SCHOLES }, /Only the Merton model/],
    [{ ...along('u2', 0.01, 0.1, 30), simulation: {} }, /at most 24 can be simulated/],
    [{ sweep: { rows: [{ jumpIntensity: 3 }], totalVol: 0.27 } }, /jumps alone have a vol of 0.2841/],
    [{ bestU2: true, rungs: [first], methods: ['gq1'] }, /needs a second rung/],
  ])('is refused before any path is drawn: %j', (changes, reason) => {
    expect(() => startLab({ ...spec, ...changes })).toThrow(
      expect.objectContaining({ code: 'bad-input', message: expect.stringMatching(reason) }),
    );
  });

  it('lists the multiples of the step within the range, ends included', () => {
    const rungs = [{ maturity: 0.1, minStrike: 0.85, maxStrike: 1.2, strikeStep: 0.1 }];
    const { cases } = runLab({
      ...spec,
      spot: 1,
      target: { ...spec.target, strike: 1 },
      rungs,
      methods: ['listed'],
    });
    expect(cases[0].hedges[0].legs.map((leg) => leg.strike)).toEqual([0.9, 1, 1.1, 1.2]);
  });

  it('names the rows of a sweep, and runs the axis for each', () => {
    const rows = [
      { minStrike1: 70, maxStrike1: 125.5 },
      { sigma: 0.2, innerRule: 'paper' },
    ];
    const { cases, axis } = runLab({ ...spec, sweep: { ...along('nodes', 4, 5).sweep, rows } });
    expect(axis).toBe('Nodes on each rung, N');
    expect(cases.map(({ label, x, hedges }) => [label, x, hedges[0].legCount])).toEqual([
      ['u1 strikes 70–125.5', 4, 8],
      ['u1 strikes 70–125.5', 5, 10],
      ['σ 0.2, paper rule', 4, 8],
      ['σ 0.2, paper rule', 5, 10],
    ]);
  });

  it('warns of an empty hedge, and of the paper rule at an index level', () => {
    const target = { ...spec.target, strike: 6600 };
    const { warnings } = runLab({ ...spec, target, innerRule: 'paper', methods: ['cw-a', 'gq2'] });
    expect(warnings).toEqual([
      expect.stringMatching(/CW_a holds no option/),
      expect.stringMatching(/Use the converged rule/),
    ]);
  });
});
