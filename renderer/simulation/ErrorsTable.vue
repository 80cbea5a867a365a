<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '#core/format.ts';
import type { ErrorStatistics } from '#core/simulation/result.ts';
import DataTable from '../components/DataTable.vue';
import type { Column } from '../components/table.ts';
import { formatLike } from './figures.ts';
import type { ErrorsRow } from './rows.ts';

const props = defineProps<{ title: string; note: string; rows: readonly ErrorsRow[] }>();

const columns = computed((): Column<ErrorsRow>[] => {
  const amount = formatLike(Math.min(...props.rows.map((row) => row.errors.rmse)));
  const ratio = (value: number | null): string => formatNumber(value);
  const column = (
    key: Exclude<keyof ErrorStatistics, 'histogram'>,
    label: string,
    hint?: string,
    format = amount,
  ): Column<ErrorsRow> => ({
    label,
    hint,
    value: (row) => row.errors[key] ?? null,
    format,
  });
  return [
    { label: 'Hedge', value: (row) => row.label },
    column('rmse', 'RMSE', 'Root mean squared error'),
    column('rmseStandardError', '± s.e.', "The RMSE's standard error from sampling"),
    column('mean', 'Mean'),
    column('mae', 'MAE', 'Mean absolute error'),
    column('p5', '5%', 'One path in twenty ends below this'),
    column('p95', '95%', 'One path in twenty ends above this'),
    column('min', 'Worst'),
    column('max', 'Best'),
    column('skewness', 'Skewness', undefined, ratio),
    column('kurtosis', 'Kurtosis', 'Excess kurtosis: 0 for a normal distribution', ratio),
  ];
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
