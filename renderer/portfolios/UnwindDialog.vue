<script setup lang="ts">
import { computed, ref } from 'vue';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import WarningList from '../components/WarningList.vue';
import TicketTable from '../positions/TicketTable.vue';
import BasketButton from '../reports/BasketButton.vue';
import TradeDateField from './TradeDateField.vue';
import { useWrite } from '../calls/use-write.ts';
import ResultBox from '../components/ResultBox.vue';

const PURPOSES = {
  close: {
    channels: ['portfolio/plan-close', 'portfolio/close'],
    title: 'Close the portfolio',
    action: 'Record the close',
    books: { target: 'Close the target', hedge: 'Close the hedge' },
  },
  'roll-future': {
    channels: ['portfolio/plan-future-roll', 'portfolio/roll-future'],
    title: 'Roll the future',
    action: 'Record the roll',
    books: { target: "The target's future", hedge: "The hedge's future" },
  },
} as const;

const props = defineProps<{ view: PortfolioView; purpose: keyof typeof PURPOSES }>();
const emit = defineEmits<{ close: [] }>();
const REOPENING = { title: 'Reopen the future that has settled', action: 'Record the new future' };
const isReopening = props.purpose === 'roll-future' && props.view.lapsedFutures > 0;
const { channels, title, action, books } = { ...PURPOSES[props.purpose], ...(isReopening && REOPENING) };

const date = ref<string>();
const expiry = ref('');
const input = computed(() => ({
  portfolio: props.view.id,
  date: date.value,
  into: { expiry: expiry.value || undefined },
}));
const plan = useQuery(channels[0], () => input.value);
const { state, write } = useWrite(channels[1], () => emit('close'));
</script>

<template>
  <ModalDialog
    :title="title"
    width="940px"
    @close="emit('close')"
    @submit="plan.data && write({ ...input, date: plan.data.date })"
  >
    <div class="row">
      <TradeDateField v-model="date" :view="view" :shown="plan.data?.date" />
      <FormField v-if="purpose === 'roll-future'" label="New expiry, if not the next listed"
        ><input v-model="expiry" type="date"
      /></FormField>
    </div>
    <CallStatus :of="plan" />
    <ResultBox v-if="plan.data" :stale="plan.isStale">
      <WarningList :warnings="plan.data.warnings" />
      <template v-for="(ticket, book) in plan.data.tickets" :key="book">
        <TicketTable
          v-if="ticket.legs.length > 0"
          :title="books[book]"
          :ticket="ticket"
          :underlying="view.underlying"
          :currency="view.currency"
          max-height="28vh"
        />
      </template>
    </ResultBox>
    <CallStatus :of="state" />
    <template v-if="plan.data" #buttons>
      <BasketButton
        :disabled="plan.isStale"
        :snapshot-id="plan.data.snapshotId"
        :legs="[...plan.data.tickets.target.legs, ...plan.data.tickets.hedge.legs]"
        :name="`${view.name} ${purpose}`"
      />
      <button class="primary" :disabled="plan.isStale">{{ action }}</button>
    </template>
  </ModalDialog>
</template>
