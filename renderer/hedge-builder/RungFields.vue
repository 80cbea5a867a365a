<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Choices } from '#core/hedging/plan/choices.ts';
import type { RungSuggestion } from '#core/hedging/plan/suggest-rungs.ts';
import type { RungRef } from '#core/hedging/request.ts';
import type { ListedRung } from '#core/hedging/ticket.ts';
import type { StrikeReach } from '#core/market/market.ts';
import NumberInput from '../components/NumberInput.vue';
import { rungName } from '../positions/format.ts';
import FormSection from './FormSection.vue';
import { daysFrom, type DraftRung, draftRung, unlimitedRung } from './draft.ts';
import { useBuildStore } from './store.ts';
import SuggestDialog from './SuggestDialog.vue';

/** `proposed` are the rungs of the last hedge that was built. */
const props = defineProps<{ choices: Choices; proposed: readonly ListedRung[] }>();
const { draft } = useBuildStore();
const suggesting = ref(false);

const MOST_RUNGS = 6;
const keyOf = ({ expiry, root }: Pick<RungRef, 'expiry' | 'root'>): string => `${expiry} ${root}`;

const rungs = computed(() => draft.rungs ?? props.proposed.map(unlimitedRung));
const nodes = computed(() => rungs.value.map((_, i) => draft.nodes[Math.min(i, draft.nodes.length - 1)]));
const available = computed(() =>
  props.choices.expiries.filter(
    (one) => one.reach && draft.targets.some((target) => one.expiry < target.expiry),
  ),
);
const reachOf = (rung: DraftRung): StrikeReach | null | undefined =>
  available.value.find((one) => keyOf(one) === keyOf(rung))?.reach;
const days = (expiry: string): number => daysFrom(props.choices.date, expiry);

function setRungs(next: DraftRung[]): void {
  Object.assign(draft, {
    rungs: next.toSorted((a, b) => b.expiry.localeCompare(a.expiry)),
    rungCount: undefined,
  });
}

function edit(index: number, change: Partial<DraftRung>): void {
  setRungs(rungs.value.map((rung, i) => (i === index ? { ...rung, ...change } : rung)));
}

function choose(index: number, event: Event): void {
  const chosen = available.value.find((one) => keyOf(one) === (event.target as HTMLSelectElement).value);
  if (chosen) edit(index, { expiry: chosen.expiry, root: chosen.root });
}

/** A rung about half as long as the nearest. Proposed rungs are simply proposed again. */
function add(): void {
  const nearest = rungs.value.at(-1);
  const earlier = available.value.filter((one) => nearest && one.expiry < nearest.expiry);
  const next =
    earlier.findLast((one) => nearest && 2 * days(one.expiry) <= days(nearest.expiry)) ??
    earlier.at(0) ??
    available.value.find((one) => rungs.value.every(({ expiry }) => expiry !== one.expiry));
  if (!draft.rungs) draft.rungCount = rungs.value.length + 1;
  else if (next) setRungs([...draft.rungs, unlimitedRung(next)]);
}

function remove(index: number): void {
  draft.nodes = nodes.value.toSpliced(index, 1);
  setRungs(rungs.value.toSpliced(index, 1));
}

function apply({ rungs: suggested, minOpenInterest }: RungSuggestion): void {
  setRungs(suggested.map(draftRung));
  draft.minOpenInterest = minOpenInterest;
  suggesting.value = false;
}
</script>

<template>
  <FormSection title="Hedge expiries">
    <template #actions>
      <button
        v-if="draft.rungs || draft.rungCount"
        type="button"
        class="quiet"
        @click="Object.assign(draft, { rungs: null, rungCount: undefined })"
      >
        Reset
      </button>
      <button
        type="button"
        class="quiet"
        aria-label="Add a rung"
        :disabled="rungs.length >= Math.min(MOST_RUNGS, available.length)"
        @click="add"
      >
        Add
      </button>
      <button type="button" class="quiet" @click="suggesting = true">Suggest…</button>
    </template>
    <div
      v-for="(rung, i) in rungs"
      :key="i"
      class="rung"
      role="group"
      :aria-label="rungName(i, rungs.length)"
    >
      <div class="name">
        <span class="muted small grow">{{ rungName(i, rungs.length) }}</span>
        <NumberInput
          class="nodes"
          :model-value="nodes[i]"
          :name="`nodes.${i}`"
          :aria-label="`Nodes of u${i + 1}`"
          required
          @update:model-value="draft.nodes = nodes.with(i, $event ?? null)"
        />
        <span class="muted small" title="GQ_n and CW_b buy at most this many strikes here">nodes</span>
        <button
          v-if="rungs.length > 1"
          type="button"
          class="quiet remove"
          :aria-label="`Remove u${i + 1}`"
          @click="remove(i)"
        >
          Remove
        </button>
      </div>
      <select
        class="expiry"
        :value="keyOf(rung)"
        :aria-label="`Expiry of u${i + 1}`"
        @change="choose(i, $event)"
      >
        <option v-if="!reachOf(rung)" :value="keyOf(rung)" disabled>{{ rung.expiry }}: choose another</option>
        <option v-for="one in available" :key="keyOf(one)" :value="keyOf(one)">
          {{ one.expiry }} {{ one.root }}, {{ days(one.expiry) }} d, {{ one.reach?.count }} strikes
        </option>
      </select>
      <span class="muted small">Strikes</span>
      <NumberInput
        :model-value="rung.minStrike"
        :name="`rungs.${i}.minStrike`"
        :placeholder="reachOf(rung)?.low"
        :aria-label="`Lowest strike of u${i + 1}`"
        @update:model-value="edit(i, { minStrike: $event })"
      />
      <span class="muted small">to</span>
      <NumberInput
        :model-value="rung.maxStrike"
        :name="`rungs.${i}.maxStrike`"
        :placeholder="reachOf(rung)?.high"
        :aria-label="`Highest strike of u${i + 1}`"
        @update:model-value="edit(i, { maxStrike: $event })"
      />
    </div>
    <SuggestDialog
      v-if="suggesting"
      :choices="choices"
      :rungs="rungs"
      @close="suggesting = false"
      @apply="apply"
    />
  </FormSection>
</template>

<style scoped>
.rung {
  display: grid;
  grid-template-columns: auto 1fr auto 1fr;
  gap: 3px 6px;
  align-items: center;
}
.name {
  grid-column: 1 / -1;
  display: flex;
  gap: 4px;
  align-items: center;
}
.name .nodes {
  width: 34px;
  min-height: 22px;
  padding-block: 0;
}
.rung .remove {
  min-height: 0;
  padding: 0 0 0 4px;
}
.expiry {
  grid-column: 1 / -1;
  padding-inline: 4px 0;
  font-size: 12px;
}
</style>
