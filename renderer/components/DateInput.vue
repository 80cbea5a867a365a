<script setup lang="ts">
import { ref, watch } from 'vue';
import { reportUnreadable } from '../calls/unreadable.ts';

/**
 * A date that a view follows as it is typed; blank shows `fallback`. One half typed or out of range leaves the model
 * alone, makes the results around it stale, and gives way to the model when the field is left.
 */
const props = defineProps<{ fallback?: string }>();
const model = defineModel<string>({ required: true });

const draft = ref<string | null>(null);
reportUnreadable(() => draft.value !== null);
watch([model, () => props.fallback], () => (draft.value = null));

function onChange({ target }: Event): void {
  const { value, validity } = target as HTMLInputElement;
  draft.value = validity.valid ? null : value;
  if (validity.valid) model.value = value;
}
</script>

<template>
  <input
    type="date"
    max="9999-12-31"
    :value="draft ?? (model || fallback)"
    :aria-invalid="draft !== null"
    @change="onChange"
    @blur="draft = null"
  />
</template>
