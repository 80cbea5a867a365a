<script setup lang="ts">
import { computed, ref } from 'vue';
import type { HedgeOutcome } from '#core/backtest/outcome.ts';
import { formatCount } from '#core/format.ts';
import {
  errorColumns,
  FIT_BAND_HELD,
  groupColumns,
  HEDGE_TERMS,
  MONEYNESS,
  UNITS,
  YEAR,
} from '#core/results/backtest.ts';
import { only } from '#core/results/columns.ts';
import type { Output } from '#electron/desk/api.ts';
import { type ChartOption, dateAxis, valueAxis } from '../components/chart.ts';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import StatRow from '../components/StatRow.vue';
import { onScreen } from '../components/table.ts';
import { keptChoice } from '../stores/kept.ts';
import { errorsByMethod } from './columns.ts';
import { headlineOf } from './headline.ts';
import HedgeDialog from './HedgeDialog.vue';
import { inReadingOrder, legendOf, methodColour } from './methods.ts';

const props = defineProps<{ backtest: Output<'backtest/read'> }>();
const unitKey = keptChoice('backtest-unit', ['bp', 'percent']);
const opened = ref<number | null>(null);

const unit = computed(() => UNITS[unitKey.value]);
const methods = computed(() => inReadingOrder(props.backtest.methods));
const variant = computed(() => `backtest ${props.backtest.id} ${unitKey.value}`);
const costs = computed(() => `${props.backtest.rule.costs ? 'after' : 'before'} costs`);
const inUnits = computed(() => `${unit.value.name}, ${costs.value}`);

const columns = computed(() => {
  const hasBands = methods.value.some(({ band }) => band);
  const groups = [...groupColumns(methods.value, unit.value), ...only(hasBands, FIT_BAND_HELD)];
  return {
    methods: errorsByMethod(methods.value, unit.value, costs.value),
    years: onScreen<(typeof props.backtest.byYear)[number]>([YEAR, ...groups]),
    strikes: onScreen<(typeof props.backtest.byMoneyness)[number]>([MONEYNESS, ...groups]),
    hedges: onScreen([...HEDGE_TERMS, ...errorColumns(methods.value, unit.value)], {
      Opened: { slot: 'open' },
    }),
  };
});

function scatter(xAxis: object, x: (hedge: HedgeOutcome) => number): ChartOption {
  const { hedges } = props.backtest;
  const xs = hedges.map(x);
  return {
    xAxis,
    yAxis: valueAxis(`P&L, ${unit.value.name}`),
    tooltip: { trigger: 'item' },
    legend: { ...legendOf(methods.value), itemWidth: 8 },
    series: methods.value.map(({ method, name }, i) => ({
      type: 'scatter',
      name,
      color: methodColour(method),
      symbolSize: hedges.length > 2000 ? 2.5 : 4,
      large: true,
      progressive: 0,
      // The tighter clouds are drawn over the wider ones.
      z: 20 - i,
      data: hedges.map((hedge, place) => [xs[place], unit.value.of(hedge, hedge.errors[method])]),
    })),
  };
}
const charts = computed(() => [
  { title: 'By opening date', option: scatter(dateAxis(), (hedge) => Date.parse(hedge.date)) },
  {
    title: 'By move in spot',
    option: scatter(valueAxis('Move in spot, %'), (hedge) => hedge.spotReturn * 100),
  },
]);
</script>

<template>
  <StatRow :stats="headlineOf(backtest)" />
  <DataTable title="Errors by method" :columns="columns.methods" :variant="variant" :rows="methods">
    <template #actions>
      <select v-model="unitKey" aria-label="Unit">
        <option v-for="({ name }, key) in UNITS" :key="key" :value="key">In {{ name }}</option>
      </select>
    </template>
    <template #footer>
      <p v-for="note in backtest.notes" :key="note">{{ note }}</p>
      <details v-if="backtest.skippedCount > 0">
        <summary>{{ formatCount(backtest.skippedCount, 'hedge was', 'hedges were') }} skipped</summary>
        <p v-for="{ reason, count } in backtest.skipped" :key="reason">{{ count }} × {{ reason }}</p>
      </details>
    </template>
  </DataTable>
  <DataTable
    v-if="backtest.byYear.length > 1"
    title="RMSE by year"
    :note="`In ${inUnits}`"
    :columns="columns.years"
    :variant="variant"
    :rows="backtest.byYear"
  />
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
    :note="`In ${inUnits}`"
    :columns="columns.strikes"
    :variant="variant"
    :rows="backtest.byMoneyness"
  />
  <DataTable
    title="Each hedge"
    :note="`Short ${backtest.rule.type}s; P&L in ${inUnits}`"
    :columns="columns.hedges"
    :variant="variant"
    :rows="backtest.hedges"
  >
    <template #open="{ row }">
      <button type="button" class="link" @click="opened = backtest.hedges.indexOf(row)">
        {{ row.date }}
      </button>
    </template>
  </DataTable>
  <HedgeDialog
    v-if="opened !== null"
    :backtest="backtest"
    :index="opened"
    :unit="unit"
    @close="opened = null"
  />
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
