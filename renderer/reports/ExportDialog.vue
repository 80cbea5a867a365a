<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { OutgoingFile } from '#core/files.ts';
import type { RecordedTicket } from '#electron/desk/report/baskets.ts';
import type { Subject } from '#electron/desk/report/subjects.ts';
import type { ReportFormat } from '#electron/reports/document/model.ts';
import { exportFile } from '../calls/export.ts';
import { useCall, useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useChosenRun } from '../outcomes/use-chosen-run.ts';
import { useFeedbackStore } from '../stores/feedback.ts';
import BasketDialog from './BasketDialog.vue';
import ExportChoice from './ExportChoice.vue';

const props = defineProps<{ subject: Subject }>();
const emit = defineEmits<{ close: [] }>();

const TITLES: Record<Subject['kind'], string> = {
  portfolio: 'Export this portfolio',
  daily: 'Daily report',
  backtest: 'Export this backtest',
  lab: 'Export this Lab run',
};
const FORMATS: readonly { format: ReportFormat; label: string; hint: string }[] = [
  { format: 'pdf', label: 'PDF', hint: 'To read, print and file' },
  { format: 'html', label: 'Web page', hint: 'One file that opens offline' },
  { format: 'xlsx', label: 'Excel workbook', hint: 'A sheet for each table' },
  { format: 'csv', label: 'CSV', hint: 'Every table as plain text' },
];
const TICKETS: Record<RecordedTicket['kind'], string> = {
  opening: 'Opening basket',
  roll: 'Roll basket',
  rehedge: 'New hedge basket',
  'future-roll': 'Futures roll basket',
  close: 'Closing basket',
};

const feedback = useFeedbackStore();
const portfolio = computed(() => (props.subject.kind === 'portfolio' ? props.subject.id : null));
const tickets = useQuery('basket/tickets', () =>
  portfolio.value === null ? null : { portfolio: portfolio.value },
);
const [report, archive] = [useCall('report/export'), useCall('portfolio/export')];
/** The ledger entry whose basket is shown. */
const ticket = shallowRef<number | null>(null);
const { stored, chosen } = useChosenRun(() =>
  props.subject.kind === 'portfolio' ? { portfolio: props.subject.id, asOf: props.subject.asOf } : null,
);
/** The call that was started last, which cancels any before it. */
const latest = shallowRef<typeof report | typeof archive | null>(null);

function begin(next: NonNullable<typeof latest.value>): void {
  latest.value?.cancel();
  latest.value = next;
}

function save(file: OutgoingFile | null | undefined): void {
  if (!file) return;
  void exportFile(file);
  emit('close');
}

async function exportReport(format: ReportFormat): Promise<void> {
  begin(report);
  const subject = { ...props.subject, ...(chosen.value !== null && { simulation: chosen.value }) };
  const written = await report.run({ subject, format });
  for (const warning of written?.warnings ?? []) feedback.tell(warning, true);
  save(written?.file);
}

async function exportArchive(id: number | string): Promise<void> {
  begin(archive);
  save(await archive.run({ portfolio: id }));
}
</script>

<template>
  <BasketDialog
    v-if="portfolio !== null && ticket !== null"
    channel="basket/recorded"
    :of="{ portfolio, ticket }"
    @close="emit('close')"
  />
  <ModalDialog v-else :title="TITLES[subject.kind]" width="480px" @close="emit('close')">
    <h3 v-if="portfolio !== null">Report</h3>
    <FormField v-if="stored.data?.runs.length" label="Run to judge">
      <select v-model="chosen">
        <option v-for="{ id, name } in stored.data.runs" :key="id" :value="id">{{ name }}</option>
      </select>
    </FormField>
    <div class="fields">
      <ExportChoice
        v-for="{ format, label, hint } in FORMATS"
        :key="format"
        :label="label"
        :hint="hint"
        @click="exportReport(format)"
      />
    </div>
    <template v-if="portfolio !== null">
      <h3>Orders for Interactive Brokers</h3>
      <div class="fields">
        <ExportChoice
          v-for="{ entry, kind, date } in tickets.data"
          :key="entry"
          :label="`${TICKETS[kind]}…`"
          :hint="`The ticket of ${date}`"
          @click="ticket = entry"
        />
      </div>
      <CallStatus :of="tickets" />
      <h3>For another machine</h3>
      <ExportChoice
        label="Portfolio file"
        hint="With its ledger, chains and simulations"
        @click="exportArchive(portfolio)"
      />
    </template>
    <CallStatus v-if="latest" :of="latest" label="Writing…" />
  </ModalDialog>
</template>
