<script setup lang="ts">
import { computed } from 'vue';
import { gapColumns } from '#core/results/risk.ts';
import type { Stress } from '#core/risk/stress.ts';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import { onScreen } from '../components/table.ts';
import { heatMap } from './charts.ts';

const props = defineProps<{ stress: Stress; currency: string }>();

const scale = computed(
  () => Math.max(1, ...[...props.stress.staticHedge, ...props.stress.deltaHedge].flat().map(Math.abs)) / 2,
);
const maps = computed(() => [
  { title: 'This hedge', note: '', option: heatMap(props.stress, props.stress.staticHedge, scale.value) },
  {
    title: 'Delta hedge',
    note: ', not rebalanced',
    option: heatMap(props.stress, props.stress.deltaHedge, scale.value),
  },
]);

const columns = computed(() =>
  onScreen(gapColumns(props.currency), {
    'This hedge': 'signed',
    'Delta hedge': 'signed',
    Unhedged: 'signed',
  }),
);
</script>

<template>
  <div class="columns">
    <ChartPanel
      v-for="map in maps"
      :key="map.title"
      :title="map.title"
      :note="`Modelled P&L by ${stress.date}, ${currency}${map.note}`"
      :option="map.option"
    />
  </div>
  <DataTable
    title="Overnight gaps"
    :note="`Modelled P&L by tomorrow, in ${currency}, with no extra move in vol`"
    :columns="columns"
    :rows="stress.gaps"
  />
</template>
