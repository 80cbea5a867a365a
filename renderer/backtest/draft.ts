// A rule as its form holds it: lists and dates as they are typed.
import type { BacktestRule } from '#core/backtest/rule.ts';

type Typed = 'targetDays' | 'rungDays' | 'rungRanges' | 'nodes' | 'moneyness' | 'from' | 'to';
export type Draft = Omit<BacktestRule, Typed> & Record<Typed, string>;

export const DEFAULT_RULE: BacktestRule = {
  underlying: '',
  type: 'call',
  targetDays: [180, 330],
  rungDays: [70, 25],
  nodes: [5],
  moneyness: [0.8, 1, 1.25],
  until: 'first-expiry',
  maxLegs: 6,
  allowShorts: false,
  contracts: 1000,
  costs: true,
  feePerContract: 0,
  underlyingCost: 0.0002,
  assumedSpread: 0.005,
};

const MORE_SETTINGS = [
  ...(['from', 'to', 'model', 'contracts', 'allowShorts', 'roll'] as const),
  ...(['feePerContract', 'underlyingCost', 'assumedSpread'] as const),
];

export function draftOf(rule: BacktestRule): Draft {
  return {
    ...rule,
    model: rule.model ?? 'black-scholes',
    roll: rule.roll ?? false,
    from: rule.from ?? '',
    to: rule.to ?? '',
    targetDays: rule.targetDays.join(', '),
    rungDays: rule.rungDays.join(', '),
    rungRanges: rule.rungRanges?.map((range) => range.join('-')).join(', ') ?? '',
    nodes: rule.nodes?.join(', ') ?? '',
    moneyness: rule.moneyness.join(', '),
  };
}

function rangeOf(text: string): [number, number] {
  const [low, high] = text.split('-').map(Number);
  return [low, high];
}

export function ruleOf(draft: Draft): BacktestRule {
  const numbers = (text: string): number[] => text.split(',').map(Number);
  return {
    ...draft,
    from: draft.from || undefined,
    to: draft.to || undefined,
    targetDays: numbers(draft.targetDays),
    rungDays: numbers(draft.rungDays),
    rungRanges: draft.rungRanges.trim() ? draft.rungRanges.split(',').map(rangeOf) : undefined,
    nodes: draft.nodes.trim() ? numbers(draft.nodes) : undefined,
    moneyness: numbers(draft.moneyness),
  };
}

export function isSameRule(a: Draft, b: Draft): boolean {
  const [first, second] = [ruleOf(a), ruleOf(b)];
  const keys = Object.keys(first) as (keyof BacktestRule)[];
  return keys.every((key) => JSON.stringify(first[key]) === JSON.stringify(second[key]));
}

/** Whether it differs from the defaults in a field that the form folds away. */
export function usesMoreSettings(draft: Draft): boolean {
  const usual = draftOf(DEFAULT_RULE);
  return MORE_SETTINGS.some((key) => draft[key] !== usual[key]);
}
