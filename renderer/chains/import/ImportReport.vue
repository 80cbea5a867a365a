<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatAmount, formatCount, formatNumber } from '#core/format.ts';
import type { SkippedRow } from '#core/import/3-rows/skipped.ts';
import type { ImportedSnapshot, ImportReport } from '#electron/desk/import/import-files.ts';
import DataTable from '../../components/DataTable.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import type { Column } from '../../components/table.ts';
import WarningList from '../../components/WarningList.vue';

const props = defineProps<{ report: ImportReport }>();
const isOpen = ref(false);

const total = (counts: readonly number[]): number => counts.reduce((sum, count) => sum + count, 0);
const leftOut = computed(() => total(props.report.skippedCounts.map(({ count }) => count)));
const causes = computed(() =>
  props.report.skippedCounts
    .map(({ count, description }) => `${formatNumber(count, 0)} ${description}`)
    .join(', '),
);
const hasFaults = computed(
  () =>
    props.report.strays.length > 0 ||
    props.report.skippedCounts.some(({ cause }) => cause === 'unreadable' || cause === 'conflicting'),
);

const headline = computed(() => {
  const { snapshots, strays } = props.report;
  const names = [...new Set(snapshots.map(({ underlying }) => underlying))].join(', ');
  const dates = [...new Set(snapshots.map(({ date }) => date))].sort();
  const days =
    dates.length === 1 ? `on ${dates[0]}` : `on ${dates.length} days, ${dates[0]} to ${dates.at(-1)}`;
  const quotes = formatCount(total(snapshots.map(({ quoteCount }) => quoteCount)), 'quote');
  const isAdded = snapshots.some(({ isNew, replaces }) => isNew || replaces !== null);
  return [
    isAdded
      ? `Imported ${names} ${days}: ${quotes}.`
      : `${names} ${days} was already stored; nothing was added.`,
    snapshots.some(({ replaces, wasDated }) => replaces !== null && !wasDated)
      ? 'Joined with what was stored for that day.'
      : '',
    leftOut.value > 0 ? `Rows left out: ${causes.value}.` : '',
    strays.length > 0 ? `${formatCount(strays.length, 'file')} left out.` : '',
  ]
    .filter(Boolean)
    .join(' ');
});

const SNAPSHOT_COLUMNS: Column<ImportedSnapshot>[] = [
  { label: 'Underlying', value: (row) => row.underlying },
  { label: 'Date', value: (row) => row.date },
  {
    label: 'Spot',
    value: (row) => row.spot,
    format: (spot, row) => `${formatNumber(spot)}${row.spotSource === 'parity' ? ' inferred' : ''}`,
  },
  { label: 'Quotes', value: (row) => row.quoteCount, format: formatAmount },
  { label: 'Read as', value: (row) => [...new Set(row.sources.map(({ layout }) => layout))].join(', ') },
  {
    label: 'Status',
    value: (row) =>
      row.wasDated
        ? `was ${row.wasDated}`
        : row.replaces !== null
          ? 'joined'
          : row.isNew
            ? 'new'
            : 'already stored',
  },
];
const SKIPPED_COLUMNS: Column<SkippedRow>[] = [
  { label: 'Line', value: (row) => row.line, format: formatAmount },
  { label: 'Why', value: (row) => row.reason },
  { label: 'File', value: (row) => row.file, tone: () => 'muted' },
];
</script>

<template>
  <NoticeBox :kind="hasFaults ? 'warning' : 'info'" class="row summary">
    <span class="grow">{{ headline }}</span>
    <button type="button" class="quiet" :aria-expanded="isOpen" @click="isOpen = !isOpen">Details</button>
    <slot />
  </NoticeBox>
  <WarningList v-if="!isOpen" :warnings="report.notes" />
  <template v-else>
    <!-- A lone chain shows its own warnings below. -->
    <WarningList
      :warnings="report.snapshots.length > 1 ? report.warnings : [...report.strays, ...report.notes]"
    />
    <p v-if="report.unusedColumns.length > 0" class="muted">
      Columns not used: {{ report.unusedColumns.join(', ') }}.
    </p>
    <div class="columns">
      <DataTable title="Imported" :columns="SNAPSHOT_COLUMNS" :rows="report.snapshots" max-height="210px" />
      <DataTable
        title="Rows left out"
        :note="
          report.skipped.length < leftOut
            ? `The first ${formatAmount(report.skipped.length)} of ${formatAmount(leftOut)}`
            : undefined
        "
        :columns="SKIPPED_COLUMNS"
        :rows="report.skipped"
        max-height="210px"
        empty="Every row was read."
      />
    </div>
  </template>
</template>

<style scoped>
.summary {
  padding-block: 3px;
}
.columns {
  align-items: start;
}
</style>
