<script setup lang="ts">
import { METHOD_NAMES } from '#core/format.ts';
import type { HedgeSettings } from '#core/hedging/request.ts';
import FormField from '../components/FormField.vue';
import NumberInput from '../components/NumberInput.vue';

const method = defineModel<HedgeSettings['method']>('method', { required: true });
const maxLegs = defineModel<number | null>('maxLegs', { required: true });
/** Without it, the portfolio's own number is kept. */
const nodes = defineModel<number | null>('nodes');

const ABOUT = {
  fit: 'The few options with the least error and cost in a moving market',
  gq: 'Gauss quadrature as in the paper: so many nodes a rung, each on the nearest listed strike',
  listed: 'The paper’s whole strip: a leg at every listed strike',
};
</script>

<template>
  <FormField label="Legs to use" :hint="ABOUT[method]">
    <select v-model="method">
      <option v-for="(name, key) in METHOD_NAMES" :key="key" :value="key">{{ name }}</option>
    </select>
  </FormField>
  <FormField v-if="method === 'fit'" label="At most"
    ><NumberInput v-model="maxLegs" name="maxLegs" size="4" required
  /></FormField>
  <FormField v-else-if="method === 'gq' && nodes !== undefined" label="Each rung"
    ><NumberInput v-model="nodes" name="nodes" size="4" required
  /></FormField>
</template>
