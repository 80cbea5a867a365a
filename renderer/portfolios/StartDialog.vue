<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { formatCount } from '#core/format.ts';
import { useCall } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import ColumnChoices from '../positions/ColumnChoices.vue';
import FilePicker from '../positions/FilePicker.vue';
import { useTableFile } from '../positions/use-table-file.ts';
import { useSnapshotsStore } from '../stores/snapshots.ts';
import { blankLine, lineOf, refOf } from './fill-lines.ts';
import FillLines from './FillLines.vue';
import { useWrite } from '../calls/use-write.ts';

const emit = defineEmits<{ close: []; started: [portfolioId: number] }>();
const snapshots = useSnapshotsStore();
const { state, write } = useWrite('portfolio/start', ({ portfolioId }) => emit('started', portfolioId));
const reading = useCall('portfolio/read-positions');

const name = ref('');
const underlying = ref(snapshots.selected?.underlying ?? '');
const underlyings = computed(() => [...new Set(snapshots.list.map((one) => one.underlying))].sort());
const dates = computed(() =>
  [...new Set(snapshots.list.filter((one) => one.underlying === underlying.value).map((one) => one.date))]
    .sort()
    .reverse(),
);
const date = ref('');
watch(underlying, () => (date.value = dates.value[0]), { immediate: true });
const lines = ref([blankLine('target')]);

const table = useTableFile(async (file, options) => {
  const found = await reading.run({ ...options, file, underlying: underlying.value, date: date.value });
  if (found) lines.value = found.positions.map(lineOf);
});

function start(): Promise<void> {
  const positions = lines.value.map(refOf).filter((one) => one !== null);
  return write({ name: name.value, underlying: underlying.value, date: date.value, positions });
}
</script>

<template>
  <ModalDialog title="Start from positions already held" width="960px" @close="emit('close')" @submit="start">
    <div class="row">
      <FormField label="Name" class="grow"><input v-model="name" required maxlength="120" /></FormField>
      <FormField label="Underlying">
        <select v-model="underlying" required>
          <option v-for="one in underlyings" :key="one">{{ one }}</option>
        </select>
      </FormField>
      <FormField label="Held on">
        <select v-model="date" required>
          <option v-for="one in dates" :key="one">{{ one }}</option>
        </select>
      </FormField>
    </div>
    <FillLines v-model="lines" price-label="Cost a unit">
      <FilePicker
        label="Positions file"
        title="A CSV or xlsx table, or an Interactive Brokers report with open positions"
        @file="table.choose"
        >Read a file…</FilePicker
      >
      <span class="muted small grow">
        <template v-if="reading.data?.skipped"
          >{{ formatCount(reading.data.skipped, 'row is', 'rows are') }} not on {{ underlying }}.
        </template>
        The target is what you want hedged. P&L runs from each cost, or from that day's mark.
      </span>
    </FillLines>
    <ColumnChoices
      v-if="table.file"
      v-model="table.options"
      :file="table.file"
      wanted="positions"
      :needed="reading.error !== null"
    />
    <CallStatus :of="reading" />
    <CallStatus :of="state" />
    <template #buttons><button class="primary" :disabled="state.busy">Start the portfolio</button></template>
  </ModalDialog>
</template>
