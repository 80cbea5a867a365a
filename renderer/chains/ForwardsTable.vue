<script setup lang="ts">
import { computed } from 'vue';
import { formatAmount, formatNumber } from '#core/format.ts';
import DataTable from '../components/DataTable.vue';
import type { Column } from '../components/table.ts';
import {
  daysLeft,
  DISCOUNT_SOURCES,
  type Expiry,
  formatDays,
  FORWARD_SOURCES,
  seriesKey,
  type Summary,
} from './labels.ts';

const props = defineProps<{ summary: Summary; selected: Expiry }>();
defineEmits<{ edit: [expiry: Expiry] }>();

const decimals =
  (digits: number) =>
  (value: number | null): string =>
    formatNumber(value, digits);
const doubt = (source: string): string =>
  ['interpolated', 'assumed', 'manual'].includes(source) ? 'caution' : 'muted';

const columns = computed((): Column<Expiry>[] => [
  { label: 'Expiry', value: ({ expiry }) => expiry },
  { label: 'Root', value: ({ root }) => root },
  { label: 'Settles', value: ({ settlesAt }) => settlesAt, hint: 'On the opening or the closing prices' },
  { label: 'Days', value: daysLeft, format: formatDays },
  { label: `Forward, ${props.summary.terms.currency}`, value: ({ forward }) => forward, format: decimals(2) },
  {
    label: 'From',
    value: ({ forwardSource }) => FORWARD_SOURCES[forwardSource],
    tone: ({ forwardSource }) => doubt(forwardSource),
  },
  {
    label: 'Discount',
    value: ({ discount }) => discount,
    format: decimals(4),
    hint: 'Today’s value of 1 paid at expiry',
  },
  { label: 'Rate, %', value: ({ rate }) => 100 * rate, format: decimals(2), hint: 'Continuously compounded' },
  {
    label: 'Rate from',
    value: ({ discountSource }) => DISCOUNT_SOURCES[discountSource],
    tone: ({ discountSource }) => doubt(discountSource),
  },
  { label: 'ATM vol, %', value: ({ atmVol }) => atmVol && 100 * atmVol, format: decimals(1) },
  {
    label: 'Usable',
    value: ({ usableCount }) => usableCount,
    format: formatAmount,
    hint: 'Quotes that a hedge may use',
  },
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
