<script setup lang="ts">
import { ref, shallowRef, useTemplateRef } from 'vue';
import type { IncomingFile } from '#core/files.ts';
import { readFile } from '../api/client.ts';
import { useCall } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useFeedbackStore } from '../stores/feedback.ts';

defineOptions({ inheritAttrs: false });

const emit = defineEmits<{ imported: [portfolioId: number] }>();

const feedback = useFeedbackStore();
const importing = useCall('portfolio/import');
const picker = useTemplateRef<HTMLInputElement>('picker');
const file = shallowRef<IncomingFile | null>(null);
const takenName = ref<string | null>(null);
const name = ref('');

async function choose(event: Event): Promise<void> {
  const input = event.target as HTMLInputElement;
  const chosen = input.files?.[0];
  input.value = '';
  if (!chosen) return;
  takenName.value = null;
  await feedback.attempt(async () => (file.value = await readFile(chosen)));
  await submit();
}

async function submit(): Promise<void> {
  if (!file.value) return;
  const outcome = await importing.run({
    file: file.value,
    name: takenName.value === null ? undefined : name.value,
  });
  if (!outcome) return;
  if ('takenName' in outcome) {
    [takenName.value, name.value] = [outcome.takenName, outcome.freeName];
    return;
  }
  file.value = null;
  feedback.tell(`Imported ${outcome.name}`);
  for (const warning of outcome.warnings) feedback.tell(warning, true);
  emit('imported', outcome.portfolioId);
}

function close(): void {
  importing.cancel();
  file.value = null;
}
</script>

<template>
  <button
    type="button"
    title="Open a portfolio file from another machine"
    v-bind="$attrs"
    @click="picker?.click()"
  >
    Import portfolio…
  </button>
  <input ref="picker" type="file" accept=".spandesk" hidden aria-label="Portfolio file" @change="choose" />
  <Teleport v-if="file" to="body">
    <!-- Keyed, so that the field takes the focus when the question appears. -->
    <ModalDialog :key="takenName ?? ''" :title="`Import ${file.name}`" @close="close" @submit="submit">
      <template v-if="takenName !== null">
        <p class="taken">There is already a portfolio named “{{ takenName }}”. Give this one another name.</p>
        <FormField label="Name"><input v-model="name" required maxlength="120" autofocus /></FormField>
      </template>
      <CallStatus :of="importing" label="Reading…" />
      <template #buttons>
        <button v-if="takenName !== null" class="primary" :disabled="importing.busy">Import</button>
      </template>
    </ModalDialog>
  </Teleport>
</template>

<style scoped>
.taken {
  overflow-wrap: anywhere;
}
</style>
