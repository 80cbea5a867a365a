<script setup lang="ts">
import { computed } from 'vue';
import type { Term } from '#core/lab/cases/glossary.ts';
import type { LabSpec } from '#core/lab/cases/spec.ts';
import type { ModelParams } from '#core/models/models.ts';
import FormField from '../components/FormField.vue';
import NumberField from '../components/NumberField.vue';
import ModelFields from '../simulation/ModelFields.vue';
import RungFields from './RungFields.vue';
import SimulationFields from './SimulationFields.vue';
import type { ParameterNames } from './store.ts';
import SweepFields from './SweepFields.vue';
import { overridesOf } from './swept.ts';

const props = defineProps<{ parameters: ParameterNames; glossary: readonly Term[] }>();
const spec = defineModel<LabSpec>({ required: true });

const MAX_RUNGS = 6;
const LISTED_PER_SPOT = 20;

const methods = computed(() => [
  { key: 'delta', label: 'Delta' },
  ...(spec.value.simulation?.world?.kind === 'heston' ? [{ key: 'mv-delta', label: 'Min-variance' }] : []),
  { key: 'cw-a', label: 'CW_a' },
  { key: 'cw-b', label: 'CW_b' },
  ...spec.value.rungs.map((_, i) => ({ key: `gq${i + 1}`, label: `GQ_${i + 1}` })),
  { key: 'listed', label: 'Listed' },
  { key: 'fit', label: 'Fit' },
]);
const swept = computed(() => overridesOf(spec.value));
const meaningOf = (method: string): string | undefined =>
  props.glossary.find(({ key }) => key === method.replace(/\d+$/, ''))?.meaning;
const usesListedStrikes = computed(() =>
  spec.value.methods.some((method) => method === 'listed' || method === 'fit'),
);

function setModel(model: ModelParams | null | undefined): void {
  const { rate, dividendYield } = spec.value.model;
  if (model) spec.value.model = { ...model, rate, dividendYield };
}

function toggleMethod(key: string): void {
  const chosen = spec.value.methods;
  spec.value.methods = methods.value
    .map((method) => method.key)
    .filter((each) => chosen.includes(each) !== (each === key));
  if (usesListedStrikes.value)
    for (const rung of spec.value.rungs) rung.strikeStep ??= spec.value.spot / LISTED_PER_SPOT;
}

function addRung(): void {
  const { rungs } = spec.value;
  const nearest = rungs[rungs.length - 1];
  rungs.push({ ...nearest, maturity: nearest.maturity / 2 });
  spec.value.methods.push(`gq${rungs.length}`);
}

function removeRung(): void {
  const gone = `gq${spec.value.rungs.length}`;
  spec.value.rungs.pop();
  spec.value.methods = spec.value.methods.filter((method) => method !== gone);
}
</script>

<template>
  <section class="fields" aria-label="Target">
    <h2 class="wide">Target, sold short</h2>
    <FormField label="Type">
      <select v-model="spec.target.type">
        <option value="call">Call</option>
        <option value="put">Put</option>
      </select>
    </FormField>
    <NumberField v-model="spec.target.strike" label="Strike, K" name="target.strike" required />
    <NumberField v-model="spec.target.maturity" label="Expiry, T, years" name="target.maturity" required />
    <NumberField v-model="spec.spot" label="Spot" name="spot" required />
  </section>
  <section class="fields" aria-label="Hedger's model">
    <h2 class="wide">Hedger's model</h2>
    <ModelFields :model-value="spec.model" label="Model" :swept @update:model-value="setModel" />
    <NumberField v-model="spec.model.rate" label="Rate, r, %" name="model.rate" percent required />
    <NumberField
      v-model="spec.model.dividendYield"
      label="Dividend yield, δ, %"
      name="model.dividendYield"
      percent
      required
    />
  </section>
  <section class="stack" aria-label="Rungs">
    <div class="row">
      <h2 class="grow">Rungs</h2>
      <button type="button" class="quiet" :disabled="spec.rungs.length === 1" @click="removeRung">
        Remove last
      </button>
      <button type="button" class="quiet" :disabled="spec.rungs.length === MAX_RUNGS" @click="addRung">
        Add rung
      </button>
    </div>
    <RungFields
      v-for="(_, i) in spec.rungs"
      :key="i"
      v-model="spec.rungs[i]"
      :name="`${i === 0 ? 'Longest' : 'Nearer'} expiry, u${i + 1}`"
      :place="i + 1"
      :swept
    />
  </section>
  <section class="fields" aria-label="Methods">
    <h2 class="wide">Methods</h2>
    <div class="methods wide">
      <label v-for="{ key, label } in methods" :key="key" class="check" :title="meaningOf(key)">
        <input type="checkbox" :checked="spec.methods.includes(key)" @change="toggleMethod(key)" />{{ label }}
      </label>
    </div>
    <FormField
      label="Inner rule"
      :hint="
        swept.innerRule?.note ?? 'How GQ_2 and up integrate the tails. The paper’s rule has not converged.'
      "
    >
      <input v-if="swept.innerRule?.whole" value="By sweep" disabled />
      <select v-else v-model="spec.innerRule">
        <option value="paper">The paper's</option>
        <option value="converged">Converged</option>
      </select>
    </FormField>
    <NumberField
      v-if="spec.methods.includes('fit')"
      v-model="spec.maxLegs"
      label="Most legs for Fit"
      name="maxLegs"
      placeholder="Default"
    />
    <label v-if="usesListedStrikes" class="check wide"
      ><input v-model="spec.optionsOnly" type="checkbox" />Options only, no underlying</label
    >
  </section>
  <SweepFields v-model="spec" :parameters />
  <SimulationFields v-model="spec" :swept />
</template>

<style scoped>
.methods {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 6px;
}
</style>
