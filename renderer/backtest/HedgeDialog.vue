<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { StaticMethodName } from '#core/backtest/methods.ts';
import type { HedgeFill } from '#core/backtest/records.ts';
import { formatAmount, formatContract, formatMoney, formatNumber, formatSigned } from '#core/format.ts';
import type { Unit } from '#core/results/backtest.ts';
import type { Output } from '#electron/desk/api.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import { type ChartOption, dateAxis, valueAxis } from '../components/chart.ts';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import ModalDialog from '../components/ModalDialog.vue';
import type { Column } from '../components/table.ts';
import { price, whole } from '../positions/format.ts';
import { inReadingOrder, legendOf, methodColour } from './methods.ts';

const props = defineProps<{ backtest: Output<'backtest/read'>; index: number; unit: Unit }>();
const emit = defineEmits<{ close: [] }>();
const query = useQuery('backtest/hedge', () => ({ id: props.backtest.id, index: props.index }));
const shown = ref<StaticMethodName>('fit');
const ticketIndex = ref(0);

const { currency, rule, deltaIn } = props.backtest;
const methods = inReadingOrder(props.backtest.methods);
const outcome = computed(() => props.backtest.hedges[props.index]);
const statics = computed(() => methods.filter(({ method }) => method in (query.data?.tickets ?? {})));
const tickets = computed(() =>
  query.data ? [query.data, ...query.data.rehedges.filter((one) => one.tickets[shown.value].length > 0)] : [],
);
watch(shown, () => (ticketIndex.value = Math.min(ticketIndex.value, tickets.value.length - 1)), {
  flush: 'sync',
});

const chart = computed((): ChartOption => ({
  xAxis: dateAxis(),
  yAxis: valueAxis(`P&L, ${props.unit.name}`),
  legend: legendOf(methods, shown.value),
  series: methods.map(({ method, name }) => ({
    type: 'line',
    name,
    color: methodColour(method),
    data: query.data?.paths[method][rule.costs ? 'withCosts' : 'withoutCosts'].map((pnl, i) => [
      query.data?.dates[i],
      props.unit.of(outcome.value, pnl),
    ]),
  })),
}));

const ending = computed(() => {
  const { errors, bands } = outcome.value;
  const text = (percent: number): string =>
    formatSigned(props.unit.of(outcome.value, percent), props.unit.digits);
  const band = bands[shown.value];
  const foreseen = band ? `; its 5–95% band was ${text(band[0])} to ${text(band[1])}` : '';
  return `It ended at ${text(errors[shown.value])} ${props.unit.name}${foreseen}`;
});

const deltaName = computed(() =>
  deltaIn === 'forward'
    ? `${rule.underlying} ${outcome.value.expiry} forward (units)`
    : `${rule.underlying} (units)`,
);
const columns: Column<HedgeFill>[] = [
  { label: 'Quantity', value: (fill) => fill.quantity, format: (quantity) => formatNumber(quantity, 0, 2) },
  { label: 'Contract', value: (fill) => (fill.contract ? formatContract(fill.contract) : deltaName.value) },
  { label: 'Mark', value: (fill) => fill.price, format: price },
  { label: `Spread and fees, ${currency}`, value: (fill) => fill.fee, format: whole },
];
</script>

<template>
  <ModalDialog
    :title="`The hedge opened on ${outcome.date}`"
    width="820px"
    dismiss="Close"
    @close="emit('close')"
  >
    <CallStatus :of="query" />
    <template v-if="query.data">
      <p class="muted">
        Short {{ formatAmount(-query.data.target.quantity) }} {{ formatContract(query.data.target) }} for
        {{ formatMoney(query.data.premium, currency) }}, with spot at {{ price(query.data.spot) }}; held until
        {{ query.data.until }}.
      </p>
      <ChartPanel title="P&L day by day" :option="chart" height="220px" />
      <DataTable
        :title="ticketIndex === 0 ? 'Opening ticket' : rule.roll ? 'Later ticket' : 'Renewal'"
        :note="ending"
        :columns="columns"
        :rows="tickets[ticketIndex].tickets[shown]"
        max-height="210px"
      >
        <template #actions>
          <select v-if="tickets.length > 1" v-model="ticketIndex" aria-label="Traded on">
            <option v-for="({ date }, i) in tickets" :key="date" :value="i">{{ date }}</option>
          </select>
          <select v-model="shown" aria-label="Method">
            <option v-for="{ method, name } in statics" :key="method" :value="method">{{ name }}</option>
          </select>
        </template>
      </DataTable>
    </template>
  </ModalDialog>
</template>
