<script setup lang="ts" generic="Shown extends Settings & { world?: { readonly kind: string } | null }">
import type { Settings } from '#core/simulation/settings.ts';
import FormField from '../components/FormField.vue';
import NumberInput from '../components/NumberInput.vue';
import ModelFields from './ModelFields.vue';
import type { Overrides } from './overrides.ts';

defineProps<{ none: string; more: readonly ('market' | 'heston')[]; swept?: Overrides }>();
const settings = defineModel<Shown>({ required: true });
</script>

<template>
  <FormField label="Paths"><NumberInput v-model="settings.paths" name="paths" required /></FormField>
  <FormField label="Seed" hint="The same seed gives the same result"
    ><NumberInput v-model="settings.seed" name="seed" required
  /></FormField>
  <FormField label="Steps a year"
    ><NumberInput v-model="settings.stepsPerYear" name="stepsPerYear" required
  /></FormField>
  <FormField label="Delta every, steps" hint="How often the delta hedge trades">
    <NumberInput v-model="settings.rebalanceEvery" name="rebalanceEvery" required />
  </FormField>
  <FormField label="Drift, μ, % a year" hint="The expected total return of the underlying">
    <NumberInput v-model="settings.drift" name="drift" percent placeholder="Risk-neutral" />
  </FormField>
  <slot />
  <ModelFields v-model="settings.world" label="World" :none :more :swept />
  <FormField v-if="settings.world && settings.world.kind !== 'market'" label="Options priced by">
    <select v-model="settings.marks">
      <option value="world">That world</option>
      <option value="hedger">The hedger</option>
    </select>
  </FormField>
</template>
