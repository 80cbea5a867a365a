<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatAmount, formatCount, formatNumber, formatSigned } from '#core/format.ts';
import type { HedgeOutcome, MethodResult } from '#core/backtest/summary.ts';
import type { Output } from '#electron/desk/api.ts';
import { type ChartOption, dateAxis, valueAxis } from '../components/chart.ts';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import type { Column } from '../components/table.ts';
import HedgeDialog from './HedgeDialog.vue';
import { methodColour, SHOWN_AT_FIRST } from './methods.ts';

const props = defineProps<{ backtest: Output<'backtest/read'> }>();
const opened = ref<number | null>(null);

const two = (value: number | null): string => formatNumber(value);
const signedTwo = (value: number | null): string => formatSigned(value);
const costs = computed(() => `${props.backtest.rule.costs ? 'after' : 'before'} costs`);

const methodColumns = computed((): Column<MethodResult>[] => {
  const delta = props.backtest.methods.find(({ method }) => method === 'delta')?.rmse;
  return [
    { label: 'Method', value: (one) => one.name },
    {
      label: 'RMSE before costs',
      hint: 'Root mean squared P&L',
      value: (one) => one.rmseWithoutCosts,
      format: two,
    },
    { label: 'RMSE after costs', value: (one) => one.rmseWithCosts, format: two },
    {
      label: '× daily delta',
      hint: `RMSE as a multiple of daily delta's, ${costs.value}`,
      value: (one) => (delta ? one.rmse / delta : null),
      format: two,
    },
    { label: 'Mean', hint: costs.value, value: (one) => one.mean, format: signedTwo },
    { label: 'Worst', hint: costs.value, value: (one) => one.worst, format: signedTwo },
    { label: 'Mean cost', value: (one) => one.meanCost, format: two },
    { label: 'Option legs', value: (one) => one.meanLegs, format: (legs) => formatNumber(legs, 1) },
  ];
});

type Strike = Output<'backtest/read'>['byMoneyness'][number];
const strikeColumns = computed((): Column<Strike>[] => [
  { label: 'Strike, × forward', value: (one) => String(one.moneyness) },
  { label: 'Hedges', value: (one) => one.count, format: formatAmount },
  ...props.backtest.methods.map(({ method, name }) => ({
    label: name,
    value: (one: Strike) => one.rmse[method],
    format: two,
  })),
]);

const hedgeColumns = computed((): Column<HedgeOutcome>[] => [
  { label: 'Opened', value: (one) => one.date, slot: 'open' },
  { label: 'Until', value: (one) => one.until },
  { label: 'Target', value: (one) => `${one.expiry} ${formatAmount(one.strike)} ${one.type}` },
  { label: 'Spot, %', value: (one) => one.spotReturn * 100, format: (move) => formatSigned(move, 1) },
  ...props.backtest.methods.map(({ method, name }) => ({
    label: name,
    value: (one: HedgeOutcome) => one.errors[method],
    format: signedTwo,
  })),
]);

function scatter(xAxis: object, x: (hedge: HedgeOutcome) => number | string): ChartOption {
  const { methods, hedges } = props.backtest;
  return {
    xAxis,
    yAxis: valueAxis('P&L, % of premium'),
    tooltip: { trigger: 'item' },
    legend: {
      selected: Object.fromEntries(
        methods.map(({ method, name }) => [name, SHOWN_AT_FIRST.includes(method)]),
      ),
      itemWidth: 8,
    },
    series: methods
      .toSorted(
        (a, b) => Number(SHOWN_AT_FIRST.includes(b.method)) - Number(SHOWN_AT_FIRST.includes(a.method)),
      )
      .map(({ method, name }) => ({
        type: 'scatter',
        name,
        color: methodColour(method),
        symbolSize: 4,
        data: hedges.map((hedge) => [x(hedge), hedge.errors[method]]),
      })),
  };
}
const charts = computed(() => [
  { title: 'By opening date', option: scatter(dateAxis(), (hedge) => hedge.date) },
  {
    title: 'By move in spot',
    option: scatter(valueAxis('Move in spot, %'), (hedge) => hedge.spotReturn * 100),
  },
]);
</script>

<template>
  <DataTable
    title="Errors by method"
    note="In percent of the target's premium"
    :columns="methodColumns"
    :rows="backtest.methods"
  >
    <template #footer>
      <p v-for="note in backtest.notes" :key="note">{{ note }}</p>
      <details v-if="backtest.skippedCount > 0">
        <summary>{{ formatCount(backtest.skippedCount, 'hedge was', 'hedges were') }} skipped</summary>
        <p v-for="{ reason, count } in backtest.skipped" :key="reason">{{ count }} × {{ reason }}</p>
      </details>
    </template>
  </DataTable>
  <div class="columns">
    <ChartPanel
      v-for="chart in charts"
      :key="chart.title"
      v-bind="chart"
      note="Click a point to open that hedge"
      @pick="opened = $event.dataIndex"
    />
  </div>
  <DataTable
    title="RMSE by strike"
    :note="`In percent of premium, ${costs}`"
    :columns="strikeColumns"
    :rows="backtest.byMoneyness"
  />
  <DataTable
    title="Each hedge"
    :note="`P&L in percent of premium, ${costs}`"
    :columns="hedgeColumns"
    :rows="backtest.hedges"
  >
    <template #open="{ row }">
      <button type="button" class="link" @click="opened = backtest.hedges.indexOf(row)">
        {{ row.date }}
      </button>
    </template>
  </DataTable>
  <HedgeDialog v-if="opened !== null" :backtest="backtest" :index="opened" @close="opened = null" />
</template>

<style scoped>
button.link {
  padding: 0;
  border: 0;
  background: none;
  color: var(--accent);
  text-decoration: underline;
}
</style>
