<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, formatPercent } from '#core/format.ts';
import type { TestedDay } from '#core/tracking/risk/breaches.ts';
import type { UnderlyingRisk } from '#core/tracking/risk/report.ts';
import { useRun } from '../calls/runs.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import NoticeBox from '../components/NoticeBox.vue';
import type { Column } from '../components/table.ts';
import { signed, whole } from '../positions/format.ts';
import { breachChart } from './charts.ts';
import { SPANS, useRiskStore } from './store.ts';
import ResultBox from '../components/ResultBox.vue';

const props = defineProps<{ of: UnderlyingRisk }>();

const store = useRiskStore();
const breaches = useQuery(
  'risk/breaches',
  () => ({
    ...store.selection,
    underlying: props.of.underlying,
    days: store.breachDays,
  }),
  useRun('risk/breaches', 'Breaches'),
);

const chart = computed(() => breaches.data && breachChart(breaches.data, props.of.currency));
const columns = computed((): Column<TestedDay>[] => [
  { label: 'Date', value: (day) => day.date },
  { label: 'Spot, %', value: (day) => day.spotMove * 100, format: (move) => formatNumber(move, 1) },
  { label: `Value at risk, ${props.of.currency}`, value: (day) => day.var99, format: whole },
  { label: `P&L, ${props.of.currency}`, value: (day) => day.pnl, format: signed, tone: () => 'loss' },
]);
</script>

<template>
  <div class="row">
    <div class="grow">
      <CallStatus :of="breaches" label="Testing each stored day" />
      <NoticeBox
        v-if="breaches.data && !breaches.isStale"
        :kind="breaches.data.isTooMany ? 'warning' : 'info'"
      >
        {{ breaches.data.verdict }}
      </NoticeBox>
    </div>
    <select v-model="store.breachDays" aria-label="Days to test">
      <option v-for="span in SPANS" :key="span" :value="span">Last {{ whole(span) }} days</option>
    </select>
  </div>
  <ResultBox v-if="breaches.data?.tested && chart" :stale="breaches.isStale">
    <ChartPanel
      title="Value at risk against the next day"
      note="The positions held on each day, marked on the next, before trades and costs"
      :option="chart"
    />
    <DataTable
      v-if="breaches.data.count > 0"
      title="Breaches"
      :note="`${formatPercent(breaches.data.count / breaches.data.tested)} of days`"
      :columns="columns"
      :rows="breaches.data.days.filter((day) => day.isBreach).reverse()"
    />
  </ResultBox>
  <p class="muted small">Risk model: {{ of.model }}.</p>
</template>
