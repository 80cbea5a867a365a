import { defineStore } from 'pinia';
import { computed, reactive, type Ref, ref, watch } from 'vue';
import { z } from 'zod';
import { formatCount } from '#core/format.ts';
import type { Choices } from '#core/hedging/plan/choices.ts';
import type { RungRef } from '#core/hedging/request.ts';
import type { Ticket, TicketLeg } from '#core/hedging/ticket.ts';
import { plain } from '../api/client.ts';
import { isOptionLeg } from '../positions/legs.ts';
import { useFeedbackStore } from '../stores/feedback.ts';
import { kept } from '../stores/kept.ts';
import {
  blankDraft,
  daysFrom,
  type Draft,
  draftSchema,
  isSame,
  methodSchema,
  orderSchema,
  refOf,
  reproposeRungs,
  requestOf,
  unlimitedRung,
} from './draft.ts';

const NEARBY_DAYS = 92;
const KEPT_PER_UNDERLYING = 10;

const workSchema = z.object({
  /** The chain that the draft was made for. An id alone could be another database's. */
  chain: z.object({ id: z.number(), underlying: z.string(), date: z.string() }),
  draft: draftSchema,
  /** The ticket as edited by hand, until any input changes. */
  order: orderSchema.optional(),
});
type Work = z.output<typeof workSchema>;

/** Newest first. Days far apart have a draft each. */
function workOn(underlying: string): Ref<Work[]> {
  // Earlier releases kept one draft for all underlyings.
  const sole = kept('build-draft', workSchema.nullable(), null).value;
  return kept(
    `build/${underlying}`,
    z.array(workSchema),
    sole?.chain.underlying === underlying ? [sole] : [],
  );
}

const isSameChain = (a: Work['chain'] | null, b: Work['chain']): boolean =>
  a?.id === b.id && a.underlying === b.underlying && a.date === b.date;

function suits({ chain, draft }: Work, date: string): boolean {
  return (
    Math.abs(daysFrom(chain.date, date)) <= NEARBY_DAYS && draft.targets.every(({ expiry }) => expiry > date)
  );
}

/** Without what was chosen from another day's prices. */
function carriedOver(draft: Draft): Draft {
  const carried = { ...draft, pinned: [], future: { ...draft.future, expiry: undefined } };
  reproposeRungs(carried);
  return carried;
}

export const useBuildStore = defineStore('build', () => {
  const feedback = useFeedbackStore();
  const draft = reactive(blankDraft());
  const chain = ref<Work['chain'] | null>(null);
  const order = ref<Work['order']>();
  /** What a new draft starts on. */
  const lastMethod = kept('build-method', methodSchema, draft.method);

  watch(
    () => chain.value && plain({ chain: chain.value, draft, order: order.value }),
    (work) => work && (workOn(work.chain.underlying).value[0] = work),
  );
  watch(
    () => draft.method,
    (method) => chain.value && (lastMethod.value = method),
    { flush: 'sync' },
  );
  watch(draft, () => (order.value = undefined), { flush: 'sync' });
  watch(
    () => JSON.stringify(draft.targets),
    () => {
      if (!chain.value || draft.pinned.length === 0) return;
      feedback.tell(
        `The target has changed, so ${formatCount(draft.pinned.length, 'leg is', 'legs are')} no longer pinned.`,
      );
      draft.pinned = [];
    },
    { flush: 'sync' },
  );

  const request = computed(() => {
    const asked = requestOf(draft);
    return asked && { ...asked, order: order.value };
  });

  /** Takes up this chain's draft, or else a nearby day's while its target is alive, or else starts afresh. */
  function adopt(id: number, { underlying, date, deltaIn, target }: Choices): void {
    const next = { id, underlying, date };
    if (isSameChain(chain.value, next)) return;
    const all = workOn(underlying);
    const own = all.value.find((one) => isSameChain(one.chain, next));
    const near = own ?? all.value.find((one) => suits(one, date));
    const fresh = {
      ...blankDraft(),
      method: lastMethod.value,
      maxLegs: draft.maxLegs,
      deltaIn,
      targets: [target],
    };
    const work: Work = own ?? { chain: next, draft: near ? carriedOver(near.draft) : fresh };
    all.value = plain([work, ...all.value.filter((one) => one !== near)].slice(0, KEPT_PER_UNDERLYING));
    chain.value = null;
    Object.assign(draft, blankDraft(), plain(work.draft));
    [chain.value, order.value] = [next, plain(work.order)];
  }

  /** Makes a row or a point the ticket. Proposed rungs may change with it, so those that it was `builtOn` are kept. */
  function take(changes: Partial<Draft>, builtOn: readonly RungRef[]): void {
    Object.assign(draft, { rungs: draft.rungs ?? builtOn.map(unlimitedRung), rungCount: undefined }, changes);
    order.value = undefined;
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

  return { draft, chain, order, request, adopt, take, editQuantity };
});
