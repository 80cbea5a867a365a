<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatAmount, formatSigned } from '#core/format.ts';
import type { Choices } from '#core/hedging/plan/choices.ts';
import type { LineRef } from '#core/instruments/references.ts';
import FormField from '../components/FormField.vue';
import NumberField from '../components/NumberField.vue';
import OptionTypeSelect from '../components/OptionTypeSelect.vue';
import { reproposeRungs } from './draft.ts';
import ExpirySelect from './ExpirySelect.vue';
import FormSection from './FormSection.vue';
import LinesDialog from './LinesDialog.vue';
import { useBuildStore } from './store.ts';
import StructureDialog from './StructureDialog.vue';

const props = defineProps<{ choices: Choices }>();
const { draft } = useBuildStore();
const editing = ref<'book' | 'structure' | null>(null);

const target = computed(() => draft.targets[0]);
const expiry = computed({
  get: () => target.value.expiry,
  set(date) {
    Object.assign(target.value, { expiry: date, root: undefined });
    if (draft.rungs?.some((rung) => rung.expiry >= date)) reproposeRungs(draft);
  },
});

/** Round strikes from half to one and a half times spot. */
const slider = computed(() => {
  const { spot } = props.choices;
  const unit = 10 ** Math.floor(Math.log10(spot / 100));
  const step = spot / unit > 400 ? unit * 2.5 : unit;
  return { step, min: Math.round(spot / 2 / step) * step, max: Math.round((spot * 1.5) / step) * step };
});

function apply(lines: LineRef[]): void {
  draft.targets = lines;
  reproposeRungs(draft);
  editing.value = null;
}
</script>

<template>
  <FormSection :title="draft.targets.length > 1 ? `Book of ${draft.targets.length}` : 'Target'">
    <template #actions>
      <button type="button" class="quiet" @click="editing = 'structure'">Structure…</button>
      <button type="button" class="quiet" @click="editing = 'book'">
        {{ draft.targets.length > 1 ? 'Edit book…' : 'Hedge a book…' }}
      </button>
    </template>
    <div v-if="draft.targets.length > 1" class="small book" tabindex="0" role="group" aria-label="The book">
      <p v-for="(line, i) in draft.targets" :key="i">
        {{ formatSigned(line.quantity, 0, 2) }} × {{ line.expiry }} {{ formatAmount(line.strike) }}
        {{ line.type }}
      </p>
    </div>
    <div v-else class="fields top">
      <NumberField
        v-model="target.quantity"
        label="Contracts (− is short)"
        name="targets.quantity"
        required
      />
      <FormField label="Type">
        <OptionTypeSelect v-model="target.type" />
      </FormField>
      <NumberField v-model="target.strike" label="Strike" name="targets.strike" required />
      <FormField label="Expiry, T"
        ><ExpirySelect v-model="expiry" :choices="choices" label="Expiry, T"
      /></FormField>
      <input
        v-model.number="target.strike"
        class="wide"
        type="range"
        v-bind="slider"
        aria-label="Slide the strike"
      />
    </div>
    <LinesDialog
      v-if="editing === 'book'"
      title="The book to hedge"
      :choices="choices"
      :initial="draft.targets"
      :example="choices.target"
      :least="1"
      @close="editing = null"
      @apply="apply"
    />
    <StructureDialog
      v-if="editing === 'structure'"
      :choices="choices"
      :first-expiry="target.expiry"
      @close="editing = null"
      @apply="apply"
    />
  </FormSection>
</template>

<style scoped>
.top {
  align-items: start;
  gap: 6px 8px;
}
.book {
  max-height: 110px;
  overflow-y: auto;
}
</style>
