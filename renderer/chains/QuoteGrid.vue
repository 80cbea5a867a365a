<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { formatAmount, formatNumber } from '#core/format.ts';
import type { QuoteView, SeriesView } from '#core/market/chain-view.ts';
import type { OptionType } from '#core/units.ts';
import DataTable from '../components/DataTable.vue';
import type { Column } from '../components/table.ts';
import { FAULTS, seriesKey, type Summary } from './labels.ts';

interface StrikeRow extends Partial<Record<OptionType, QuoteView>> {
  readonly strike: number;
}

interface Field {
  readonly name: string;
  readonly value: (quote: QuoteView) => number | string | null;
  readonly digits?: number;
  /** The data for which it is shown without asking for all columns. */
  readonly brief?: 'any' | 'quotes' | 'marks';
  readonly hint?: string;
}

/** Outward from the strike on the put side. */
const FIELDS: readonly Field[] = [
  { name: 'bid', value: ({ bid }) => bid, digits: 2, brief: 'quotes' },
  { name: 'ask', value: ({ ask }) => ask, digits: 2, brief: 'quotes' },
  {
    name: 'mark',
    value: ({ mark }) => mark,
    digits: 2,
    brief: 'marks',
    hint: 'The mid, or the exchange’s settlement or mark price',
  },
  {
    name: 'IV%',
    value: ({ impliedVol }) => impliedVol && 100 * impliedVol,
    digits: 1,
    brief: 'any',
    hint: 'The implied vol of the mark',
  },
  {
    name: 'volume',
    value: ({ volume }) => volume,
    digits: 0,
    brief: 'marks',
    hint: 'Contracts traded that day',
  },
  {
    name: 'OI',
    value: ({ openInterest }) => openInterest,
    digits: 0,
    brief: 'any',
    hint: 'Open interest, in contracts',
  },
  {
    name: 'fault',
    value: ({ fault }) => (fault ? FAULTS[fault] : ''),
    hint: 'Why a hedge will not use this quote',
  },
];

const props = defineProps<{ view: SeriesView; summary: Summary; height: string }>();
const allColumns = defineModel<boolean>('allColumns', { required: true });
const table = useTemplateRef<{ scrollToRow: (index: number) => void }>('table');

const rows = computed(() => {
  const byStrike = new Map<number, StrikeRow>();
  for (const quote of props.view.quotes)
    byStrike.set(quote.strike, { ...byStrike.get(quote.strike), strike: quote.strike, [quote.type]: quote });
  return [...byStrike.values()];
});
const atTheMoney = computed(() => {
  const distances = rows.value.map(({ strike }) => Math.abs(strike - props.view.forward));
  return distances.indexOf(Math.min(...distances));
});

function column(type: OptionType, { name, value, digits, hint }: Field): Column<StrikeRow> {
  return {
    label: `${type === 'call' ? 'Call' : 'Put'} ${name}`,
    hint,
    value: (row) => (row[type] ? value(row[type]) : null),
    format:
      digits === undefined
        ? undefined
        : (figure) => formatNumber(figure, digits, digits === 2 && props.view.forward < 5 ? 5 : digits),
    tone: (row) =>
      [
        (type === 'call') === row.strike < props.view.forward ? 'in-the-money' : '',
        row[type]?.usable ? '' : 'muted unusable',
      ].join(' '),
  };
}

const columns = computed((): Column<StrikeRow>[] => {
  const data = props.summary.basis === 'quotes' ? 'quotes' : 'marks';
  const fields = FIELDS.filter(({ brief }) => allColumns.value || brief === 'any' || brief === data);
  // Calls mirror puts, except that a bid is always to the left of its ask.
  const isQuote = ({ brief }: Field): boolean => brief === 'quotes';
  const mirrored = [...fields.filter((field) => !isQuote(field)).reverse(), ...fields.filter(isQuote)];
  return [
    ...mirrored.map((field) => column('call', field)),
    { label: 'Strike', value: ({ strike }) => strike, format: formatAmount, tone: () => 'strike' },
    ...fields.map((field) => column('put', field)),
  ];
});

watch(
  () => [table.value, props.summary.snapshotId, seriesKey(props.view)].map(String).join(),
  () => requestAnimationFrame(() => table.value?.scrollToRow(atTheMoney.value)),
  { flush: 'post' },
);
</script>

<template>
  <DataTable
    ref="table"
    class="grid"
    :title="`${seriesKey(view)} quotes`"
    :note="`in ${summary.terms.currency}`"
    :columns="columns"
    :rows="rows"
    :max-height="height"
    :row-class="(row) => (row === rows[atTheMoney] ? 'selected' : undefined)"
  >
    <template #actions>
      <label class="check small muted"><input v-model="allColumns" type="checkbox" />All columns</label>
    </template>
    <template #footer>
      Shaded: in the money. <i>Grey italics</i>:
      {{
        summary.basis === 'quotes'
          ? 'not usable in a hedge; “All columns” says why.'
          : 'untraded or off the market, so not usable in a hedge.'
      }}
    </template>
  </DataTable>
</template>

<style scoped>
/* Fixed, so that columns keep their width as rows scroll in and out. */
.grid :deep(table) {
  table-layout: fixed;
}
.grid :deep(:is(th, td)) {
  padding-inline: 0 8px;
}
.grid :deep(th) {
  height: 34px;
  line-height: 1.15;
  white-space: normal;
  /* One word a line, so that the side sits above the field. */
  word-spacing: 100vw;
}
.grid :deep(:is(th, td):not(.figure)) {
  width: 124px;
  padding-left: 12px;
}
.grid :deep(tr:not(.selected) .in-the-money) {
  background: var(--raised);
}
.grid :deep(.unusable) {
  font-style: italic;
}
.grid :deep(.strike) {
  border-inline: 1px solid var(--line);
  font-weight: 650;
}
</style>
