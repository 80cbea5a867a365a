<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatNumber, formatPercent } from '#core/format.ts';
import { FORWARD_SOURCES, SOURCE_HASH_NOTE } from '#core/results/chain.ts';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import StatRow, { type Stat } from '../components/StatRow.vue';
import type { Column } from '../components/table.ts';
import TabStrip from '../components/TabStrip.vue';
import WarningList from '../components/WarningList.vue';
import { termChart } from './charts.ts';
import ForwardsTable from './ForwardsTable.vue';
import {
  type Expiry,
  formatFitError,
  formatParams,
  MODELS,
  SPOT_SOURCES,
  type Summary,
  TABS,
} from './labels.ts';
import SeriesPanel from './SeriesPanel.vue';

const FLAG_COLUMNS: Column<Summary['flags'][number]>[] = [
  { label: 'Expiry', value: ({ expiry }) => expiry },
  { label: 'Root', value: ({ root }) => root },
  { label: 'Kind', value: ({ kind }) => kind },
  { label: 'Finding', value: ({ message }) => message },
];

const SOURCE_COLUMNS: Column<Summary['sources'][number]>[] = [
  { label: 'File', value: ({ name }) => name },
  { label: 'Layout', value: ({ layout }) => layout },
  { label: 'SHA-256', value: ({ sha256 }) => sha256, tone: () => 'muted' },
];

const props = defineProps<{ summary: Summary; expiry: Expiry }>();
defineEmits<{ edit: [expiry: Expiry] }>();

const tab = defineModel<(typeof TABS)[number]>('tab', { required: true });

const stats = computed((): Stat[] => {
  const { spot, spotSource, terms, expiries, calibrations, flags } = props.summary;
  const { expiry, forward, forwardSource, rate } = props.expiry;
  const total = (field: 'usableCount' | 'quoteCount'): string =>
    formatNumber(
      expiries.reduce((sum, one) => sum + one[field], 0),
      0,
    );
  return [
    {
      label: `Spot, ${terms.currency}`,
      value: formatNumber(spot),
      note: SPOT_SOURCES[spotSource],
      tone: spotSource === 'stated' ? undefined : 'caution',
    },
    {
      label: `Forward, ${expiry}`,
      value: formatNumber(forward),
      note: `${forwardSource === 'manual' ? '' : 'from '}${FORWARD_SOURCES[forwardSource]}; rate ${formatPercent(rate, 2)}`,
      tone: forwardSource === 'manual' || forwardSource === 'interpolated' ? 'caution' : undefined,
    },
    {
      label: 'Usable quotes',
      value: `${total('usableCount')} of ${total('quoteCount')}`,
      note: formatCount(flags.length, 'arbitrage flag'),
    },
    ...MODELS.map(({ kind, name }) => ({
      label: `${name} fit, RMS error`,
      value: formatFitError(calibrations[kind]?.rmsVolError ?? null),
      note: calibrations[kind] ? formatParams(calibrations[kind]) : undefined,
    })),
  ];
});
</script>

<template>
  <WarningList :warnings="summary.warnings" />
  <StatRow :stats="stats" />
  <TabStrip v-model="tab" :tabs="TABS" label="Views of the chain" />
  <div class="view" role="tabpanel" :aria-label="tab">
    <SeriesPanel v-if="tab === 'Quotes'" :summary="summary" :expiry="expiry" />
    <ChartPanel
      v-else-if="tab === 'Term structure'"
      title="Term structure"
      :option="termChart(summary.expiries, expiry)"
      height="calc(100cqh - 40px)"
    />
    <ForwardsTable
      v-else-if="tab === 'Forwards'"
      :summary="summary"
      :selected="expiry"
      @edit="$emit('edit', $event)"
    />
    <DataTable
      v-else-if="tab === 'Arbitrage'"
      title="Arbitrage flags"
      note="What is left after crossing the spreads. It nearly always means a stale quote."
      :columns="FLAG_COLUMNS"
      :rows="summary.flags"
      max-height="calc(100cqh - 40px)"
      empty="No butterfly or calendar arbitrage in these quotes, or in the smiles fitted to them."
    />
    <DataTable
      v-else
      title="Source files"
      :note="SOURCE_HASH_NOTE"
      :columns="SOURCE_COLUMNS"
      :rows="summary.sources"
      max-height="calc(100cqh - 40px)"
      empty="None: Spandesk generated this chain. It is not market data."
    />
  </div>
</template>

<style scoped>
.view {
  container-type: size;
  /* Takes the height that the screen has left; the views size themselves by it. */
  flex: 1 0 320px;
}
</style>
