<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Choices } from '#core/hedging/plan/choices.ts';
import type { RungSuggestion } from '#core/hedging/plan/suggest-rungs.ts';
import { suggestionColumns } from '#core/results/comparison.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import DataTable from '../components/DataTable.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { type Column, onScreen } from '../components/table.ts';
import { useSnapshotsStore } from '../stores/snapshots.ts';
import type { DraftRung } from './draft.ts';
import { useBuildStore } from './store.ts';

const props = defineProps<{ choices: Choices; rungs: readonly DraftRung[] }>();
const emit = defineEmits<{ close: []; apply: [suggestion: RungSuggestion] }>();
const [build, snapshots] = [useBuildStore(), useSnapshotsStore()];

const until = ref(props.rungs.at(-1)?.expiry ?? '');
const holdU1 = ref(false);
const search = useQuery('hedge/suggest', () => {
  if (!build.chain || !build.request || !until.value) return null;
  const rungs = build.request.rungs ?? props.rungs.map(({ expiry, root }) => ({ expiry, root }));
  const request = { ...build.request, rungs: rungs.length > 0 ? rungs : undefined };
  return { snapshotId: build.chain.id, request, horizon: until.value, holdU1: holdU1.value };
});
const best = computed(() => (search.isStale ? undefined : search.data?.[0]));

const columns = computed((): Column<RungSuggestion>[] => [
  ...onScreen(suggestionColumns(search.data ?? [], snapshots.selected?.terms.currency ?? '')),
  { label: 'Choose', value: () => null, slot: 'use', controls: true },
]);
</script>

<template>
  <ModalDialog
    title="Suggest hedge expiries"
    width="860px"
    @close="emit('close')"
    @submit="best && emit('apply', best)"
  >
    <div class="row">
      <FormField label="Keep the hedge until"
        ><input v-model="until" name="horizon" type="date" :min="choices.date" required
      /></FormField>
      <label v-if="rungs.length > 0" class="check hold"
        ><input v-model="holdU1" type="checkbox" />Hold u1 at {{ rungs[0].expiry }}</label
      >
    </div>
    <CallStatus :of="search" label="Searching" />
    <DataTable
      v-if="search.data && !search.isStale"
      title="Best first"
      note="By modelled error on that day and cost together, within your strike ranges"
      :columns="columns"
      :rows="search.data"
      no-export
    >
      <template #use="{ row }"><button type="button" @click="emit('apply', row)">Use</button></template>
    </DataTable>
    <template #buttons><button class="primary" :disabled="!best">Use the best</button></template>
  </ModalDialog>
</template>

<style scoped>
.hold {
  align-self: end;
  min-height: 28px;
}
</style>
