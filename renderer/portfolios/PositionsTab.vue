<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { formatAmount, formatContract, formatMoney, formatPercent } from '#core/format.ts';
import type { Fill } from '#core/tracking/ledger/ledger.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import DataTable from '../components/DataTable.vue';
import type { Column } from '../components/table.ts';
import GreeksTable from '../positions/GreeksTable.vue';
import { capitalised, cents, price, whole } from '../positions/format.ts';
import { closingLine, type FillLine } from './fill-lines.ts';
import TradeDialog from './TradeDialog.vue';

const props = defineProps<{ view: PortfolioView }>();

const trading = shallowRef<FillLine | null>(null);

interface Row extends Pick<Fill, 'book' | 'contract' | 'quantity'> {
  price: number;
  vol: number | null;
  source: string;
  value: number;
}

const ESTIMATES = {
  modelled: 'modelled from',
  intrinsic: 'intrinsic on the spot of',
  traded: 'as traded by',
};

const rows = computed((): Row[] => {
  const { positions, units, spot, marks } = props.view;
  const contracts = positions
    .map((one) => ({
      ...one,
      vol: one.contract.type === 'future' ? null : (one.mark?.vol ?? null),
      source: one.estimate
        ? `stale, ${ESTIMATES[one.estimate]} ${one.pricedOn}`
        : one.mark?.doubt
          ? 'surface: its quote is in doubt'
          : one.source,
    }))
    .sort(
      (a, b) =>
        (a.vol === null ? 0 : 1) - (b.vol === null ? 0 : 1) ||
        b.contract.expiresAt - a.contract.expiresAt ||
        (a.contract.strike ?? 0) - (b.contract.strike ?? 0),
    );
  const { spotSource } = marks[marks.length - 1];
  const source = spotSource === 'stated' ? 'spot' : `spot (${spotSource})`;
  return (['target', 'hedge'] as const).flatMap((book) => {
    const quantity = units[book];
    const held = { book, contract: null, quantity, price: spot, vol: null, source, value: quantity * spot };
    return [...(quantity === 0 ? [] : [held]), ...contracts.filter((one) => one.book === book)];
  });
});
const holdsFuture = computed(() => rows.value.some(({ contract }) => contract?.type === 'future'));

const nameOf = ({ contract }: Row): string =>
  contract ? formatContract(contract) : `${props.view.underlying} (units)`;

const columns = computed((): Column<Row>[] => [
  { label: 'Book', value: (row) => capitalised(row.book) },
  { label: 'Quantity', value: (row) => row.quantity, format: formatAmount },
  { label: 'Contract', value: nameOf },
  {
    label: 'Lot',
    value: (row) => row.contract?.multiplier ?? null,
    format: formatAmount,
    tone: () => 'muted',
  },
  { label: 'Mark', value: (row) => row.price, format: price },
  { label: 'Vol', value: (row) => row.vol, format: (vol) => formatPercent(vol) },
  {
    label: 'Source',
    value: (row) => row.source,
    tone: ({ source }) =>
      source.startsWith('stale') ? 'loss' : source.startsWith('surface') ? 'caution' : 'muted',
  },
  { label: `Value, ${props.view.currency}`, value: (row) => cents(row.value), format: whole },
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
