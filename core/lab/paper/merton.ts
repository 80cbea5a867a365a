import type { LabSpecInput, Parameter } from '../cases/spec.ts';
import {
  ALL_METHODS,
  MERTON,
  ONE_RUNG_METHODS,
  oneRung,
  type PaperPreset,
  ranges,
  SIMULATION,
  STATIC_METHODS,
  TOWARD_U1,
  twoRungs,
  U1_ROWS,
  U2,
  WIDER_RANGES,
} from './preset.ts';

const simulated = { ...MERTON, methods: ALL_METHODS, rungs: twoRungs(20), simulation: SIMULATION };
const FIXED_VARIANCE = 'The diffusion gives way so that total vol stays at 27%.';

function atFixedVariance(parameter: Parameter, from: number, to: number, points: number): LabSpecInput {
  const sweep = { along: { parameter, from, to, points }, totalVol: 0.27 };
  return { ...MERTON, methods: ['cw-b', 'gq1', 'gq2'], rungs: twoRungs(20), sweep };
}

export const MERTON_PRESETS: readonly PaperPreset[] = [
  {
    id: 'table-6',
    title: 'Table 6: number of nodes',
    note: "The paper's first CW_a figure is the value for four nodes; only three fit in the range.",
    spec: {
      ...MERTON,
      methods: ONE_RUNG_METHODS,
      rungs: oneRung(0, 150, 5),
      sweep: { rows: [5, 10, 15, 25, 50, 100].map((nodes) => ({ nodes })) },
    },
    printedEdl: [
      '1.47 -0.80 6.27',
      '-2.24 -0.04 -0.34',
      '-2.24 0.04 0.01',
      '-2.24 0.01 0.0000167',
      '-2.24 0.000119 -0.00000898',
      '-2.24 -0.00000682 -0.00000898',
    ],
  },
  {
    id: 'table-7',
    title: 'Table 7: strike ranges',
    note: "The paper's GQ_2 in the fifth row, and its PDL in the last four, do not reproduce; the cause is unknown.",
    spec: {
      ...MERTON,
      methods: STATIC_METHODS,
      rungs: twoRungs(20),
      sweep: {
        rows: ranges(
          [80, 120, 80, 120],
          [80, 120, 75, 120],
          [80, 120, 60, 120],
          [75, 110, 75, 110],
          [60, 105, 60, 105],
          [55, 110, 75, 110],
          [55, 110, 65, 105],
        ),
      },
    },
    printedEdl: [
      '-2.54 -6.33 -6.80 -6.52 4.10',
      '-2.54 -6.33 -6.80 -4.86 28.5',
      '-2.54 -6.33 -6.80 -1.21 82.21',
      '-2.54 -6.33 -4.64 -4.37 14.49',
      '-2.54 -0.20 -0.61 -0.52 14.49',
      '-2.54 -0.20 -0.20 -0.19 7.44',
      '-2.54 -0.20 -0.20 -0.19 6.09',
    ],
  },
  {
    id: 'table-8',
    title: 'Table 8: longer expiry',
    note: "Every method improves as u1 nears the target's expiry.",
    spec: { ...MERTON, methods: ONE_RUNG_METHODS, rungs: oneRung(80, 120, 20), sweep: { rows: U1_ROWS } },
    printedEdl: ['-3.18 -6.63 -7.47', '-2.54 -6.33 -6.80', '-1.29 -5.73 -5.22', '0.14 -0.89 -1.65'],
  },
  {
    id: 'figure-4',
    title: 'Figure 4: nearer expiry, and the best u2',
    note: "The jump as u2 nears u1 comes from the paper's inner rule. With the converged rule it is gone.",
    spec: {
      ...MERTON,
      methods: ['gq2'],
      rungs: twoRungs(20),
      sweep: { rows: [{ innerRule: 'paper' }, { innerRule: 'converged' }], along: TOWARD_U1 },
      bestU2: true,
    },
  },
  {
    id: 'table-9',
    title: 'Table 9: jump intensity',
    note: `${FIXED_VARIANCE} Each σ is rounded as the paper prints it.`,
    spec: {
      ...MERTON,
      methods: ['cw-b', 'gq1'],
      rungs: oneRung(60, 120, 20),
      sweep: {
        rows: [
          [0.02, 0.269],
          [0.1, 0.2649],
          [0.5, 0.2438],
          [1, 0.2144],
        ].map(([jumpIntensity, sigma]) => ({ jumpIntensity, sigma })),
      },
    },
    // This table alone prints absolute values; the signs are restored here.
    printedEdl: ['-0.8117 -1.5985', '-0.7796 -1.5529', '-0.6239 -1.3332', '-0.4435 -1.0500'],
  },
  {
    id: 'figure-5',
    title: 'Figure 5: jump intensity, λ',
    note: FIXED_VARIANCE,
    spec: atFixedVariance('jumpIntensity', 0, 2.5, 26),
  },
  {
    id: 'figure-6',
    title: 'Figure 6: mean jump, μ_j',
    note: FIXED_VARIANCE,
    spec: atFixedVariance('jumpMean', -0.12, 0.12, 25),
  },
  {
    id: 'figure-7',
    title: 'Figure 7: jump deviation, σ_j',
    note: FIXED_VARIANCE,
    spec: atFixedVariance('jumpStdev', 0.01, 0.15, 29),
  },
  {
    id: 'table-10',
    title: 'Table 10, Figure 8: against delta hedging',
    note: 'Jumps defeat the delta hedge but not the static ones. The paper drew 1,000 paths, so its tails are rough.',
    spec: simulated,
    printedErrors: [
      {
        row: 0,
        time: U2,
        lines: [
          '0.246 2.432 3.191 3.721 0.467',
          '-1.961 -2.700 -1.758 -2.086 -0.262',
          '1.219 1.560 1.472 1.647 0.219',
          '-0.111 -0.125 0.008 0.007 0.001',
          '0.447 1.254 1.006 1.126 0.144',
          '-11.928 -2.976 -4.962 -5.276 -0.662',
          '0.277 6.053 6.353 6.820 1.212',
          '-5.508 0.282 1.522 1.407 1.873',
          '34.301 -0.024 4.020 3.570 6.261',
        ],
      },
    ],
  },
  {
    id: 'table-13',
    title: 'Table 13: against delta, wider strikes',
    note: 'With wide ranges one rung does nearly as well as two. The paper drew 1,000 paths, so its tails are rough.',
    spec: { ...simulated, sweep: { rows: WIDER_RANGES } },
    printedErrors: [
      [
        '0.246 2.433 0.136 0.190 0.169',
        '-1.969 -2.699 -0.050 -0.107 -0.094',
        '1.190 1.560 0.062 0.087 0.078',
      ],
      [
        '0.246 0.609 0.094 0.014 0.014',
        '-1.969 -1.376 -0.052 -0.008 -0.008',
        '1.190 0.702 0.050 0.007 0.007',
      ],
      [
        '0.246 0.609 0.094 0.014 0.013',
        '-1.969 -1.376 -0.052 -0.008 -0.007',
        '1.190 0.702 0.050 0.007 0.006',
      ],
    ].map((lines, row) => ({ row, time: U2, lines })),
  },
];
