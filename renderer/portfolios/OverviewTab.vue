<script setup lang="ts">
import { computed } from 'vue';
import type { DayMark } from '#core/tracking/marks/history.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import { type Column, toneOf } from '../components/table.ts';
import { cents, price, signed } from '../positions/format.ts';
import { bandChart, pnlChart } from './charts.ts';

const props = defineProps<{ view: PortfolioView }>();

const [pnl, band] = [computed(() => pnlChart(props.view)), computed(() => bandChart(props.view))];
const newestFirst = computed(() => props.view.marks.toReversed());

const money = (label: string, value: (mark: DayMark) => number, hint?: string): Column<DayMark> => ({
  label,
  hint,
  format: signed,
  value: (mark) => cents(value(mark)),
});
const toned = (column: Column<DayMark>): Column<DayMark> => ({
  ...column,
  tone: (mark) => toneOf(Number(column.value(mark))),
});
const part = (label: string, key: keyof DayMark['explained'], hint: string): Column<DayMark> => ({
  ...money(label, (mark) => mark.explained[key], hint),
  tone: () => 'muted',
});
const columns: Column<DayMark>[] = [
  { label: 'Date', value: (mark) => mark.date },
  { label: 'Spot', value: (mark) => mark.spot, format: price },
  money('Target', (mark) => mark.targetPnl, 'Cumulative'),
  money('Hedge', (mark) => mark.hedgePnl, 'Cumulative, with interest and carry'),
  toned(money('Net', (mark) => mark.pnl, 'Cumulative')),
  toned(money('Day', (mark) => mark.dayPnl, 'Since the mark before: the sum of the next seven columns')),
  part('From spot', 'spot', 'The move in spot, in full'),
  part('Vol', 'vol', "The change in each option's implied vol"),
  part('Time', 'time', 'Time decay'),
  part('Basis', 'basis', 'Forwards, futures and settlement prices moving against spot, and rates'),
  part('Carry', 'carry', 'Interest, and dividends or futures carry'),
  part('Trading', 'trading', "Fills against that day's marks, and fees"),
  part('Residual', 'residual', 'Prices that no vol gives, contracts that no chain prices, and rounding'),
  {
    label: 'Marks',
    value: ({ sources }) =>
      Object.entries(sources)
        .flatMap(([source, count]) => (count > 0 ? [`${count} ${source}`] : []))
        .join(', '),
    tone: (mark) => (mark.source === 'stale' ? 'loss' : 'muted'),
  },
];
</script>

<template>
  <div class="columns">
    <ChartPanel title="Target, hedge and net" :option="pnl" />
    <ChartPanel
      :title="view.bands.length > 0 ? 'Net against its band' : 'Net against daily delta'"
      :note="view.bands.length > 0 ? 'As modelled when the hedge was built' : undefined"
      :option="band"
    />
  </div>
  <DataTable
    title="Marks and P&L explained"
    :note="`In ${view.currency}, newest first`"
    :columns="columns"
    :rows="newestFirst"
  />
</template>
