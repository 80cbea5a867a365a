<script setup lang="ts">
import { computed } from 'vue';
import { formatAmount } from '#core/format.ts';
import { forwardColumns } from '#core/results/chain.ts';
import DataTable from '../components/DataTable.vue';
import { type Column, onScreen } from '../components/table.ts';
import { type Expiry, formatDays, seriesKey, type Summary } from './labels.ts';

const props = defineProps<{ summary: Summary; selected: Expiry }>();
defineEmits<{ edit: [expiry: Expiry] }>();

const doubt = (source: string): string =>
  ['interpolated', 'assumed', 'manual'].includes(source) ? 'caution' : 'muted';

const columns = computed((): Column<Expiry>[] => [
  ...onScreen(forwardColumns(props.summary.terms.currency), {
    Days: { format: formatDays },
    From: { tone: ({ forwardSource }) => doubt(forwardSource) },
    'Rate from': { tone: ({ discountSource }) => doubt(discountSource) },
  }),
  {
    label: 'Usable strikes',
    value: ({ usableStrikes }) => usableStrikes?.map(formatAmount).join(' to ') ?? null,
  },
  { label: 'Override', value: () => null, slot: 'edit', controls: true },
]);
</script>

<template>
  <DataTable
    title="Forwards"
    :columns="columns"
    :rows="summary.expiries"
    max-height="calc(100cqh - 40px)"
    :row-class="(row) => (row === selected ? 'selected' : undefined)"
  >
    <template #edit="{ row }">
      <button type="button" class="quiet" :aria-label="`Edit ${seriesKey(row)}`" @click="$emit('edit', row)">
        Edit
      </button>
    </template>
  </DataTable>
</template>
