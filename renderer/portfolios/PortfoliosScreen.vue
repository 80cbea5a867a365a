<script setup lang="ts">
import { computed, ref } from 'vue';
import { RouterLink, useRouter } from 'vue-router';
import { formatCount, formatMoney } from '#core/format.ts';
import type { PortfolioSummary } from '#core/tracking/portfolio/portfolio.ts';
import { useCall, useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import DataTable from '../components/DataTable.vue';
import EmptyState from '../components/EmptyState.vue';
import StatRow from '../components/StatRow.vue';
import { type Column, toneOf } from '../components/table.ts';
import { recordStat } from '../outcomes/record.ts';
import { signed, units } from '../positions/format.ts';
import ExportButton from '../reports/ExportButton.vue';
import ImportPortfolioButton from '../reports/ImportPortfolioButton.vue';
import { useSnapshotsStore } from '../stores/snapshots.ts';
import StartDialog from './StartDialog.vue';
import StatusTag from './StatusTag.vue';
import ResultBox from '../components/ResultBox.vue';

const [router, snapshots] = [useRouter(), useSnapshotsStore()];
const starting = ref(false);
const [list, demo] = [useQuery('portfolio/list', () => ({})), useCall('demo/open')];

const record = useQuery('outcome/record', () => ({}));

const needsAction = ({ next }: PortfolioSummary): boolean => next !== null && next.action !== 'wait';
const doubtsOf = ({ doubts, notices }: PortfolioSummary): string[] => [
  ...doubts,
  ...notices.flatMap(({ change, message }) => (change.kind === 'lot' ? [] : [message])),
];
const urgency = (one: PortfolioSummary): string =>
  one.next ? `${needsAction(one) ? 0 : 1}${one.next.date}` : '2';
const portfolios = computed(() => (list.data ?? []).toSorted((a, b) => urgency(a).localeCompare(urgency(b))));
const open = computed(() => portfolios.value.filter((one) => one.status !== 'closed'));

/** Currencies are never added together, nor made-up money to real. */
const stats = computed(() => {
  const due = open.value.filter(needsAction).length;
  const groups = Map.groupBy(open.value, (one) => `${one.currency}${one.synthetic ? ', synthetic' : ''}`);
  return [
    {
      label: 'Open',
      value: String(open.value.length),
      note: `${portfolios.value.length - open.value.length} closed`,
    },
    {
      label: 'Need action',
      value: String(due),
      tone: due > 0 ? 'caution' : undefined,
      note: 'to settle or decide',
    },
    ...[...groups].map(([name, group]) => {
      const [pnl, day] = [
        group.reduce((sum, one) => sum + one.pnl, 0),
        group.reduce((sum, one) => sum + (one.dayPnl ?? 0), 0),
      ];
      const doubtful = group.filter((one) => doubtsOf(one).length > 0).length;
      return {
        label: `Net P&L of open, ${name}`,
        value: formatMoney(pnl, group[0].currency),
        tone: toneOf(pnl),
        note: `${signed(day)} since the mark before${doubtful > 0 ? `; ${formatCount(doubtful, 'portfolio')} in doubt` : ''}`,
      };
    }),
    ...(record.data ?? []).map((tally) => ({ ...recordStat(tally), isStale: record.isStale })),
  ];
});

const NEXT = {
  settle: 'Settle',
  roll: 'Hold or roll',
  rehedge: 'Hedge or close',
  'roll-future': 'Roll the future',
  adjust: 'Record a change of terms',
};
function nextText({ next, expiries, lapsedFutures }: PortfolioSummary): string | null {
  if (!next) return null;
  if (next.action === 'roll-future' && lapsedFutures > 0) return 'Reopen the future';
  if (next.action !== 'wait' && next.action !== 'settle') return NEXT[next.action];
  const names = expiries
    .filter(({ expiry }) => expiry === next.date)
    .map(({ label, name }) => label || name.toLowerCase());
  return `${next.action === 'settle' ? `${NEXT.settle} ` : ''}${names.join(' and ')} on ${next.date}`;
}

const money = (label: string, value: (one: PortfolioSummary) => number | null): Column<PortfolioSummary> => ({
  label,
  value,
  format: signed,
  tone: (one) => toneOf(value(one)),
});
const columns: Column<PortfolioSummary>[] = [
  { label: 'Name', value: (one) => one.name, slot: 'name' },
  { label: 'Target', value: (one) => one.target },
  { label: 'Status', value: (one) => one.status, slot: 'status' },
  { label: 'Next', value: nextText, tone: (one) => (needsAction(one) ? 'caution' : undefined) },
  { label: 'Marked', value: (one) => one.date, slot: 'marked' },
  money('Day P&L', (one) => (one.status === 'closed' ? null : one.dayPnl)),
  money('Net P&L', (one) => one.pnl),
  {
    label: 'Delta',
    hint: 'Net, in units of the underlying',
    value: (one) => one.greeks.delta,
    format: units,
  },
  { label: 'Vega', hint: 'Net, for one vol point', value: (one) => one.greeks.vega, format: signed },
  { label: 'In', value: (one) => one.currency, tone: () => 'muted' },
];

const show = (id: number): Promise<unknown> => router.push(`/portfolios/${id}`);

async function openSample(): Promise<void> {
  const opened = await demo.run({});
  if (!opened) return;
  await show(opened.portfolioId);
}
</script>

<template>
  <div class="screen">
    <CallStatus :of="list" :label="list.data ? undefined : 'Marking the portfolios'" />
    <CallStatus :of="demo" label="Making the sample" />
    <EmptyState
      v-if="list.data?.length === 0"
      title="No portfolios yet"
      message="Save a hedge in Build, or start from positions that you hold, and it is marked here on every chain that you import. Or open a sample in mid-life, on synthetic data, and step it through its expiries."
    >
      <button type="button" class="primary" :disabled="demo.busy" @click="openSample">
        Open the sample portfolio
      </button>
      <button type="button" @click="router.push('/build')">Build a hedge</button>
      <button v-if="snapshots.list.length > 0" type="button" @click="starting = true">
        Start from positions…
      </button>
      <ImportPortfolioButton @imported="show" />
    </EmptyState>
    <template v-else-if="list.data">
      <div class="row">
        <h1 class="grow">Portfolios</h1>
        <button type="button" class="quiet" :disabled="demo.busy" @click="openSample">Add a sample</button>
        <ImportPortfolioButton @imported="show" />
        <ExportButton :subject="{ kind: 'daily' }" :disabled="open.length === 0" />
        <button type="button" @click="starting = true">Start from positions…</button>
        <button type="button" class="primary" @click="router.push('/build')">Build a hedge</button>
      </div>
      <StatRow :stats="stats" />
      <CallStatus :of="record" />
      <ResultBox :stale="list.isStale">
        <DataTable
          title="All portfolios"
          note="What is due comes first"
          :columns="columns"
          :rows="portfolios"
          max-height="calc(100vh - 260px)"
        >
          <template #name="{ row }">
            <RouterLink class="name" :to="`/portfolios/${row.id}`" :title="row.name">{{
              row.name
            }}</RouterLink>
            <span v-if="row.synthetic" class="tag caution">Synthetic</span>
          </template>
          <template #status="{ row }"><StatusTag :of="row" /></template>
          <template #marked="{ row }">
            {{ row.date }}
            <span v-if="doubtsOf(row).length > 0" class="tag loss" :title="doubtsOf(row).join(' ')">{{
              row.staleMarks > 0 ? `${row.staleMarks} stale` : 'in doubt'
            }}</span>
            <span
              v-else-if="row.surfaceMarks > 0"
              class="tag"
              title="Marked from the vol surface, not from their own quotes"
              >{{ row.surfaceMarks }} surface</span
            >
          </template>
        </DataTable>
      </ResultBox>
    </template>
    <StartDialog v-if="starting" @close="starting = false" @started="show" />
  </div>
</template>

<style scoped>
.name {
  display: inline-block;
  max-width: 15vw;
  margin-right: 6px;
  overflow: hidden;
  font-weight: 550;
  text-overflow: ellipsis;
  vertical-align: bottom;
}
</style>
