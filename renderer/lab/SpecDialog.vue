<script setup lang="ts">
import { ref } from 'vue';
import CallStatus from '../components/CallStatus.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useLabStore } from './store.ts';

const props = defineProps<{ text: string }>();
const emit = defineEmits<{ close: [] }>();

const lab = useLabStore();
const typed = ref(props.text);
const fault = ref<string | null>(null);

/** A refused spec stays here to be mended. */
async function submit(): Promise<void> {
  fault.value = null;
  try {
    if (await lab.runTyped(JSON.parse(typed.value))) emit('close');
  } catch (error) {
    fault.value = `That is not valid JSON: ${(error as Error).message}.`;
  }
}
</script>

<template>
  <ModalDialog title="The spec as JSON" width="620px" @close="emit('close')" @submit="submit">
    <p class="muted">
      Saved as a file, this also runs from the command line. Rates and vols are decimals here.
    </p>
    <textarea v-model="typed" rows="22" spellcheck="false" aria-label="Spec" />
    <NoticeBox v-if="fault" kind="error">{{ fault }}</NoticeBox>
    <CallStatus v-else :of="lab.running" label="Building the hedges" />
    <template #buttons><button class="primary">Run</button></template>
  </ModalDialog>
</template>

<style scoped>
textarea {
  font-family: ui-monospace, monospace;
  resize: vertical;
}
</style>
