<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Choices } from '#core/hedging/plan/choices.ts';
import type { RungSuggestion } from '#core/hedging/plan/suggest-rungs.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import DataTable from '../components/DataTable.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import type { Column } from '../components/table.ts';
import { whole } from '../positions/format.ts';
import { useSnapshotsStore } from '../stores/snapshots.ts';
import { useBuildStore } from './store.ts';

const props = defineProps<{ choices: Choices; horizon?: string }>();
const emit = defineEmits<{ close: []; apply: [rungs: RungSuggestion['rungs']] }>();
const [build, snapshots] = [useBuildStore(), useSnapshotsStore()];

const until = ref(props.horizon ?? '');
const search = useQuery('hedge/suggest', () =>
  build.chain && build.request && until.value
    ? { snapshotId: build.chain.id, request: build.request, horizon: until.value }
    : null,
);
const best = computed(() => (search.isStale ? undefined : search.data?.[0]));

const currency = snapshots.selected?.terms.currency;
const rung =
  (index: number) =>
  ({ rungs }: RungSuggestion) =>
    rungs[index] ? `${rungs[index].expiry} ${rungs[index].root}` : null;
const columns: Column<RungSuggestion>[] = [
  { label: 'Longer expiry, u1', value: rung(0) },
  { label: 'Nearer expiry, u2', value: rung(1) },
  { label: `Typical error, ${currency}`, value: (one) => one.error, format: whole },
  { label: `Spread and fees, ${currency}`, value: (one) => one.tradingCost, format: whole },
  { label: 'Choose', value: () => null, slot: 'use', controls: true },
];
</script>

<template>
  <ModalDialog
    title="Suggest hedge expiries"
    width="700px"
    @close="emit('close')"
    @submit="best && emit('apply', best.rungs)"
  >
    <div class="row">
      <FormField label="Keep the hedge until"
        ><input v-model="until" name="horizon" type="date" :min="choices.date" required
      /></FormField>
    </div>
    <CallStatus :of="search" label="Searching" />
    <DataTable
      v-if="search.data && !search.isStale"
      title="Best first"
      note="By modelled error on that day and cost together"
      :columns="columns"
      :rows="search.data"
      no-export
    >
      <template #use="{ row }"><button type="button" @click="emit('apply', row.rungs)">Use</button></template>
    </DataTable>
    <template #buttons><button class="primary" :disabled="!best">Use the best</button></template>
  </ModalDialog>
</template>
