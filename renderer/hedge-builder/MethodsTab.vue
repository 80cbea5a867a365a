<script setup lang="ts">
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import { methodName } from '#core/format.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import type { ComparedMethod } from '#core/lab/chain-comparison.ts';
import type { LabSpec } from '#core/lab/cases/spec.ts';
import { COMPARISON_KEY, comparisonColumns } from '#core/results/comparison.ts';
import type { Horizon } from '#core/risk/analysis.ts';
import type { Query } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import { type ChartOption, valueAxis } from '../components/chart.ts';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import ResultBox from '../components/ResultBox.vue';
import { type Column, MUTED, onScreen } from '../components/table.ts';
import { useLabStore } from '../lab/store.ts';
import { horizonName } from '../positions/format.ts';
import { useBuildStore } from './store.ts';

const props = defineProps<{
  comparison: Query<'hedge/comparison'>;
  hedge: BuiltHedge;
  horizons: readonly Horizon[];
}>();
const [build, lab, router] = [useBuildStore(), useLabStore(), useRouter()];

const currency = computed(() => props.hedge.terms.currency);
const rows = computed(() => props.comparison.data?.methods ?? []);
const spec = computed(() => props.comparison.data?.paper.spec);
const isTicket = ({ name }: ComparedMethod): boolean =>
  !build.order && name === methodName(props.hedge.method, props.hedge.rungs.length);

const columns = computed((): Column<ComparedMethod>[] => [
  ...onScreen(
    comparisonColumns(rows.value, currency.value),
    Object.fromEntries(props.horizons.map(({ label }) => [`Still vols, ${label}`, MUTED])),
  ),
  { label: 'Ticket', value: () => null, slot: 'use', controls: true },
]);

const chart = computed((): ChartOption => {
  const hedged = rows.value.slice(0, -1);
  return {
    xAxis: {
      type: 'category',
      data: hedged.map((row) => row.name),
      axisLabel: { interval: 0, width: 110, overflow: 'break', lineHeight: 14 },
    },
    yAxis: { ...valueAxis(`Typical error, ${currency.value}`), scale: false },
    series: props.horizons.map((horizon, h) => ({
      type: 'bar',
      name: horizonName(horizon),
      barMaxWidth: 36,
      data: hedged.map((row) => row.withSurfaceMoves[h]),
    })),
  };
});

function use({ method }: ComparedMethod): void {
  if (method && !props.comparison.isStale) build.take({ method }, props.hedge.rungs);
}

async function openInLab(shown: LabSpec): Promise<void> {
  const { underlying, date, synthetic } = props.hedge;
  const title = `${underlying}${synthetic ? ' (synthetic)' : ''} on ${date}, from Build`;
  const note = 'One unit of the target, at the rate and yield that give it its own forward.';
  await router.push('/lab');
  await lab.runCase({ title, note, spec: shown });
}
</script>

<template>
  <CallStatus :of="comparison" :label="comparison.data ? undefined : 'Comparing the methods'" />
  <ResultBox v-if="comparison.data" :stale="comparison.isStale">
    <DataTable
      title="Methods side by side"
      :note="`Modelled, in ${currency}`"
      :columns="columns"
      :rows="rows"
      :row-class="(row) => (isTicket(row) ? 'selected' : undefined)"
    >
      <template #actions>
        <button
          v-if="spec"
          type="button"
          class="quiet"
          :disabled="comparison.isStale"
          @click="openInLab(spec)"
        >
          Open in Lab
        </button>
      </template>
      <template #use="{ row }">
        <span v-if="isTicket(row)" class="muted">Ticket</span>
        <button
          v-else-if="row.method"
          type="button"
          class="quiet"
          :aria-label="`Use ${row.name} as the ticket`"
          :disabled="comparison.isStale"
          @click="use(row)"
        >
          Use
        </button>
      </template>
      <template #footer>
        <p v-for="note in [...comparison.data.notes, COMPARISON_KEY]" :key="note">{{ note }}</p>
      </template>
    </DataTable>
    <ChartPanel title="Typical error by method" :option="chart" @pick="use(rows[$event.dataIndex])" />
  </ResultBox>
</template>
