<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { formatContract, formatMoney } from '#core/format.ts';
import { positionColumns, type PositionRow, positionRows } from '#core/results/portfolio.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import DataTable from '../components/DataTable.vue';
import { type Column, MUTED, onScreen } from '../components/table.ts';
import GreeksTable from '../positions/GreeksTable.vue';
import { closingLine, type FillLine } from './fill-lines.ts';
import TradeDialog from './TradeDialog.vue';

const props = defineProps<{ view: PortfolioView }>();

const trading = shallowRef<FillLine | null>(null);

const ESTIMATES = {
  modelled: 'modelled from',
  intrinsic: 'intrinsic on the spot of',
  traded: 'as traded by',
};

// Units and futures lead each book, so that a long list of options cannot hide them.
const rankOf = ({ contract }: PositionRow): number =>
  contract === null ? 0 : contract.type === 'future' ? 1 : 2;
const rows = computed(() =>
  positionRows(props.view).sort((a, b) => b.book.localeCompare(a.book) || rankOf(a) - rankOf(b)),
);
const holdsFuture = computed(() => rows.value.some(({ contract }) => contract?.type === 'future'));

const nameOf = ({ contract }: PositionRow): string =>
  contract ? formatContract(contract) : `${props.view.underlying} (units)`;

function sourceOf({ contract, source, estimate, pricedOn, mark }: PositionRow): string {
  const { spotSource } = props.view.marks[props.view.marks.length - 1];
  if (contract === null && spotSource !== 'stated') return `spot (${spotSource})`;
  if (estimate) return `stale, ${ESTIMATES[estimate]} ${pricedOn}`;
  return mark?.doubt ? 'surface: its quote is in doubt' : source;
}

const columns = computed((): Column<PositionRow>[] => [
  ...onScreen(positionColumns(props.view), {
    Lot: MUTED,
    Source: {
      value: sourceOf,
      tone: (row) => (row.estimate ? 'loss' : sourceOf(row).startsWith('surface') ? 'caution' : 'muted'),
    },
  }),
  { label: 'Actions', value: () => null, slot: 'trade', controls: true },
]);
</script>

<template>
  <DataTable
    title="Positions"
    :note="`On ${view.date}`"
    :columns="columns"
    :rows="rows"
    empty="Everything is closed or settled."
  >
    <template #trade="{ row }">
      <button
        type="button"
        class="quiet"
        :aria-label="`Trade the ${row.book}'s ${nameOf(row)}`"
        @click="trading = closingLine(row)"
      >
        Trade…
      </button>
    </template>
    <template #footer>
      Cash, with interest and carry: {{ formatMoney(view.cash, view.currency, 2) }}.
      <template v-if="holdsFuture">A future's value is its gain since its last fill.</template>
    </template>
  </DataTable>
  <TradeDialog v-if="trading" :view="view" :first="trading" @close="trading = null" />
  <GreeksTable
    v-if="rows.length > 0"
    :target="view.targetGreeks"
    :hedge="view.hedgeGreeks"
    :net="view.greeks"
    :currency="view.currency"
  />
</template>
