import { isDeltaMethod } from '../simulation/strategies.ts';

/** Those that every backtest runs. Scripts may count on this order, so a new method goes last. */
export const BACKTEST_METHODS = [
  'unhedged',
  'delta',
  'carr-wu',
  'gq-calls',
  'listed',
  'fit',
  'mv-delta',
] as const;
/** Build's own GQ on the first one and two rungs, where the rule gives nodes. */
export const GQ_METHODS = ['gq1', 'gq2'] as const;
export type BacktestMethod = (typeof BACKTEST_METHODS)[number] | (typeof GQ_METHODS)[number];

export type StaticMethodName = Exclude<BacktestMethod, 'unhedged' | 'delta' | 'mv-delta'>;

export function isStatic(method: BacktestMethod): method is StaticMethodName {
  return method !== 'unhedged' && !isDeltaMethod(method);
}

/** Those that every method's error is set against, if they were run. */
export const RIVALS = ['delta', 'mv-delta', 'listed', 'gq1'] as const;
export type Rival = (typeof RIVALS)[number];

export const METHOD_NAMES: Readonly<Record<BacktestMethod, string>> = {
  unhedged: 'Unhedged',
  delta: 'Daily delta',
  'carr-wu': 'Carr-Wu',
  'gq-calls': 'GQ, calls only',
  listed: 'Listed',
  fit: 'Fit',
  'mv-delta': 'Skew delta',
  gq1: 'GQ_1',
  gq2: 'GQ_2',
};

export function inSentence(method: BacktestMethod): string {
  return METHOD_NAMES[method].replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}

/** A backtest holds only the methods of its rule and its release: read it by those that its `methods` lists. */
export type PerMethod<T = number> = Readonly<Record<BacktestMethod, T>>;

export function perMethod<M extends BacktestMethod, T>(
  methods: readonly M[],
  value: (method: M) => T,
): Record<M, T> {
  const values = {} as Record<M, T>;
  for (const method of methods) values[method] = value(method);
  return values;
}
