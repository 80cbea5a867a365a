<script setup lang="ts">
import { computed } from 'vue';
import { methodName, takesNodes } from '#core/format.ts';
import type { Method } from '#core/hedging/request.ts';
import FormField from '../components/FormField.vue';
import NumberInput from '../components/NumberInput.vue';

const method = defineModel<Method>('method', { required: true });
const maxLegs = defineModel<number | null>('maxLegs', { required: true });
/** Without it, the nodes are kept or asked for elsewhere. */
const nodes = defineModel<number | null>('nodes');

const ABOUT: Partial<Record<Method, string>> = {
  gq: 'The paper’s method: Gauss nodes on each of n rungs, each moved to the nearest listed strike',
  fit: 'The few options with the least error and cost in a moving market',
  listed: 'The paper’s whole strip: a leg at every listed strike',
  'cw-a': 'Carr and Wu’s hedge in u1 alone: the largest Hermite rule that fits in its range',
  'cw-b': 'Carr and Wu’s hedge in u1 alone: so many Hermite nodes, less those outside its range',
};
const offered = computed(() => new Set([...Object.keys(ABOUT), method.value]));
</script>

<template>
  <FormField label="Legs to use" :hint="ABOUT[method] ?? 'GQ_n on the longest rungs alone'">
    <select v-model="method">
      <option v-for="key in offered" :key="key" :value="key">{{ methodName(key) }}</option>
    </select>
  </FormField>
  <FormField v-if="method === 'fit'" label="At most"
    ><NumberInput v-model="maxLegs" name="maxLegs" size="4" required
  /></FormField>
  <FormField v-else-if="takesNodes(method) && nodes !== undefined" label="Each rung"
    ><NumberInput v-model="nodes" name="nodes" size="4" required
  /></FormField>
</template>
