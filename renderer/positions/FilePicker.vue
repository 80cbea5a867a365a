<script setup lang="ts">
import { useTemplateRef } from 'vue';
import type { IncomingFile } from '#core/files.ts';
import { readFile } from '../api/client.ts';
import { useFeedbackStore } from '../stores/feedback.ts';

defineOptions({ inheritAttrs: false });
/** `label` names the hidden file input. It takes any file, as a table is known by its content. */
defineProps<{ label: string }>();
const emit = defineEmits<{ file: [file: IncomingFile] }>();

const [feedback, picker] = [useFeedbackStore(), useTemplateRef<HTMLInputElement>('picker')];

async function choose(event: Event): Promise<void> {
  const input = event.target as HTMLInputElement;
  const chosen = input.files?.[0];
  input.value = '';
  if (chosen) await feedback.attempt(async () => emit('file', await readFile(chosen)));
}
</script>

<template>
  <button type="button" v-bind="$attrs" @click="picker?.click()"><slot /></button>
  <input ref="picker" type="file" hidden :aria-label="label" @change="choose" />
</template>
