<script setup lang="ts">
import { computed } from 'vue';
import { formatAmount } from '#core/format.ts';
import type { Ticket, TicketLeg } from '#core/hedging/ticket.ts';
import { depthExceeded, ticketColumns, ticketTotal } from '#core/results/ticket.ts';
import DataTable from '../components/DataTable.vue';
import { type Column, MUTED, onScreen } from '../components/table.ts';

const props = withDefaults(
  defineProps<{
    ticket: Ticket;
    underlying: string;
    currency: string;
    title?: string;
    note?: string;
    maxHeight?: string;
  }>(),
  {
    title: 'Ticket',
  },
);
const slots = defineSlots<{
  actions?(): unknown;
  quantity?(cell: { leg: TicketLeg }): unknown;
  controls?(cell: { leg: TicketLeg }): unknown;
}>();

const depth = (title: string): Partial<Column<TicketLeg>> => ({
  format: (amount, leg) => `${depthExceeded(leg).includes(title) ? '▲ ' : ''}${formatAmount(amount)}`,
  tone: (leg) => (depthExceeded(leg).includes(title) ? 'caution' : 'muted'),
});

const columns = computed((): Column<TicketLeg>[] => [
  ...onScreen(ticketColumns(props.ticket, props.underlying, props.currency), {
    Side: { tone: (leg) => (leg.quantity > 0 ? 'gain' : 'loss') },
    Quantity: { slot: slots.quantity && 'quantity' },
    Bid: MUTED,
    Ask: MUTED,
    // Scripts read this export by its headers.
    Vol: { ...MUTED, unit: undefined },
    At: { tone: (leg) => (['mark', 'surface', 'forward'].includes(leg.priceSource) ? 'caution' : 'muted') },
    Size: depth('Size'),
    'Open int.': depth('Open int.'),
  }),
  ...(slots.controls ? [{ label: 'Actions', value: () => null, slot: 'controls', controls: true }] : []),
]);
const isThin = computed(() => props.ticket.legs.some((leg) => depthExceeded(leg).length > 0));
</script>

<template>
  <DataTable
    :title="title"
    :note="note"
    :columns="columns"
    :rows="ticket.legs"
    :max-height="maxHeight"
    empty="Nothing to trade."
  >
    <template #actions><slot name="actions" /></template>
    <template #quantity="{ row }"><slot name="quantity" :leg="row" /></template>
    <template #controls="{ row }"><slot name="controls" :leg="row" /></template>
    <template v-if="ticket.legs.length > 0" #footer
      >{{ ticketTotal(ticket, currency) }}{{ isThin ? ' ▲: the order is larger.' : '' }}</template
    >
  </DataTable>
</template>
