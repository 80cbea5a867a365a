<script setup lang="ts">
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import { formatCount, formatNumber } from '#core/format.ts';
import { EXPOSURE_COLUMNS, LOSS_SHARES } from '#core/results/risk.ts';
import type { RiskReport, UnderlyingRisk } from '#core/tracking/risk/report.ts';
import { useQuery } from '../calls/use-call.ts';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { type Column, onScreen } from '../components/table.ts';
import { vegaChart } from './charts.ts';
import { useRiskStore } from './store.ts';
import { openedIn, treeOf, type TreeRow } from './tree.ts';
import ResultBox from '../components/ResultBox.vue';

const props = defineProps<{ report: RiskReport; shown: UnderlyingRisk }>();

const store = useRiskStore();
const { toggled } = store;
const opened = computed(() => openedIn(props.report, toggled));
const legs = useQuery('risk/legs', () =>
  opened.value.length > 0 ? { ...store.selection, ids: opened.value } : null,
);
const rows = computed(() => treeOf(props.report, legs.data ?? {}, toggled));

function toggle(key: string): void {
  if (!toggled.delete(key)) toggled.add(key);
}

/** A figure that a level of the tree does not have is blank. */
const figure = (column: Column<TreeRow>): Column<TreeRow> => ({
  ...column,
  format: (amount, row) => (amount === null ? '' : column.format!(amount, row)),
});
const columns: Column<TreeRow>[] = [
  { label: 'Position', value: (row) => row.key, slot: 'name' },
  { label: 'In', value: (row) => row.currency, tone: () => 'muted' },
  ...onScreen<TreeRow>([...EXPOSURE_COLUMNS, ...LOSS_SHARES]).map(figure),
];

const note = computed(() => {
  const surface = props.report.underlyings.reduce((sum, one) => sum + one.surfaceMarks, 0);
  return [
    'Largest share of the shortfall first',
    surface > 0 && `${formatCount(surface, 'leg')} marked from the surface`,
    props.report.currencies.some((total) => total.underlyings.length > 1) &&
      'losses are added across underlyings with no offset',
  ]
    .filter(Boolean)
    .join(' · ');
});

const byExpiry = computed(() => {
  const bars = props.shown.vegaByExpiry.map(({ expiry, vega }) => [expiry, vega] as const);
  return vegaChart('Expiry', bars, props.shown.currency);
});
const byStrike = computed(() => {
  const bars = props.shown.vegaByStrikeBand.map(
    ({ strike, vega }) => [formatNumber(strike, 0, 4), vega] as const,
  );
  return vegaChart('Strike', bars, props.shown.currency);
});
</script>

<template>
  <NoticeBox v-if="legs.error" kind="error">{{ legs.error }}</NoticeBox>
  <ResultBox :stale="opened.length > 0 && legs.isStale">
    <DataTable
      title="Positions"
      :note="note"
      :columns="columns"
      :rows="rows"
      :row-class="(row) => (row.level === 'currency' || row.level === 'underlying' ? 'total' : undefined)"
      max-height="max(210px, 70vh - 290px)"
    >
      <template #name="{ row }">
        <span class="line" :class="row.level">
          <button
            v-if="row.isOpen !== undefined"
            type="button"
            class="quiet"
            :aria-expanded="row.isOpen"
            :aria-label="`Parts of ${row.name}`"
            @click="toggle(row.key)"
          >
            {{ row.isOpen ? '▾' : '▸' }}
          </button>
          <RouterLink v-if="row.portfolioId" :to="`/portfolios/${row.portfolioId}`" :title="row.name">
            {{ row.name }}
          </RouterLink>
          <template v-else>{{ row.name }}</template>
          <span v-if="row.synthetic" class="tag caution">Synthetic</span>
          <span v-if="row.leg" class="muted">at {{ formatNumber(row.leg.price) }}</span>
          <span v-if="row.leg?.book === 'target'" class="tag">target</span>
          <span v-if="row.leg?.source === 'surface'" class="tag caution" title="Not from its own quote">
            surface
          </span>
        </span>
      </template>
    </DataTable>
  </ResultBox>
  <div class="columns">
    <ChartPanel title="Vega by expiry" :note="shown.underlying" :option="byExpiry" />
    <ChartPanel
      title="Vega by strike"
      :note="`${shown.underlying}, to the nearest ${formatNumber(shown.strikeBand, 0, 4)}`"
      :option="byStrike"
    />
  </div>
</template>

<style scoped>
.line {
  display: flex;
  align-items: center;
  gap: 6px;
}
.line > button.quiet {
  width: 20px;
  margin-inline: -4px;
  padding: 0;
}
.portfolio {
  padding-left: 14px;
}
.leg {
  padding-left: 40px;
}
a {
  max-width: 20vw;
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
