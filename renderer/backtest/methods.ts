import type { BacktestMethod } from '#core/backtest/methods.ts';
import type { MethodResult } from '#core/backtest/summary.ts';
import { colour } from '../components/chart.ts';

/** In reading order: the tradable hedges, their rivals, then the yardsticks. */
const SERIES: Record<BacktestMethod, number> = {
  gq2: 7,
  gq1: 9,
  fit: 1,
  listed: 3,
  delta: 2,
  'mv-delta': 8,
  'gq-calls': 4,
  'carr-wu': 5,
  unhedged: 6,
};

/** The others' errors are so much larger that they would flatten these. */
const SHOWN_AT_FIRST: readonly BacktestMethod[] = ['gq2', 'delta', 'listed', 'fit'];

export function methodColour(method: BacktestMethod): string {
  return colour(`series-${SERIES[method]}`);
}

export function inReadingOrder(methods: readonly MethodResult[]): MethodResult[] {
  return Object.keys(SERIES).flatMap((method) => methods.filter((one) => one.method === method));
}

export function legendOf(
  methods: readonly MethodResult[],
  also?: BacktestMethod,
): { selected: Record<string, boolean> } {
  const isShown = (method: BacktestMethod): boolean => method === also || SHOWN_AT_FIRST.includes(method);
  return { selected: Object.fromEntries(methods.map(({ method, name }) => [name, isShown(method)])) };
}
