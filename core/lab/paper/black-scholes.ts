import {
  ALL_METHODS,
  BLACK_SCHOLES,
  ONE_RUNG_METHODS,
  oneRung,
  type PaperPreset,
  ranges,
  SIMULATION,
  STATIC_METHODS,
  TOWARD_U1,
  tradingDays,
  twoRungs,
  U1,
  U1_ROWS,
  U2,
  WIDER_RANGES,
} from './preset.ts';

const spacingRungs = twoRungs(15, tradingDays(20));
const simulated = { ...BLACK_SCHOLES, methods: ALL_METHODS, rungs: twoRungs(15), simulation: SIMULATION };

export const BLACK_SCHOLES_PRESETS: readonly PaperPreset[] = [
  {
    id: 'table-1',
    title: 'Table 1: number of nodes',
    note: 'GQ_1 settles as nodes are added. CW_b keeps moving, as its strikes fall in and out of the range.',
    spec: {
      ...BLACK_SCHOLES,
      methods: ONE_RUNG_METHODS,
      rungs: oneRung(0, 130, 50),
      sweep: { rows: [50, 25, 15, 10, 8, 6].map((nodes) => ({ nodes })) },
    },
    printedEdl: [
      '0.9464 -0.00065 -0.00067',
      '0.9464 0.000032 -0.00067',
      '0.9464 0.00167 -0.00067',
      '0.9464 -0.01357 -0.00625',
      '0.9464 -0.01556 -0.05559',
      '0.9464 -0.00568 -0.28426',
    ],
  },
  {
    id: 'figure-1',
    title: 'Figure 1: nodes, for four strike ranges',
    note: 'The error of CW_b and GQ_1 against the number of nodes, as the lowest strike rises.',
    spec: {
      ...BLACK_SCHOLES,
      methods: ['cw-b', 'gq1'],
      rungs: oneRung(0, 130, 50),
      sweep: {
        rows: [0, 40, 60, 80].map((minStrike1) => ({ minStrike1, maxStrike1: 130 })),
        along: { parameter: 'nodes', from: 4, to: 50, points: 47 },
      },
    },
  },
  {
    id: 'table-2',
    title: 'Table 2: strike ranges',
    note: "The second rung helps most when it reaches strikes that the first does not. The fourth row's PDL does not quite reproduce.",
    spec: {
      ...BLACK_SCHOLES,
      methods: STATIC_METHODS,
      rungs: twoRungs(4),
      sweep: {
        rows: ranges(
          [80, 120, 80, 120],
          [80, 120, 75, 120],
          [80, 120, 55, 120],
          [60, 105, 60, 105],
          [75, 110, 75, 110],
          [55, 110, 75, 110],
          [55, 110, 65, 105],
        ),
      },
    },
    printedEdl: [
      '-3.8 -13.0 -8.9 -8.3 6.7',
      '-3.8 -13.0 -8.9 -7.2 19.5',
      '-3.8 -13.0 -8.9 1.6 82.2',
      '-3.8 -2.7 -2.1 -1.7 20.0',
      '-3.8 -2.7 -7.1 -6.5 9.4',
      '-3.8 -2.7 -1.0 -0.9 6.7',
      '-3.8 -2.7 -1.0 -0.9 4.7',
    ],
  },
  {
    id: 'table-3',
    title: 'Table 3: longer expiry, narrow strikes',
    note: 'In the last row the paper takes one node for CW_a where two fit. Its u2 of 0.0079 is read as 20/252.',
    spec: { ...BLACK_SCHOLES, methods: STATIC_METHODS, rungs: spacingRungs, sweep: { rows: U1_ROWS } },
    printedEdl: [
      '-4.2 -10.6 -9.6 -2.0 78.6',
      '-3.8 -10.2 -8.9 -2.5 72.3',
      '-2.8 -9.6 -7.5 -2.4 67.3',
      '-1.3 -3.6 -3.8 -1.4 63.6',
    ],
  },
  {
    id: 'table-4',
    title: 'Table 4: longer expiry, wide strikes',
    note: "Every method improves as u1 nears the target's expiry. The paper's u2 of 0.0079 is read as 20/252.",
    spec: {
      ...BLACK_SCHOLES,
      methods: STATIC_METHODS,
      rungs: spacingRungs.map((rung) => ({ ...rung, minStrike: 60 })),
      sweep: { rows: U1_ROWS },
    },
    printedEdl: [
      '1.27 -0.96 -2.36 -2.36 0.1',
      '0.94 -0.96 -1.91 -1.63 14.6',
      '0.52 -0.92 -1.11 -0.85 23.3',
      '0.11 -0.31 -0.27 -0.06 76.6',
    ],
  },
  {
    id: 'figure-2',
    title: 'Figure 2: nearer expiry, and the best u2',
    note: "The jump as u2 nears u1 comes from the paper's inner rule. Choose the converged rule and it is gone.",
    spec: {
      ...BLACK_SCHOLES,
      methods: ['gq2'],
      rungs: twoRungs(15),
      sweep: { rows: U1_ROWS.slice(1), along: TOWARD_U1 },
      bestU2: true,
    },
  },
  {
    id: 'table-5',
    title: 'Tables 5, 11, Figure 3: against delta hedging',
    note: 'Errors at both expiries, and exposure through time. The paper drew 1,000 paths, so expect it to differ by a few percent.',
    spec: simulated,
    printedErrors: [
      {
        row: 0,
        time: U2,
        lines: [
          '0.184 3.063 3.979 3.328 0.650',
          '-0.209 -1.698 -4.792 -3.996 -0.773',
          '0.123 1.563 2.705 2.267 0.440',
          '0.001 0.033 -0.073 -0.061 -0.011',
          '0.098 1.302 2.155 1.804 0.351',
          '-0.498 -1.712 -9.242 -8.033 -1.585',
          '0.303 4.906 7.626 6.387 1.305',
          '-0.516 0.798 -0.304 -0.325 -0.291',
          '0.522 -0.265 -0.010 0.048 0.029',
        ],
      },
      {
        row: 0,
        time: U1,
        lines: [
          '0.294 4.237 5.788 4.658 3.405',
          '-0.293 -3.569 -6.425 -5.391 -3.609',
          '0.175 2.422 3.716 3.102 2.137',
          '0.007 0.037 -0.010 -0.012 0.037',
          '0.142 2.044 2.943 2.467 1.695',
          '-0.554 -4.027 -15.647 -14.058 -7.731',
          '0.427 6.159 9.235 7.921 6.409',
          '-0.262 0.251 -0.332 -0.369 -0.267',
          '-0.168 -0.894 0.055 0.245 0.248',
        ],
      },
    ],
  },
  {
    id: 'table-12',
    title: 'Table 12: against delta, wider strikes',
    note: 'With wide enough ranges the static hedges beat daily delta hedging. The paper drew 1,000 paths.',
    spec: { ...simulated, sweep: { rows: WIDER_RANGES } },
    printedErrors: [
      [
        '0.184 0.888 0.204 0.494 0.403',
        '-0.209 -1.920 -0.293 -0.617 -0.478',
        '0.123 0.903 0.151 0.349 0.273',
      ],
      [
        '0.184 0.888 0.023 0.079 0.079',
        '-0.209 -1.920 -0.045 -0.094 -0.094',
        '0.123 0.903 0.021 0.053 0.053',
      ],
      [
        '0.184 0.888 0.023 0.079 0.064',
        '-0.209 -1.920 -0.045 -0.094 -0.076',
        '0.123 0.903 0.021 0.053 0.043',
      ],
    ].map((lines, row) => ({ row, time: U2, lines })),
  },
];
