import { type Basket, EMPTY_BASKET } from '../models/position.ts';
import type { Strategy } from './plan.ts';

const LABELS = new Map([
  ['cw-a', 'CW_a'],
  ['cw-b', 'CW_b'],
  ['gq', 'GQ'],
  ['held', 'As held'],
  ['listed', 'Listed'],
  ['fit', 'Fit'],
  ['delta', 'Delta'],
  ['mv-delta', 'Min-variance delta'],
  ['unhedged', 'Unhedged'],
]);

export function methodLabel(method: string): string {
  return LABELS.get(method) ?? method.replace(/^gq/, 'GQ_');
}

export function staticStrategy(method: string, { options, underlying }: Basket, entryCost = 0): Strategy {
  return { method, label: methodLabel(method), holdings: { options, underlying }, entryCost };
}

export const UNHEDGED: Strategy = staticStrategy('unhedged', EMPTY_BASKET);

/** The methods that hold the underlying alone, and trade it along the way. */
export function isDeltaMethod(method: string): boolean {
  return method === 'delta' || method === 'mv-delta';
}

export function deltaStrategy(rebalanceEvery = 1, method = 'delta'): Strategy {
  return { ...staticStrategy(method, EMPTY_BASKET), rebalanceEvery, minimumVariance: method === 'mv-delta' };
}
