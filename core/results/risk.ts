import type { Greeks } from '../risk/greeks.ts';
import type { Gap } from '../risk/stress.ts';
import type { Losses } from '../risk/totals/one-day.ts';
import type { Episode } from '../risk/totals/replay.ts';
import type { Totals } from '../tracking/risk/totals.ts';
import type { Money } from '../units.ts';
import { type ColumnOf, DECIMAL, inUnit, MOVE, type NumberStyle, SIGNED_WHOLE, WHOLE } from './columns.ts';

/** A coin's delta can be hundredths of a unit, and its gamma thousandths. */
export const DELTA_UNITS: NumberStyle = { digits: 0, maxDigits: 2, tapers: true, signed: true };
export const GAMMA_UNITS: NumberStyle = { ...DELTA_UNITS, maxDigits: 4 };
const GAMMA = { hint: 'Change in delta, in units, for a 1% rise in spot' };

type Exposed = ColumnOf<{ greeks: Partial<Greeks>; cashDelta?: Money }>;
export const EXPOSURE = {
  delta: ['Delta Δ, units', DELTA_UNITS, ({ greeks }) => greeks.delta],
  cash: ['Delta, cash', SIGNED_WHOLE, ({ cashDelta }) => cashDelta, { hint: 'Delta times spot' }],
  gamma: ['Gamma Γ, per 1%', GAMMA_UNITS, ({ greeks }) => greeks.gamma, GAMMA],
  vega: ['Vega, per point', SIGNED_WHOLE, ({ greeks }) => greeks.vega, { hint: 'For one vol point' }],
  theta: ['Theta Θ, a day', SIGNED_WHOLE, ({ greeks }) => greeks.theta, { hint: 'For one calendar day' }],
  rho: ['Rho, per point', SIGNED_WHOLE, ({ greeks }) => greeks.rho, { hint: 'For one point of interest' }],
} satisfies Record<string, Exposed>;
export const EXPOSURE_COLUMNS: readonly Exposed[] = Object.values(EXPOSURE);

export const LOSS_SHARES: readonly ColumnOf<{ var99?: Money; esShare?: Money }>[] = [
  ['VaR, alone', WHOLE, (one) => one.var99, { hint: 'One-day 99% value at risk of this line by itself' }],
  [
    'Shortfall, share',
    WHOLE,
    (one) => one.esShare,
    { hint: 'Of the 97.5% shortfall. Below zero, it offsets.' },
  ],
];

export const LOSS_COLUMNS: readonly ColumnOf<Losses>[] = [
  ['Value at risk, 99%', WHOLE, (one) => one.var99],
  ['Expected shortfall', WHOLE, (one) => one.es975],
];
export const MARGIN: ColumnOf<Totals> = ['Margin, estimate', WHOLE, (one) => one.margin?.estimate];

export function bookGreeks(target: Greeks, hedge: Greeks, net: Greeks): (Greeks & { name: string })[] {
  return Object.entries({ Target: target, Hedge: hedge, Net: net }).map(([name, own]) => ({ name, ...own }));
}

export function greeksColumns(currency: string): ColumnOf<Greeks & { name: string }>[] {
  return [
    ['Book', 'text', (row) => row.name],
    ['Delta Δ, units', DELTA_UNITS, (row) => row.delta],
    ['Gamma Γ, units per 1%', GAMMA_UNITS, (row) => row.gamma, GAMMA],
    [`Vega, ${currency} per vol point`, SIGNED_WHOLE, (row) => row.vega],
    [`Theta Θ, ${currency} a day`, SIGNED_WHOLE, (row) => row.theta],
  ];
}

export function gapColumns(currency: string): ColumnOf<Gap>[] {
  return [
    ['Spot move', MOVE, (gap) => gap.move],
    ['Spot', DECIMAL, (gap) => gap.spot],
    ...inUnit<Gap>(currency, [
      ['This hedge', SIGNED_WHOLE, (gap) => gap.staticHedge],
      ['Delta hedge', SIGNED_WHOLE, (gap) => gap.deltaHedge],
      ['Unhedged', SIGNED_WHOLE, (gap) => gap.unhedged],
    ]),
  ];
}

export function episodeColumns(currency: string): ColumnOf<Episode>[] {
  return [
    ['From', 'date', (one) => one.from],
    ['To', 'date', (one) => one.to],
    ['Spot move', MOVE, (one) => one.spotMove],
    ['Three-month vol, points', { digits: 1, signed: true }, (one) => one.volMove * 100],
    [`P&L, ${currency}`, SIGNED_WHOLE, (one) => one.pnl],
  ];
}
