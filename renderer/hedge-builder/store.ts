import { defineStore } from 'pinia';
import { computed, reactive, ref, watch } from 'vue';
import type { Choices } from '#core/hedging/plan/choices.ts';
import type { HedgeRequest, HedgeRequestInput, RungRef } from '#core/hedging/request.ts';
import type { OptionLeg, Ticket, TicketLeg } from '#core/hedging/ticket.ts';
import type { ContractRef, LineRef } from '#core/instruments/references.ts';
import type { ModelKind, ModelParams } from '#core/models/models.ts';
import { isOptionLeg } from '../positions/legs.ts';

/** A number box that is blank, or holds something else, gives null. */
type Typed = number | null;

export interface DraftLine extends Omit<LineRef, 'strike' | 'quantity'> {
  strike: Typed;
  quantity: Typed;
}

export interface DraftRung extends Omit<RungRef, 'minStrike' | 'maxStrike'> {
  minStrike: Typed;
  maxStrike: Typed;
}

export interface Draft extends Pick<
  HedgeRequest,
  'method' | 'deltaIn' | 'optionsOnly' | 'allowShorts' | 'pinned' | 'banned' | 'held'
> {
  targets: DraftLine[];
  /** Null while they are the proposed ones. */
  rungs: DraftRung[] | null;
  rungCount: number | undefined;
  modelKind: ModelKind;
  manualModel: ModelParams | null;
  maxLegs: Typed;
  nodes: Typed;
  /** What is undefined or blank is chosen to suit. */
  future: { root: string | undefined; expiry: string | undefined; multiplier: Typed };
  feePerContract: Typed;
  minOpenInterest: Typed;
  minSize: Typed;
  heldUnderlying: Typed;
}

interface Kept {
  draft?: Draft;
  /** The chain that the draft was made for. */
  chain?: { id: number; underlying: string; date: string } | null;
  /** The ticket as edited by hand, until any input changes. */
  order?: HedgeRequest['order'];
}

const KEPT_AS = 'build-draft';

function readKept(): Kept {
  try {
    return (JSON.parse(localStorage.getItem(KEPT_AS) ?? '{}') as Kept | null) ?? {};
  } catch {
    return {};
  }
}

const NEARBY_DAYS = 92;

export function daysFrom(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / 86_400_000;
}

function blankDraft(): Draft {
  return {
    targets: [],
    rungs: null,
    rungCount: undefined,
    method: 'fit',
    deltaIn: 'underlying',
    future: { root: undefined, expiry: undefined, multiplier: null },
    nodes: 5,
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

export function isComplete(line: DraftLine): line is LineRef {
  return line.strike !== null && line.quantity !== null && line.expiry !== '';
}

export function refOf({ type, strike, expiry, root }: OptionLeg): ContractRef {
  return { type, strike, expiry, root: root ?? undefined };
}

export function isSame(ref: ContractRef, leg: Pick<OptionLeg, 'type' | 'strike' | 'expiry'>): boolean {
  return ref.type === leg.type && ref.strike === leg.strike && ref.expiry === leg.expiry;
}

/** Build's inputs. They outlive the screen and the page, so that a look at Chains or a reload loses nothing. */
export const useBuildStore = defineStore('build', () => {
  const kept = readKept();
  const draft = reactive({ ...blankDraft(), ...kept.draft });
  const chain = ref(kept.chain ?? null);
  const order = ref(kept.order);
  watch(
    () => JSON.stringify({ draft, chain: chain.value, order: order.value } satisfies Kept),
    (text) => localStorage.setItem(KEPT_AS, text),
  );
  watch(draft, () => (order.value = undefined), { flush: 'sync' });

  const request = computed((): HedgeRequestInput | null => {
    const {
      targets,
      rungs,
      rungCount,
      modelKind,
      manualModel,
      maxLegs,
      nodes,
      future,
      feePerContract,
      minOpenInterest,
      minSize,
      heldUnderlying,
      ...rest
    } = draft;
    if (
      targets.length === 0 ||
      !targets.every(isComplete) ||
      Object.values(manualModel ?? {}).some((value) => value === null)
    )
      return null;
    if (
      maxLegs === null ||
      nodes === null ||
      feePerContract === null ||
      minOpenInterest === null ||
      minSize === null ||
      heldUnderlying === null
    )
      return null;
    return {
      ...rest,
      targets,
      rungCount,
      maxLegs,
      feePerContract,
      minOpenInterest,
      minSize,
      heldUnderlying,
      nodes: [nodes],
      future: { ...future, multiplier: future.multiplier ?? undefined },
      order: order.value,
      rungs: rungs?.map((rung) => ({
        ...rung,
        minStrike: rung.minStrike ?? undefined,
        maxStrike: rung.maxStrike ?? undefined,
      })),
      model: manualModel ?? modelKind,
    };
  });

  /** A nearby day of the same underlying keeps the target while it is alive; anything else starts afresh. */
  function adopt(id: number, choices: Choices): void {
    const next = { id, underlying: choices.underlying, date: choices.date };
    // An id alone could be another database's.
    if (JSON.stringify(chain.value) === JSON.stringify(next)) return;
    const keepsTarget =
      chain.value?.underlying === choices.underlying &&
      Math.abs(daysFrom(chain.value.date, choices.date)) <= NEARBY_DAYS &&
      draft.targets.every((target) => target.expiry > choices.date);
    const { method, maxLegs } = draft;
    Object.assign(
      draft,
      keepsTarget
        ? { rungs: null, pinned: [], future: { ...draft.future, expiry: undefined } }
        : { ...blankDraft(), method, maxLegs, deltaIn: choices.deltaIn, targets: [{ ...choices.target }] },
    );
    order.value = undefined;
    chain.value = next;
  }

  function editQuantity(ticket: Ticket, edited: TicketLeg, quantity: number): void {
    const current = order.value ?? {
      options: ticket.legs.flatMap((leg) =>
        isOptionLeg(leg) ? [{ ...refOf(leg), quantity: leg.quantity }] : [],
      ),
      futures: ticket.legs.filter((leg) => leg.type === 'future'),
      underlying: ticket.legs.find((leg) => leg.type === 'underlying')?.quantity ?? 0,
    };
    if (edited.type === 'underlying') order.value = { ...current, underlying: quantity };
    else if (edited.type === 'future') order.value = { ...current, futures: [{ ...edited, quantity }] };
    else
      order.value = {
        ...current,
        options: current.options.map((one) => (isSame(one, edited) ? { ...one, quantity } : one)),
      };
  }

  return { draft, chain, order, request, adopt, editQuantity };
});
