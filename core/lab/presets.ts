import { HESTON_PRESETS } from './heston-presets.ts';
import { BLACK_SCHOLES_PRESETS } from './paper/black-scholes.ts';
import { MERTON_PRESETS } from './paper/merton.ts';
import {
  BLACK_SCHOLES,
  JUMPS,
  MERTON,
  type Preset,
  SIMULATION,
  tradingDays,
  twoRungs,
} from './paper/preset.ts';
import type { LabSpecInput } from './cases/spec.ts';

const tradable: LabSpecInput = {
  ...BLACK_SCHOLES,
  innerRule: 'converged',
  methods: ['delta', 'gq2', 'listed', 'fit'],
  maxLegs: 5,
  rungs: twoRungs(20).map((rung) => ({ ...rung, strikeStep: 5 })),
  simulation: SIMULATION,
};

const EXTENSIONS: readonly Omit<Preset, 'group'>[] = [
  {
    id: 'listed',
    title: 'Listed strikes, Black-Scholes',
    note: "Strikes every 5, and the underlying. Most of GQ_2's error is a forward, which Listed and Fit hold outright.",
    spec: tradable,
  },
  {
    id: 'listed-merton',
    title: 'Listed strikes, Merton',
    note: 'Strikes every 5, and the underlying, when prices jump.',
    spec: { ...tradable, model: MERTON.model },
  },
  {
    id: 'roll',
    title: 'Roll at u2, or hold cash',
    note: 'When the nearer rung expires, a new one, u3, takes over its strikes. The u1 options stay as they are.',
    spec: {
      ...tradable,
      methods: ['gq2', 'listed'],
      simulation: { ...SIMULATION, roll: { maturity: tradingDays(35), minStrike: 60, maxStrike: 120 } },
    },
  },
  {
    id: 'costs',
    title: 'Costs and weekly rebalancing',
    note: 'Options cost 1% of premium and the underlying 5 basis points. The delta hedge trades every fifth day.',
    spec: {
      ...tradable,
      simulation: { ...SIMULATION, rebalanceEvery: 5, costs: { options: 0.01, underlying: 0.0005 } },
    },
  },
  {
    id: 'wrong-model',
    title: 'Black-Scholes hedger, jumping world',
    note: "The hedger believes in a steady 27% vol. Spot and option prices follow Merton's model, with about the same variance.",
    spec: { ...tradable, simulation: { ...SIMULATION, world: JUMPS } },
  },
];

function inGroup(group: Preset['group'], presets: readonly Omit<Preset, 'group'>[]): Preset[] {
  return presets.map(({ id, title, note, spec }) => ({ id, group, title, note, spec }));
}

export const PRESETS: readonly Preset[] = [
  ...inGroup('Black-Scholes', BLACK_SCHOLES_PRESETS),
  ...inGroup('Merton', MERTON_PRESETS),
  ...inGroup('Beyond the paper', EXTENSIONS),
  ...HESTON_PRESETS,
];
