<script setup lang="ts">
import FormField from '../components/FormField.vue';
import NumberInput from '../components/NumberInput.vue';
import type { Override } from './overrides.ts';

defineProps<{
  label: string;
  name?: string;
  hint?: string;
  percent?: boolean;
  required?: boolean;
  swept?: Override;
}>();
const model = defineModel<number | null | undefined>({ required: true });
</script>

<template>
  <FormField :label :hint="swept?.note ?? hint">
    <input v-if="swept?.whole" class="swept" value="By sweep" disabled />
    <NumberInput v-else v-model="model" :class="{ swept }" :name :percent :required />
  </FormField>
</template>

<style scoped>
.swept {
  border: 1px dashed var(--accent);
  text-align: right;
}
</style>
