<script setup lang="ts">
import { computed } from 'vue';
import type { MethodComparison } from '#core/hedging/plan/compare.ts';
import type { Horizon } from '#core/risk/analysis.ts';
import type { Input } from '#electron/desk/api.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import { type ChartOption, valueAxis } from '../components/chart.ts';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import type { Column } from '../components/table.ts';
import { horizonName, whole } from '../positions/format.ts';
import ResultBox from '../components/ResultBox.vue';

const props = defineProps<{
  asked: Input<'hedge/compare'>;
  horizons: readonly Horizon[];
  currency: string;
}>();
const comparison = useQuery('hedge/compare', () => props.asked);

const errorColumns = (
  kind: 'withSurfaceMoves' | 'inModel',
  label: (symbol: string) => string,
): Column<MethodComparison>[] =>
  props.horizons.map((horizon, h) => ({
    label: label(horizon.label),
    value: (row) => row[kind][h] ?? null,
    format: whole,
    unit: props.currency,
    tone: () => (kind === 'inModel' ? 'muted' : undefined),
  }));
const columns = computed((): Column<MethodComparison>[] => [
  { label: 'Method', value: (row) => row.name },
  { label: 'Option legs', value: (row) => row.legs, format: whole },
  { label: 'Spread and fees', value: (row) => row.tradingCost, format: whole, unit: props.currency },
  ...errorColumns('withSurfaceMoves', (symbol) => `Error at ${symbol}`),
  ...errorColumns('inModel', (symbol) => `Still vols, ${symbol}`),
]);

const chart = computed((): ChartOption => {
  const hedged = comparison.data?.slice(0, -1) ?? [];
  return {
    xAxis: {
      type: 'category',
      data: hedged.map((row) => row.name),
      axisLabel: { interval: 0, width: 110, overflow: 'break', lineHeight: 14 },
    },
    yAxis: { ...valueAxis(`Typical error, ${props.currency}`), scale: false },
    series: props.horizons.map((horizon, h) => ({
      type: 'bar',
      name: horizonName(horizon),
      barMaxWidth: 36,
      data: hedged.map((row) => row.withSurfaceMoves[h]),
    })),
  };
});
</script>

<template>
  <CallStatus :of="comparison" :label="comparison.data ? undefined : 'Comparing the methods'" />
  <ResultBox v-if="comparison.data" :stale="comparison.isStale">
    <DataTable
      title="Methods side by side"
      :note="`Modelled, in ${currency}`"
      :columns="columns"
      :rows="comparison.data"
    >
      <template #footer>
        Error is the root mean squared P&amp;L before costs in the risk model, as in the tiles. “Still vols”
        is the paper’s world, where the pricing model is true. Pinned and held legs are left out.
      </template>
    </DataTable>
    <ChartPanel title="Typical error by method" :option="chart" />
  </ResultBox>
</template>
