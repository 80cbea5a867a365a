// A rule as its form holds it: lists and dates as they are typed.
import type { Ref } from 'vue';
import { z } from 'zod';
import type { BacktestRule } from '#core/backtest/rule.ts';
import { formatAmount } from '#core/format.ts';
import { kept, typedNumber } from '../stores/kept.ts';

type Typed = 'targetDays' | 'rungDays' | 'rungRanges' | 'nodes' | 'moneyness' | 'from' | 'to';
export type Draft = Omit<BacktestRule, Typed> & Record<Typed, string>;

const [text, flag] = [z.string(), z.boolean()];
/** The form cannot be sent while a number is blank. */
const number = typedNumber as z.ZodType<number>;
const draftSchema: z.ZodType<Draft> = z.object({
  ...{ underlying: text, targetDays: text, rungDays: text, moneyness: text, from: text, to: text },
  ...{
    maxLegs: number,
    contracts: number,
    feePerContract: number,
    underlyingCost: number,
    assumedSpread: number,
  },
  ...{ rungRanges: text, nodes: text, allowShorts: flag, costs: flag, roll: flag },
  type: z.enum(['call', 'put']),
  until: z.enum(['first-expiry', 'last-expiry', 'target-expiry']),
  model: z.union([text, z.looseObject({ kind: text })]) as z.ZodType<BacktestRule['model']>,
});

/** Null until there has been a form. */
export function keptDraft(): Ref<Draft | null> {
  return kept('backtest-rule', draftSchema.nullable(), null);
}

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

/** The rule in a line: its terms, then each setting that is not the usual one. */
export function describeRule(rule: BacktestRule): string {
  const { type, targetDays, moneyness, rungDays, until, model } = rule;
  const [draft, usual] = [draftOf(rule), draftOf(DEFAULT_RULE)];
  const settings: Partial<Record<keyof Draft, string>> = {
    rungRanges: `ranges ${draft.rungRanges}`,
    nodes: rule.nodes ? `${rule.nodes.join('/')} nodes` : 'no GQ',
    maxLegs: `at most ${rule.maxLegs} legs`,
    costs: 'no costs',
    from: `from ${rule.from}`,
    to: `until ${rule.to}`,
    model: typeof model === 'object' ? Object.values(model).join(' ') : 'Merton',
    contracts: `${formatAmount(rule.contracts)} contracts`,
    allowShorts: 'fit may sell',
    roll: 'rolled',
    feePerContract: `fee ${formatAmount(rule.feePerContract)}`,
    underlyingCost: `forward's cost ${formatAmount(rule.underlyingCost * 100)}%`,
    assumedSpread: `half spread ${formatAmount(rule.assumedSpread * 100)} vol points`,
  };
  return [
    `${targetDays.join('/')}-day ${type}s at ${moneyness.join('/')} × forward`,
    `rungs of ${rungDays.join('/')} days`,
    `held to the ${until.replace('-', ' ')}`,
    ...(Object.keys(settings) as (keyof Draft)[]).flatMap((key) =>
      draft[key] === usual[key] ? [] : settings[key],
    ),
  ].join(', ');
}
