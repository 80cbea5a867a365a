<script setup lang="ts">
import { ref } from 'vue';
import ModalDialog from '../components/ModalDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';

const props = defineProps<{ text: string }>();
const emit = defineEmits<{ close: []; run: [spec: unknown] }>();

const typed = ref(props.text);
const fault = ref<string | null>(null);

function submit(): void {
  try {
    emit('run', JSON.parse(typed.value));
    emit('close');
  } catch (error) {
    fault.value = `That is not valid JSON: ${(error as Error).message}.`;
  }
}
</script>

<template>
  <ModalDialog title="The spec as JSON" width="620px" @close="emit('close')" @submit="submit">
    <p class="muted">
      Saved as a file, this runs with <code>spandesk lab FILE</code>. Rates and vols are decimals here.
    </p>
    <textarea v-model="typed" rows="22" spellcheck="false" aria-label="Spec" />
    <NoticeBox v-if="fault" kind="error">{{ fault }}</NoticeBox>
    <template #buttons><button class="primary">Run</button></template>
  </ModalDialog>
</template>

<style scoped>
textarea {
  font-family: ui-monospace, monospace;
  resize: vertical;
}
</style>
