<script setup lang="ts">
import { computed } from 'vue';
import { inUnit } from '#core/results/columns.ts';
import { statisticsColumns } from '#core/results/simulation.ts';
import DataTable from '../components/DataTable.vue';
import { onScreen } from '../components/table.ts';
import { styleLike } from './figures.ts';
import type { ErrorsRow } from './rows.ts';

const props = defineProps<{ title: string; note: string; unit: string; rows: readonly ErrorsRow[] }>();

const columns = computed(() => {
  const style = styleLike(Math.min(...props.rows.map((row) => row.errors.rmse)));
  // Skew and kurtosis, which have a style of their own, are pure numbers.
  const figures = statisticsColumns(style).flatMap((column) =>
    column[1] === style ? inUnit(props.unit, [column]) : [column],
  );
  return onScreen<ErrorsRow>([['Hedge', 'text', (row) => row.label], ...figures]);
});
</script>

<template>
  <DataTable
    :title
    :note
    :columns
    :rows
    max-height="620px"
    :row-class="(row) => (row.printed ? 'muted' : undefined)"
  >
    <template #actions><slot name="actions" /></template>
  </DataTable>
</template>
