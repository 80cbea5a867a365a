// The cases and printed figures in this folder are from P. Banerjee, S. Iyer and S. Jain, "Multi-period static hedging
// of European options". Tables and figures are numbered in their order of appearance there.
import type { Years } from '../../units.ts';
import type { LabRung, LabSpecInput, Variation } from '../cases/spec.ts';

export interface Preset {
  readonly id: string;
  readonly group: 'Black-Scholes' | 'Merton' | 'Beyond the paper' | "Heston (ours, not the paper's)";
  readonly title: string;
  /** What it shows, and where it is known to differ from the paper. */
  readonly note: string;
  readonly spec: LabSpecInput;
}

export interface PaperPreset extends Omit<Preset, 'group'> {
  /** For each row, a figure for each method as it is printed (hedge less target), then any PDL in percent. */
  readonly printedEdl?: readonly string[];
  /** Columns are the methods; lines are `STATISTICS`, as far as they are printed. */
  readonly printedErrors?: readonly {
    readonly row: number;
    readonly time: Years;
    readonly lines: readonly string[];
  }[];
}

export const STATISTICS = ['p95', 'p5', 'rmse', 'mean', 'mae', 'min', 'max', 'skewness', 'kurtosis'] as const;

/** The paper's maturities are rounded counts of trading days. */
export const tradingDays = (days: number): Years => days / 252;

export const U1: Years = tradingDays(40);
export const U2: Years = tradingDays(21);

type Setting = Pick<LabSpecInput, 'model' | 'spot' | 'target' | 'innerRule'>;
const CALL = { spot: 100, target: { type: 'call', strike: 100, maturity: 1 }, innerRule: 'paper' } as const;

export const BLACK_SCHOLES: Setting = {
  ...CALL,
  model: { kind: 'black-scholes', rate: 0.06, dividendYield: 0, sigma: 0.27 },
};

export const JUMPS = {
  kind: 'merton',
  sigma: 0.14,
  jumpIntensity: 2,
  jumpMean: -0.1,
  jumpStdev: 0.13,
} as const;
export const MERTON: Setting = { ...CALL, model: { ...JUMPS, rate: 0.06, dividendYield: 0.02 } };

export const SIMULATION = { paths: 100_000, stepsPerYear: 252, drift: 0.1, seed: 1 };

export const ONE_RUNG_METHODS = ['cw-a', 'cw-b', 'gq1'];
export const STATIC_METHODS = [...ONE_RUNG_METHODS, 'gq2'];
export const ALL_METHODS = ['delta', ...STATIC_METHODS];

export function oneRung(minStrike: number, maxStrike: number, nodes: number): LabRung[] {
  return [{ maturity: U1, minStrike, maxStrike, nodes }];
}

export function twoRungs(nodes: number, u2: Years = U2): LabRung[] {
  return [...oneRung(80, 120, nodes), { maturity: u2, minStrike: 60, maxStrike: 120, nodes }];
}

export function ranges(...rows: [number, number, number, number][]): Variation[] {
  return rows.map(([minStrike1, maxStrike1, minStrike2, maxStrike2]) => ({
    minStrike1,
    maxStrike1,
    minStrike2,
    maxStrike2,
  }));
}

export const U1_ROWS: Variation[] = [21, 40, 80, 160].map((days) => ({ u1: tradingDays(days) }));
export const WIDER_RANGES: Variation[] = ranges([60, 120, 60, 120], [50, 140, 60, 120], [50, 140, 50, 140]);
export const TOWARD_U1 = { parameter: 'u2Share', from: 0.01, to: 0.995, points: 50 } as const;
