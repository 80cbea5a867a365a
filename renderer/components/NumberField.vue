<script setup lang="ts">
import FormField from './FormField.vue';
import NumberInput from './NumberInput.vue';

/** A NumberInput under its label. */
defineProps<{ label: string; name: string; percent?: boolean; required?: boolean; placeholder?: string }>();
const model = defineModel<number | null | undefined>({ required: true });
</script>

<template>
  <FormField :label><NumberInput v-model="model" :name :percent :required :placeholder /></FormField>
</template>
