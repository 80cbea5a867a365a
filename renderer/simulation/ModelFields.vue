<script setup lang="ts">
import type { ModelParams } from '#core/models/models.ts';
import FormField from '../components/FormField.vue';
import NumberInput from '../components/NumberInput.vue';

/** With `none`, the model may be left out, and that is what the choice is called. */
const props = defineProps<{ label: string; none?: string }>();
const model = defineModel<ModelParams | null | undefined>({ required: true });

/** The paper's, as a place to start. */
const STARTING: readonly ModelParams[] = [
  { kind: 'black-scholes', sigma: 0.27 },
  { kind: 'merton', sigma: 0.14, jumpIntensity: 2, jumpMean: -0.1, jumpStdev: 0.13 },
];

function choose(event: Event): void {
  const starting = STARTING.find(({ kind }) => kind === (event.target as HTMLSelectElement).value);
  model.value = starting ? { ...starting } : null;
}
</script>

<template>
  <FormField :label="props.label">
    <select :value="model?.kind ?? ''" @change="choose">
      <option v-if="none" value="">{{ none }}</option>
      <option value="black-scholes">Black-Scholes</option>
      <option value="merton">Merton</option>
    </select>
  </FormField>
  <FormField v-if="model" label="Vol, σ, %"><NumberInput v-model="model.sigma" percent required /></FormField>
  <template v-if="model?.kind === 'merton'">
    <FormField label="Jumps a year, λ"><NumberInput v-model="model.jumpIntensity" required /></FormField>
    <FormField label="Mean jump, μ_j, %"><NumberInput v-model="model.jumpMean" percent required /></FormField>
    <FormField label="Jump size s.d., σ_j, %"
      ><NumberInput v-model="model.jumpStdev" percent required
    /></FormField>
  </template>
</template>
