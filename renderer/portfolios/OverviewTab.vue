<script setup lang="ts">
import { computed } from 'vue';
import { SIGNED_WHOLE, within } from '#core/results/columns.ts';
import { causeColumns, markColumns } from '#core/results/portfolio.ts';
import type { DayMark } from '#core/tracking/marks/history.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import { type Column, MUTED, onScreen, shown } from '../components/table.ts';
import { bandChart, pnlChart } from './charts.ts';

const props = defineProps<{ view: PortfolioView }>();

const [pnl, band] = [computed(() => pnlChart(props.view)), computed(() => bandChart(props.view))];
const newestFirst = computed(() => props.view.marks.toReversed());

const columns = computed((): Column<DayMark>[] => {
  const { currency } = props.view;
  const totals = onScreen(markColumns(currency, SIGNED_WHOLE), {
    'Net P&L': 'signed',
    Change: 'signed',
    'Not quotes': { tone: (mark) => (mark.source === 'stale' ? 'loss' : 'muted') },
  });
  const causes = within((mark: DayMark) => [mark], causeColumns(currency, SIGNED_WHOLE)).map((column) =>
    shown(column, column[0] === 'Spot' ? { ...MUTED, label: 'From spot' } : MUTED),
  );
  // The causes add up to the change, so they follow it. The chart above shows daily delta.
  return totals.flatMap((column) => (column.label === 'If delta-hedged' ? causes : column));
});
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
