<script setup lang="ts">
import { computed } from 'vue';
import type { Output } from '#electron/desk/api.ts';
import { call } from '../api/client.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import DataTable from '../components/DataTable.vue';
import PanelCard from '../components/PanelCard.vue';
import type { Column } from '../components/table.ts';
import { useFeedbackStore } from '../stores/feedback.ts';
import { type LabPreset, useLabStore } from './store.ts';

type StoredRun = Output<'lab/list'>[number];

const props = defineProps<{ presets: readonly LabPreset[] }>();

const lab = useLabStore();
const feedback = useFeedbackStore();
const stored = useQuery('lab/list', () => ({}));
const groups = computed(() => Map.groupBy(props.presets, (preset) => preset.group));

const columns: Column<StoredRun>[] = [
  { label: 'Experiment', value: (run) => run.title, slot: 'open' },
  { label: 'Run', value: (run) => run.id },
  {
    label: 'First run, UTC',
    value: (run) => new Date(run.createdAt).toISOString().slice(0, 16).replace('T', ' '),
  },
  { label: 'Delete', value: () => null, slot: 'remove', controls: true },
];

async function remove({ id, title }: StoredRun): Promise<void> {
  if (!(await feedback.confirm({ title: `Delete run ${id}?`, message: title, action: 'Delete' }))) return;
  await feedback.attempt(() => call('lab/delete', { id }));
}
</script>

<template>
  <h1>Lab</h1>
  <p class="muted">
    The experiments of Banerjee, Iyer and Jain, <cite>Multi-period static hedging of European options</cite>.
    Choose one to see our figures beside the printed ones, then change any number.
  </p>
  <CallStatus :of="lab.running" label="A run is under way. Wait for it, or cancel it above" />
  <div class="groups">
    <PanelCard v-for="[group, members] in groups" :key="group" :title="group" flush>
      <button
        v-for="preset in members"
        :key="preset.id"
        type="button"
        class="choice"
        :title="preset.note"
        :disabled="lab.running.busy"
        @click="lab.runPreset(preset)"
      >
        {{ preset.title }}
      </button>
    </PanelCard>
  </div>
  <CallStatus :of="stored" />
  <DataTable
    title="Stored runs"
    empty="Each run is kept here with its inputs and seed."
    :columns
    :rows="stored.data ?? []"
  >
    <template #open="{ row }">
      <button type="button" class="link" @click="lab.reopen(row.id, presets)">{{ row.title }}</button>
    </template>
    <template #remove="{ row }">
      <button type="button" class="quiet" :aria-label="`Delete run ${row.id}`" @click="remove(row)">
        Delete
      </button>
    </template>
  </DataTable>
</template>

<style scoped>
.groups {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(320px, 1fr));
  gap: 10px;
}
.choice,
.link {
  border: 0;
  border-radius: 0;
  background: none;
  color: var(--accent);
  font-weight: 500;
  text-align: left;
}
.choice {
  display: block;
  width: 100%;
  padding-inline: 12px;
  border-top: 1px solid var(--line);
  outline-offset: -2px;
}
.link {
  padding: 0;
}
</style>
