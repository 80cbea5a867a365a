<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatAmount, formatCount, formatNumber } from '#core/format.ts';
import type { Input } from '#electron/desk/api.ts';
import type { Limits } from '#electron/reports/basket/basket.ts';
import type { Order } from '#electron/reports/basket/orders.ts';
import { exportFile } from '../calls/export.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import DataTable from '../components/DataTable.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ResultBox from '../components/ResultBox.vue';
import { useStale } from '../components/stale.ts';
import type { Column } from '../components/table.ts';

type Channel = 'basket/planned' | 'basket/recorded';

/** Shows a basket's orders as the file holds them, and what it leaves out. It follows a ticket that is still changing. */
const props = defineProps<{ channel: Channel; of: Input<Channel> }>();
const emit = defineEmits<{ close: [] }>();

const limits = ref<Limits>('ticket');
const basket = useQuery(props.channel, () => ({ ...props.of, limits: limits.value }));
const isTicketStale = useStale();
const isStale = computed(() => isTicketStale.value || basket.isStale);

const RIGHTS: Record<string, string> = { C: 'Call', P: 'Put', FUT: 'Future', STK: 'Shares' };
const COLUMNS: Column<Order>[] = [
  {
    label: 'Side',
    value: (order) => order.Action!,
    tone: (order) => (order.Action === 'BUY' ? 'gain' : 'loss'),
  },
  { label: 'Quantity', value: (order) => order.Quantity!, format: formatAmount },
  { label: 'Symbol', value: (order) => order.TradingClass ?? order.Symbol! },
  {
    label: 'Last trading day',
    value: (order) =>
      String(order.LastTradingDayOrContractMonth ?? '').replace(/(?<=^\d{4}|^\d{6})(?=\d)/g, '-'),
  },
  { label: 'Strike', value: (order) => order.Strike ?? null, format: formatAmount },
  { label: 'Type', value: (order) => RIGHTS[order.Right ?? order.SecType!] },
  { label: 'Limit', value: (order) => order.LmtPrice!, format: (limit) => formatNumber(limit, 2, 4) },
];

function save(): void {
  if (isStale.value || !basket.data) return;
  void exportFile(basket.data.file);
  emit('close');
}
</script>

<template>
  <ModalDialog title="Interactive Brokers basket" width="600px" @close="emit('close')" @submit="save">
    <FormField label="Limit prices">
      <select v-model="limits">
        <option value="ticket">The ticket’s: buy at the ask, sell at the bid</option>
        <option value="mid">The mid</option>
      </select>
    </FormField>
    <CallStatus :of="basket" />
    <ResultBox v-if="basket.data" :stale="isStale">
      <DataTable
        title="Orders"
        :note="`${formatCount(basket.data.orderCount, 'limit order')}, good for the day, to load in TWS BasketTrader`"
        :columns="COLUMNS"
        :rows="basket.data.orders"
        max-height="38vh"
        no-export
      />
      <NoticeBox v-if="basket.data.leftOut.length > 0" kind="warning">
        <strong>{{ formatCount(basket.data.leftOut.length, 'leg is', 'legs are') }} not in the file</strong>
        <ul class="left-out" tabindex="0" aria-label="Legs left out">
          <li v-for="({ leg, reason }, i) in basket.data.leftOut" :key="i">{{ leg }}: {{ reason }}.</li>
        </ul>
      </NoticeBox>
      <ul class="muted">
        <li v-for="note in basket.data.notes" :key="note">{{ note }}</li>
      </ul>
    </ResultBox>
    <p v-if="isTicketStale" class="caution" role="status">
      Waiting for the ticket to match its inputs. If it shows an error or a red box, cancel and mend that.
    </p>
    <template #buttons>
      <button class="primary" :disabled="isStale || !basket.data?.orderCount">Save basket</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
ul {
  padding-left: 18px;
}
.left-out {
  max-height: 200px;
  overflow-y: auto;
}
</style>
