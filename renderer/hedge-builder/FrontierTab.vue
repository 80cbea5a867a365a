<script setup lang="ts">
import { computed } from 'vue';
import type { FrontierPoint } from '#core/hedging/plan/frontier.ts';
import type { RungRef } from '#core/hedging/request.ts';
import { frontierColumns } from '#core/results/ticket.ts';
import type { Horizon } from '#core/risk/analysis.ts';
import type { Input } from '#electron/desk/api.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import { type Column, onScreen } from '../components/table.ts';
import { frontierChart } from './charts.ts';
import { useBuildStore } from './store.ts';
import ResultBox from '../components/ResultBox.vue';

const props = defineProps<{
  asked: Input<'hedge/frontier'>;
  horizons: readonly Horizon[];
  rungs: readonly RungRef[];
  currency: string;
}>();
const emit = defineEmits<{ picked: [] }>();
const { draft, take } = useBuildStore();

const frontier = useQuery('hedge/frontier', () => props.asked);
const points = computed(() => frontier.data ?? []);
const chosen = computed(() =>
  draft.method === 'fit'
    ? points.value.findLast((point) => point.maxLegs <= (draft.maxLegs ?? 0))
    : undefined,
);

const charts = computed(() =>
  [
    {
      title: 'Error against legs',
      name: 'Option legs',
      of: (point: FrontierPoint) => point.legs,
      joined: true,
    },
    {
      title: 'Error against cost',
      name: `Spread and fees, ${props.currency}`,
      of: (point: FrontierPoint) => point.tradingCost,
      joined: false,
    },
  ].map((x) => ({
    title: x.title,
    option: frontierChart(points.value, props.horizons, x, props.currency, chosen.value),
  })),
);
const columns = computed((): Column<FrontierPoint>[] => [
  ...onScreen(frontierColumns(props.horizons, props.currency)),
  { label: 'Ticket', value: () => null, slot: 'pick', controls: true },
]);

function pick({ maxLegs }: FrontierPoint): void {
  take({ method: 'fit', maxLegs }, props.rungs);
  emit('picked');
}
</script>

<template>
  <CallStatus :of="frontier" :label="frontier.data ? undefined : 'Fitting 1 to 12 legs'" />
  <ResultBox v-if="frontier.data" :stale="frontier.isStale">
    <div class="columns">
      <ChartPanel
        v-for="chart in charts"
        :key="chart.title"
        v-bind="chart"
        note="Click a point for its ticket"
        @pick="pick(points[$event.dataIndex])"
      />
    </div>
    <DataTable
      title="What each further leg buys"
      note="Modelled, by the fit method"
      :columns="columns"
      :rows="points"
      :row-class="(point) => (point === chosen ? 'selected' : undefined)"
    >
      <template #pick="{ row }">
        <button type="button" class="quiet" :aria-label="`Show ticket ${row.legs}`" @click="pick(row)">
          Show ticket
        </button>
      </template>
    </DataTable>
  </ResultBox>
</template>
