<script setup lang="ts">
import { ref } from 'vue';
import type { LabSpec } from '#core/lab/cases/spec.ts';
import { useCall } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';

const props = defineProps<{ text: string }>();
const emit = defineEmits<{ close: []; run: [spec: LabSpec] }>();

const checking = useCall('lab/estimate');
const typed = ref(props.text);
const fault = ref<string | null>(null);

/** A refused spec stays here to be mended. */
async function submit(): Promise<void> {
  fault.value = null;
  try {
    const checked = await checking.run({ spec: JSON.parse(typed.value) });
    if (checked) emit('run', checked.spec);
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
    <CallStatus v-else :of="checking" />
    <template #buttons><button class="primary">Run</button></template>
  </ModalDialog>
</template>

<style scoped>
textarea {
  font-family: ui-monospace, monospace;
  resize: vertical;
}
</style>
