import type { BestU2, LabCase, LabHedge, LabResult } from '../lab/cases/result.ts';
import type { ErrorStatistics } from '../simulation/result.ts';
import { AMOUNT, type ColumnOf, DECIMAL, type NumberStyle, only, PERCENT, WHOLE } from './columns.ts';

export function statisticsColumns(style: NumberStyle): ColumnOf<{ errors: Partial<ErrorStatistics> }>[] {
  return [
    ['RMSE', style, ({ errors }) => errors.rmse, { hint: 'Root mean squared error' }],
    ['± Std error', style, ({ errors }) => errors.rmseStandardError, { hint: "The RMSE's, from sampling" }],
    ['Mean', style, ({ errors }) => errors.mean],
    ['MAE', style, ({ errors }) => errors.mae, { hint: 'Mean absolute error' }],
    ['5%', style, ({ errors }) => errors.p5, { hint: 'One path in twenty ends below this' }],
    ['95%', style, ({ errors }) => errors.p95, { hint: 'One path in twenty ends above this' }],
    ['Min', style, ({ errors }) => errors.min],
    ['Max', style, ({ errors }) => errors.max],
    ['Skew', DECIMAL, ({ errors }) => errors.skewness],
    ['Excess kurtosis', DECIMAL, ({ errors }) => errors.kurtosis, { hint: '0 for a normal distribution' }],
  ];
}

/** Those that tell a Lab run's cases apart. */
export function caseColumns({ cases, axis }: LabResult): ColumnOf<LabCase>[] {
  const isLabelled = cases.some(({ label }) => label);
  return [
    ...only<LabCase>(isLabelled, ['Case', 'text', (one) => one.label]),
    ...only<LabCase>(axis, [axis ?? '', AMOUNT, (one) => one.x]),
  ];
}

const FINE: NumberStyle = { digits: 4, maxDigits: 6 };
const PDL_HINT = "Percentage decrease in loss: the share of GQ_1's EDL that the further rungs remove";

export const LEG_COUNT: ColumnOf<LabHedge> = ['Legs', WHOLE, (one) => one.legCount];
export const EDL: ColumnOf<LabHedge> = [
  'EDL',
  { digits: 6 },
  (one) => one.edl,
  { hint: 'Expected discounted loss' },
];
export const PDL: ColumnOf<LabHedge> = ['PDL', PERCENT, (one) => one.pdl, { hint: PDL_HINT }];
export const PAPERS_EDL: ColumnOf<LabHedge> = [
  "Paper's EDL",
  { digits: 0, maxDigits: 8 },
  (one) => one.printed?.edl?.value,
  { hint: 'As printed, with the sign turned: the paper prints hedge less target' },
];

export const WEIGHT_COLUMNS: readonly ColumnOf<LabHedge['legs'][number]>[] = [
  ['Type', 'text', (leg) => leg.type],
  ['Strike', FINE, (leg) => leg.strike],
  ['Maturity, years', FINE, (leg) => leg.maturity],
  ['Weight', FINE, (leg) => leg.weight, { unit: 'options per target' }],
];

export const BEST_U2_COLUMNS: readonly ColumnOf<BestU2>[] = [
  ['Case', 'text', (best) => best.label],
  ['u1, years', AMOUNT, (best) => best.u1],
  ['Best u2, years', AMOUNT, (best) => best.u2],
  ['EDL', FINE, (best) => best.edl],
  ['Found', 'text', (best) => (best.atEdge ? 'at the end of the search' : 'inside the search')],
];
