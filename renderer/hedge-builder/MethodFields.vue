<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatAmount, formatNumber, formatPercent } from '#core/format.ts';
import type { Choices } from '#core/hedging/plan/choices.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import type { LineRef } from '#core/instruments/references.ts';
import FormField from '../components/FormField.vue';
import NumberField from '../components/NumberField.vue';
import MethodChoice from '../positions/MethodChoice.vue';
import ModelFields from '../simulation/ModelFields.vue';
import DeltaFields from './DeltaFields.vue';
import FormSection from './FormSection.vue';
import LinesDialog from './LinesDialog.vue';
import { useBuildStore } from './store.ts';

const props = defineProps<{ choices: Choices; hedge: BuiltHedge | null }>();
const { draft } = useBuildStore();
const editingHeld = ref(false);

const BY_HAND = 'by-hand';
const modelChoice = computed({
  get: () => (draft.manualModel ? BY_HAND : draft.modelKind),
  set(choice) {
    if (choice !== BY_HAND) return void Object.assign(draft, { modelKind: choice, manualModel: null });
    const rounded = Object.entries(props.hedge?.model ?? { kind: 'black-scholes', sigma: 0.2 }).map(
      ([name, value]) => [name, typeof value === 'number' ? Number(value.toFixed(4)) : value],
    );
    draft.manualModel = Object.fromEntries(rounded) as BuiltHedge['model'];
  },
});

const modelNote = computed(() => {
  if (!props.hedge || draft.manualModel) return '';
  const { model, modelError } = props.hedge;
  const vol = `Vol ${formatPercent(model.sigma)}`;
  if (model.kind === 'black-scholes') return `${vol}, calibrated to the target's own mark.`;
  const jumps = `${formatNumber(model.jumpIntensity)} jumps a year of ${formatPercent(model.jumpMean)} ± ${formatPercent(model.jumpStdev)}`;
  return `${vol}; ${jumps}. Fits the chain to ${formatNumber((modelError ?? 0) * 100)} vol points.`;
});

/** What the folded panel holds that changes the ticket. */
const inForce = computed(() =>
  [
    (draft.held.length > 0 || draft.heldUnderlying) && 'holdings',
    (draft.minOpenInterest || draft.minSize || draft.optionsOnly) && 'limits',
    draft.feePerContract && 'fees',
    draft.allowShorts && 'selling',
  ].filter(Boolean),
);
const lists = computed(() => [
  { word: draft.method === 'fit' ? 'Pinned' : 'Pinned, for fit only', refs: draft.pinned },
  { word: 'Banned', refs: draft.banned },
]);

function applyHeld(lines: LineRef[]): void {
  draft.held = lines;
  editingHeld.value = false;
}
</script>

<template>
  <FormSection title="Method">
    <div class="method">
      <MethodChoice v-model:method="draft.method" v-model:max-legs="draft.maxLegs" />
    </div>
    <DeltaFields :choices="choices" />
    <template v-for="{ word, refs } in lists" :key="word">
      <div v-for="(one, i) in refs" :key="`${word}${i}`" class="row small">
        <span class="grow">{{ word }}: {{ one.expiry }} {{ formatAmount(one.strike) }} {{ one.type }}</span>
        <button
          type="button"
          class="quiet"
          :aria-label="`Clear ${word.toLowerCase()} ${one.strike} ${one.type}`"
          @click="refs.splice(i, 1)"
        >
          Clear
        </button>
      </div>
    </template>
  </FormSection>

  <details>
    <summary>Limits and costs{{ inForce.length > 0 ? `: ${inForce.join(', ')}` : '' }}</summary>
    <div class="fields">
      <NumberField
        v-model="draft.minOpenInterest"
        label="Least open interest"
        name="minOpenInterest"
        required
      />
      <NumberField v-model="draft.minSize" label="Least quoted size" name="minSize" required />
      <NumberField v-model="draft.feePerContract" label="Fee a contract" name="feePerContract" required />
      <NumberField
        v-model="draft.heldUnderlying"
        label="Underlying held, units"
        name="heldUnderlying"
        required
      />
      <label class="check wide"
        ><input v-model="draft.optionsOnly" type="checkbox" />Options only, within the leg limit</label
      >
      <label class="check wide"
        ><input v-model="draft.allowShorts" type="checkbox" :disabled="draft.method !== 'fit'" />Let fit both
        buy and sell options</label
      >
      <button type="button" class="wide" @click="editingHeld = true">
        Options already held ({{ draft.held.length }})…
      </button>
    </div>
  </details>

  <details>
    <summary>
      Model: {{ (draft.manualModel?.kind ?? draft.modelKind) === 'merton' ? 'Merton' : 'Black-Scholes' }}
    </summary>
    <div class="fields">
      <FormField label="Hedge under" class="wide">
        <select v-model="modelChoice">
          <option value="black-scholes">Black-Scholes, calibrated</option>
          <option value="merton" :disabled="!choices.calibrations.merton">Merton jumps, calibrated</option>
          <option :value="BY_HAND">My own parameters</option>
        </select>
      </FormField>
      <ModelFields v-if="draft.manualModel" v-model="draft.manualModel" label="Model" />
      <p v-else class="muted small wide">{{ modelNote }}</p>
    </div>
  </details>

  <LinesDialog
    v-if="editingHeld"
    title="Options already held"
    :choices="choices"
    :initial="draft.held"
    :example="{ ...choices.target, expiry: hedge?.rungs[0].expiry ?? '', quantity: 1 }"
    :least="0"
    @close="editingHeld = false"
    @apply="applyHeld"
  />
</template>

<style scoped>
.method {
  display: grid;
  grid-auto-flow: column;
  grid-template-columns: 1fr;
  grid-auto-columns: 70px;
  gap: 8px;
}
summary {
  font-weight: 650;
}
details > .fields {
  margin-top: 6px;
}
</style>
