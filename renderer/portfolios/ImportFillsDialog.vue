<script setup lang="ts">
import { computed, reactive, shallowRef, watch } from 'vue';
import type { ImportRow } from '#core/accounts/import-plan.ts';
import type { IncomingFile } from '#core/files.ts';
import { formatCount } from '#core/format.ts';
import type { RecordOptions } from '#core/import/settings/settings.ts';
import type { Book } from '#core/instruments/holding.ts';
import { againstTicketColumns, fillColumns, MARK } from '#core/results/fills.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { useCall } from '../calls/use-call.ts';
import { type Column, MUTED, onScreen } from '../components/table.ts';
import { useWrite } from '../calls/use-write.ts';
import CallStatus from '../components/CallStatus.vue';
import DataTable from '../components/DataTable.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import WarningList from '../components/WarningList.vue';
import ColumnChoices from '../positions/ColumnChoices.vue';
import ResultBox from '../components/ResultBox.vue';

const props = defineProps<{ view: PortfolioView; file: IncomingFile }>();
const emit = defineEmits<{ close: [] }>();
const { state, write } = useWrite('portfolio/import-fills', () => emit('close'));

const form = reactive<{ date: string; book: Book | ''; skip: number[]; keepTickets: boolean }>({
  date: '',
  book: '',
  skip: [],
  keepTickets: false,
});
const options = shallowRef<RecordOptions>({});
const input = computed(() => ({
  ...form,
  ...options.value,
  portfolio: props.view.id,
  file: props.file,
  date: form.date || undefined,
  book: form.book || undefined,
}));
const preview = useCall('portfolio/preview-fills');
watch([form, options], () => preview.run(input.value), { immediate: true });

const LAYOUTS = {
  plain: 'Plain table',
  'activity-statement': 'Interactive Brokers activity statement',
  flex: 'Interactive Brokers Flex report',
};
const STATUSES = { new: 'New', recorded: 'Already in', skipped: 'Skipped', refused: 'Refused' };
const ORDER = ['refused', 'new', 'recorded', 'skipped'];
const isLeftOut = ({ line }: ImportRow): boolean => form.skip.includes(line);
const rank = (row: ImportRow): number => Math.max(1, isLeftOut(row) ? 1 : ORDER.indexOf(row.status));
const rows = computed(() => preview.data?.rows.toSorted((a, b) => rank(a) - rank(b)) ?? []);
const refused = computed(() => rows.value.filter(({ status }) => status === 'refused'));
const summary = computed(() => {
  if (!preview.data) return '';
  const counts = Object.entries(preview.data.counts).filter(([, count]) => count > 0);
  const parts = counts.map(
    ([status, count]) => `${count} ${STATUSES[status as ImportRow['status']].toLowerCase()}`,
  );
  return `${LAYOUTS[preview.data.layout]}: ${parts.join(', ')}`;
});

const columns: Column<ImportRow>[] = [
  { label: 'Take', value: () => null, slot: 'take', controls: true },
  ...onScreen<ImportRow>([...fillColumns(props.view.underlying), MARK], { Line: MUTED, Mark: MUTED }),
  {
    label: 'Status',
    value: ({ status, note }) =>
      status === 'new' ? (note ? 'New: check it' : 'New') : status === 'refused' ? 'Refused' : note,
    tone: ({ status, note }) =>
      status === 'refused' ? 'loss' : status !== 'new' ? 'muted' : note ? 'caution' : undefined,
  },
];
const againstTicket = onScreen(againstTicketColumns(props.view.underlying), {
  Filled: { tone: (line) => (line.filled === line.asked ? undefined : 'caution') },
});

function toggle(row: ImportRow): void {
  form.skip = isLeftOut(row) ? form.skip.filter((line) => line !== row.line) : [...form.skip, row.line];
}
</script>

<template>
  <ModalDialog
    :title="`Import fills from ${file.name}`"
    width="980px"
    @close="emit('close')"
    @submit="write(input, false)"
  >
    <div class="row choices">
      <FormField label="Book, where a row does not say">
        <select v-model="form.book">
          <option value="">Where the contract is held, or the hedge</option>
          <option value="target">Target</option>
          <option value="hedge">Hedge</option>
        </select>
      </FormField>
      <FormField label="Date, where a row has none"
        ><input v-model="form.date" type="date" :min="view.openedOn"
      /></FormField>
      <label v-if="form.keepTickets || preview.data?.tickets.length" class="check">
        <input v-model="form.keepTickets" type="checkbox" /> These are extra trades: keep the ticket's fills
        too
      </label>
    </div>
    <ColumnChoices v-model="options" :file="file" wanted="fills" :needed="preview.error !== null" />
    <CallStatus :of="preview" :label="preview.data ? undefined : 'Reading'" />
    <ResultBox v-if="preview.data" :stale="preview.busy">
      <WarningList
        :warnings="refused.map(({ line, note }) => `Line ${line} must be mended or unticked. ${note}`)"
      />
      <WarningList :warnings="preview.data.warnings" />
      <DataTable
        title="Fills"
        :note="summary"
        :columns="columns"
        :rows="rows"
        :max-height="preview.data.tickets.length > 0 ? '26vh' : '50vh'"
      >
        <template #take="{ row }">
          <input
            v-if="isLeftOut(row) || row.status === 'new' || row.status === 'refused'"
            type="checkbox"
            :checked="!isLeftOut(row)"
            :aria-label="`Take line ${row.line}`"
            @change="toggle(row)"
          />
        </template>
      </DataTable>
      <DataTable
        v-for="ticket in preview.data.tickets"
        :key="ticket.entry"
        :title="`Against the ticket of ${ticket.date}`"
        :note="`These replace the fills assumed in entry ${ticket.entry}`"
        :columns="againstTicket"
        :rows="ticket.lines"
        max-height="24vh"
      />
    </ResultBox>
    <CallStatus :of="state" />
    <template #buttons>
      <button
        class="primary"
        :disabled="!preview.data?.counts.new || refused.length > 0 || preview.busy || state.busy"
      >
        {{
          preview.data?.counts.new === 0
            ? 'Nothing new to record'
            : `Record ${formatCount(preview.data?.counts.new ?? 0, 'fill')}`
        }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.choices {
  align-items: end;
}
.check {
  min-height: 28px;
}
</style>
