// Build's inputs as its form holds them: any box may be blank, and the desk judges the values.
import { z } from 'zod';
import type { HedgeRequest, HedgeRequestInput, Method, RungRef } from '#core/hedging/request.ts';
import type { OptionLeg } from '#core/hedging/ticket.ts';
import type { ContractRef, LineRef } from '#core/instruments/references.ts';
import type { ModelParams } from '#core/models/models.ts';
import { typedNumber } from '../stores/kept.ts';

const root = z.string().optional();
const contract = z.looseObject({
  type: z.enum(['call', 'put']),
  strike: z.number(),
  expiry: z.string(),
  root,
});
const line = contract.extend({ quantity: z.number() });
const modelKind = z.enum(['black-scholes', 'merton']);
export const methodSchema = z.custom<Method>((name) => /^(fit|listed|gq[1-6]?|cw-[ab])$/.test(String(name)));

export const draftSchema = z.object({
  targets: z.array(contract.extend({ strike: typedNumber, quantity: typedNumber })),
  /** Null while they are the proposed ones. */
  rungs: z
    .array(z.object({ expiry: z.string(), root, minStrike: typedNumber, maxStrike: typedNumber }))
    .nullable(),
  rungCount: z.number().optional(),
  method: methodSchema,
  deltaIn: z.enum(['underlying', 'future', 'synthetic']),
  /** What is left out or blank is chosen to suit. */
  future: z.object({ root, expiry: z.string().optional(), multiplier: typedNumber }),
  modelKind,
  manualModel: z
    .object({ kind: modelKind })
    .catchall(typedNumber)
    .transform((model) => model as unknown as ModelParams)
    .nullable(),
  /** Longest rung first; the last also serves any further rung. Earlier releases kept one number. */
  nodes: z.union([z.array(typedNumber).min(1), typedNumber.transform((count) => [count])]),
  maxLegs: typedNumber,
  feePerContract: typedNumber,
  minOpenInterest: typedNumber,
  minSize: typedNumber,
  optionsOnly: z.boolean(),
  allowShorts: z.boolean(),
  pinned: z.array(line),
  banned: z.array(contract),
  held: z.array(line),
  heldUnderlying: typedNumber,
});
export type Draft = z.output<typeof draftSchema>;
export type DraftLine = Draft['targets'][number];
export type DraftRung = NonNullable<Draft['rungs']>[number];

const future = z.object({
  type: z.literal('future'),
  strike: z.null(),
  root: z.string(),
  expiry: z.string(),
  expiresAt: z.number(),
  multiplier: z.number(),
  quantity: z.number(),
});
/** A ticket as edited by hand. */
export const orderSchema: z.ZodType<NonNullable<HedgeRequest['order']>> = z.object({
  options: z.array(line),
  futures: z.array(future).optional(),
  underlying: z.number(),
});

export function blankDraft(): Draft {
  return {
    targets: [],
    rungs: null,
    rungCount: undefined,
    method: 'gq',
    deltaIn: 'underlying',
    future: { multiplier: null },
    nodes: [5],
    modelKind: 'black-scholes',
    manualModel: null,
    maxLegs: 6,
    feePerContract: 0,
    minOpenInterest: 0,
    minSize: 0,
    optionsOnly: false,
    allowShorts: false,
    pinned: [],
    banned: [],
    held: [],
    heldUnderlying: 0,
  };
}

function isFilled<T extends object>(boxes: T): boxes is { [Key in keyof T]: NonNullable<T[Key]> } {
  return !Object.values(boxes).includes(null);
}

/** Null while a box that it needs is blank. Only `fit` takes pins; under another method they wait for its return. */
export function requestOf(draft: Draft): HedgeRequestInput | null {
  const { targets, rungs, manualModel, future, method, maxLegs, nodes } = draft;
  const { rungCount, deltaIn, optionsOnly, allowShorts, banned, held } = draft;
  const { feePerContract, minOpenInterest, minSize, heldUnderlying } = draft;
  const numbers = { feePerContract, minOpenInterest, minSize, heldUnderlying };
  if (
    targets.length === 0 ||
    !targets.every(isComplete) ||
    !isFilled(numbers) ||
    !isFilled(manualModel ?? {})
  )
    return null;
  if ((method === 'fit' && maxLegs === null) || !nodes.every((count) => count !== null)) return null;
  return {
    ...numbers,
    ...{ targets, method, rungCount, deltaIn, optionsOnly, allowShorts, banned, held },
    maxLegs: maxLegs ?? undefined,
    nodes,
    pinned: method === 'fit' ? draft.pinned : [],
    future: { ...future, multiplier: future.multiplier ?? undefined },
    rungs: rungs?.map((rung) => ({
      ...rung,
      minStrike: rung.minStrike ?? undefined,
      maxStrike: rung.maxStrike ?? undefined,
    })),
    model: manualModel ?? draft.modelKind,
  };
}

export function isComplete(typed: DraftLine): typed is LineRef {
  return typed.strike !== null && typed.quantity !== null && typed.expiry !== '';
}

export function draftRung({ expiry, root, minStrike, maxStrike }: RungRef): DraftRung {
  return { expiry, root, minStrike: minStrike ?? null, maxStrike: maxStrike ?? null };
}

export function unlimitedRung({ expiry, root }: RungRef): DraftRung {
  return draftRung({ expiry, root });
}

/** Goes back to proposed rungs, unless that would lose a strike limit. The desk then names any rung that no longer fits. */
export function reproposeRungs(draft: Draft): void {
  if (!draft.rungs?.some(({ minStrike, maxStrike }) => (minStrike ?? maxStrike) !== null)) draft.rungs = null;
}

export function refOf({ type, strike, expiry, root }: OptionLeg): ContractRef {
  return { type, strike, expiry, root: root ?? undefined };
}

export function isSame(ref: ContractRef, leg: Pick<OptionLeg, 'type' | 'strike' | 'expiry'>): boolean {
  return ref.type === leg.type && ref.strike === leg.strike && ref.expiry === leg.expiry;
}

export function daysFrom(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / 86_400_000;
}
