<script setup lang="ts">
import { computed } from 'vue';
import type { Output } from '#electron/desk/api.ts';
import ChartPanel from '../components/ChartPanel.vue';
import { exposureChart, type TimeAxis } from './charts.ts';
import ErrorsTable from './ErrorsTable.vue';
import type { ErrorsRow } from './rows.ts';

const props = defineProps<{ runs: readonly Output<'simulation/read'>[]; currency: string; time: TimeAxis }>();

/** By date, then strategy, so that like stands beside like. */
const rows = computed((): ErrorsRow[] =>
  props.runs
    .flatMap(({ id, horizons, strategies }) =>
      strategies.flatMap(({ label, errors }) =>
        horizons.map(({ date }, i) => ({ label: `${date}, ${label}, run ${id}`, errors: errors[i] })),
      ),
    )
    .sort((a, b) => a.label.localeCompare(b.label, 'en', { numeric: true })),
);
const savedHedges = computed(() =>
  props.runs.map(({ id, strategies }) => ({ ...strategies[0], label: `Run ${id}` })),
);
</script>

<template>
  <ChartPanel
    title="Exposure of the hedged position"
    note="95th percentile solid, 5th dashed"
    :option="exposureChart(savedHedges, currency, time)"
  />
  <ErrorsTable :unit="currency" title="Runs compared" :note="`Hedge less target, ${currency}`" :rows />
</template>
