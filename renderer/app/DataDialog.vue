<script setup lang="ts">
import { ref, useTemplateRef } from 'vue';
import { formatNumber } from '#core/format.ts';
import { changed } from '../api/changes.ts';
import { call, messageOf, readFile } from '../api/client.ts';
import { host } from '../api/host.ts';
import { useQuery } from '../calls/use-call.ts';
import ModalDialog from '../components/ModalDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useFeedbackStore } from '../stores/feedback.ts';

const emit = defineEmits<{ close: [] }>();

const feedback = useFeedbackStore();
const about = useQuery('system/about', () => ({}));
const picker = useTemplateRef<HTMLInputElement>('picker');
const doing = ref<string | null>(null);
const failure = ref<string | null>(null);

async function work(label: string, action: () => Promise<void>): Promise<void> {
  if (doing.value) return;
  doing.value = label;
  failure.value = null;
  await action().catch((error: unknown) => (failure.value = messageOf(error)));
  doing.value = null;
}

function backUp(): Promise<void> {
  return work('Backing up…', async () => {
    if (await (host.backups?.backUp() ?? download())) emit('close');
  });
}

async function download(): Promise<boolean> {
  const file = await call('system/backup', {});
  const saved = await host.save(file);
  if (saved) feedback.tell(`Backed up as ${file.name}`);
  return saved;
}

async function chooseBackup(): Promise<void> {
  const { backups } = host;
  if (!backups) return picker.value?.click();
  await work('Restoring…', async () => {
    if (!(await backups.restore())) return;
    changed();
    emit('close');
  });
}

async function restore(event: Event): Promise<void> {
  const input = event.target as HTMLInputElement;
  const file = input.files?.[0];
  input.value = '';
  if (!file) return;
  const message = `All chains and portfolios will be replaced with those in ${file.name}. What is there now is kept with the automatic copies.`;
  if (!(await feedback.confirm({ title: 'Restore this backup?', message, action: 'Restore' }))) return;
  await work('Restoring…', async () => {
    await call('system/restore', { file: await readFile(file) });
    feedback.tell(`Restored ${file.name}`);
    emit('close');
  });
}
</script>

<template>
  <ModalDialog title="Your data" width="600px" @close="emit('close')" @submit="backUp">
    <p>
      Chains, portfolios and simulations are kept in one file on this machine. A backup holds all of them.
    </p>
    <dl v-if="about.data">
      <dt>Database</dt>
      <dd>{{ about.data.database }} ({{ formatNumber(about.data.bytes / 2 ** 20, 1) }} MB)</dd>
      <dt>Automatic copies</dt>
      <dd>{{ about.data.backups }}</dd>
      <dt>Log</dt>
      <dd>{{ about.data.log }}</dd>
      <dt>Version</dt>
      <dd>Spandesk {{ about.data.version }}</dd>
    </dl>
    <NoticeBox v-if="doing">{{ doing }}</NoticeBox>
    <NoticeBox v-else-if="failure ?? about.error" kind="error">{{ failure ?? about.error }}</NoticeBox>
    <input ref="picker" type="file" hidden aria-label="Backup to restore" @change="restore" />
    <template #buttons>
      <button type="button" @click="chooseBackup">Restore from backup…</button>
      <button class="primary">Back up</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: max-content minmax(0, 1fr);
  gap: 4px 14px;
}
dt {
  color: var(--muted);
}
dd {
  overflow-wrap: anywhere;
}
</style>
