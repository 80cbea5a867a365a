import { expect, test } from 'vitest';
import { labSpecSchema } from '#core/lab/cases/spec.ts';
import { isSameSpec, runTitle } from '#renderer/lab/title.ts';

const rung = { maturity: 0.25, minStrike: 50, maxStrike: 150, nodes: 5 };
const spec = labSpecSchema.parse({
  model: { kind: 'black-scholes', sigma: 0.27, rate: 0.06 },
  spot: 100,
  target: { type: 'call', strike: 100, maturity: 1 },
  methods: ['gq1'],
  rungs: [rung],
});

test('a run is titled by what was changed, in the form’s units', () => {
  const edited = { ...spec, model: { ...spec.model, sigma: 0.3 }, rungs: [{ ...rung, nodes: 8 }, rung] };
  expect(runTitle('Table 1', spec, edited)).toBe('Table 1 (vol 30%, u1 nodes 8, with u2)');
  expect(runTitle('T'.repeat(100), spec, edited)).toBe(`${'T'.repeat(100)} (vol 30%, 2 more)`);
  expect(runTitle('T'.repeat(120), spec, edited)).toHaveLength(120);
});

test('neither the order of fields nor a blank one is a change', () => {
  const { spot, ...rest } = spec;
  expect(isSameSpec(spec, { maxLegs: null, ...rest, spot })).toBe(true);
  expect(isSameSpec(spec, { ...spec, methods: ['gq1', 'fit'] })).toBe(false);
});
