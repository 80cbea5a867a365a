<script setup lang="ts">
import type { ModelParams } from '#core/models/models.ts';
import type { Settings } from '#core/simulation/settings.ts';
import FormField from '../components/FormField.vue';
import NumberInput from '../components/NumberInput.vue';
import ModelFields from './ModelFields.vue';

const settings = defineModel<Settings & { world?: ModelParams | null }>({ required: true });
</script>

<template>
  <FormField label="Paths"><NumberInput v-model="settings.paths" required /></FormField>
  <FormField label="Seed" hint="The same seed gives the same result"
    ><NumberInput v-model="settings.seed" required
  /></FormField>
  <FormField label="Steps a year"><NumberInput v-model="settings.stepsPerYear" required /></FormField>
  <FormField label="Delta every, steps" hint="How often the delta hedge trades">
    <NumberInput v-model="settings.rebalanceEvery" required />
  </FormField>
  <FormField label="Drift, μ, % a year" hint="The expected total return of the underlying">
    <NumberInput v-model="settings.drift" percent placeholder="Risk-neutral" />
  </FormField>
  <slot />
  <ModelFields v-model="settings.world" label="Spot really follows" none="Same model" />
  <FormField v-if="settings.world" label="Options priced by">
    <select v-model="settings.marks">
      <option value="world">That world</option>
      <option value="hedger">The hedger</option>
    </select>
  </FormField>
</template>
