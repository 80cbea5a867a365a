<script setup lang="ts">
import FormField from '../components/FormField.vue';

/** `shown` is the day that the plan chose, until the user picks another. */
defineProps<{ dates: readonly string[]; shown: string }>();
const date = defineModel<string | undefined>({ required: true });
</script>

<template>
  <FormField label="On the chain of">
    <select :value="date ?? shown" @change="date = ($event.target as HTMLSelectElement).value">
      <option v-for="one in dates" :key="one" :value="one">{{ one }}</option>
    </select>
  </FormField>
</template>
