<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { formatMoney } from '#core/format.ts';
import { cashFlowColumns, entryColumns, entryText } from '#core/results/portfolio.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import type { DescribedEntry } from '#core/tracking/portfolio/view.ts';
import { call } from '../api/client.ts';
import DataTable from '../components/DataTable.vue';
import { type Column, onScreen } from '../components/table.ts';
import { useFeedbackStore } from '../stores/feedback.ts';
import CashDialog from './CashDialog.vue';
import ChangeDialog from './ChangeDialog.vue';
import FillsDialog from './FillsDialog.vue';
import OfficialPriceDialog from './OfficialPriceDialog.vue';

const props = defineProps<{ view: PortfolioView }>();
const feedback = useFeedbackStore();
const correcting = shallowRef<DescribedEntry | null>(null);
const [addingCash, changing] = [ref(false), ref(false)];

const columns = computed((): Column<DescribedEntry>[] => [
  ...onScreen(entryColumns(props.view.ledger), { 'What happened': { slot: 'what' } }),
  {
    label: 'Recorded, UTC',
    value: (entry) => new Date(entry.recordedAt).toISOString().slice(0, 16).replace('T', ' '),
    tone: () => 'muted',
  },
  { label: 'Actions', value: () => null, slot: 'correct', controls: true },
]);
const total = computed(() => props.view.cashFlows.reduce((sum, flow) => sum + flow.cents, 0) / 100);

const canUndo = (entry: DescribedEntry): boolean =>
  entry.number === props.view.undoable ||
  entry.kind === 'cash' ||
  (entry.kind === 'trade' && entry.purpose === 'trade');

async function undo(entry: DescribedEntry): Promise<void> {
  const { number } = entry;
  const message = `${entryText(entry)}. A reversing entry is added; the ledger keeps both.`;
  if (!(await feedback.confirm({ title: `Undo entry ${number}?`, message, action: 'Undo' }))) return;
  await feedback.attempt(() => call('portfolio/undo', { portfolio: props.view.id, entry: number }));
}
</script>

<template>
  <DataTable
    title="Ledger"
    note="Entries are never changed or removed"
    :columns="columns"
    :rows="view.ledger"
    :row-class="
      (entry) => (entry.amendedBy === null && entry.date <= (view.asOf ?? entry.date) ? undefined : 'muted')
    "
  >
    <template #actions>
      <button v-if="view.expiries.length > 0" type="button" class="quiet" @click="changing = true">
        Split, moved expiry or lot…
      </button>
      <button type="button" class="quiet" @click="addingCash = true">Add cash…</button>
    </template>
    <template #what="{ row }"
      ><span class="what" :title="entryText(row)">{{ entryText(row) }}</span></template
    >
    <template #correct="{ row }">
      <template v-if="row.amendedBy === null">
        <button v-if="row.kind === 'trade'" type="button" class="quiet" @click="correcting = row">
          Edit fills…
        </button>
        <button v-if="row.kind === 'settlement'" type="button" class="quiet" @click="correcting = row">
          Enter official price…
        </button>
        <button v-if="canUndo(row)" type="button" class="quiet" @click="undo(row)">Undo…</button>
      </template>
    </template>
  </DataTable>
  <DataTable title="Cash flows" :columns="onScreen(cashFlowColumns(view.currency))" :rows="view.cashFlows">
    <template #footer>They add up to {{ formatMoney(total, view.currency, 2) }}.</template>
  </DataTable>
  <FillsDialog
    v-if="correcting?.kind === 'trade'"
    :view="view"
    :entry="correcting"
    @close="correcting = null"
  />
  <OfficialPriceDialog
    v-if="correcting?.kind === 'settlement'"
    :portfolio="view.id"
    :entry="correcting"
    @close="correcting = null"
  />
  <ChangeDialog v-if="changing" :view="view" @close="changing = false" />
  <CashDialog v-if="addingCash" :view="view" @close="addingCash = false" />
</template>

<style scoped>
.what {
  display: block;
  max-width: calc(100vw - 640px);
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
