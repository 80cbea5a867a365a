<script setup lang="ts">
import { shallowRef } from 'vue';
import type { TicketLeg } from '#core/hedging/ticket.ts';
import type { Basket, Limits } from '#electron/reports/basket/basket.ts';
import { call } from '../api/client.ts';
import { useFeedbackStore } from '../stores/feedback.ts';
import BasketDialog from './BasketDialog.vue';
import { useStale } from '../components/stale.ts';

defineOptions({ inheritAttrs: false });

/** The basket of a ticket that is on screen but not recorded. `name` goes into the file's name. */
const props = defineProps<{
  snapshotId: number;
  legs: readonly TicketLeg[];
  name: string;
  disabled?: boolean;
}>();

const isStale = useStale();
const feedback = useFeedbackStore();
const basket = shallowRef<Basket | null>(null);

const basketAt = (limits: Limits): Promise<Basket> =>
  call('basket/planned', { snapshotId: props.snapshotId, legs: props.legs, name: props.name, limits });

function open(): Promise<void> {
  return feedback.attempt(async () => (basket.value = await basketAt('ticket')));
}
</script>

<template>
  <button
    type="button"
    :disabled="disabled || isStale || legs.length === 0"
    title="These orders as a file for Interactive Brokers' BasketTrader"
    v-bind="$attrs"
    @click="open"
  >
    IBKR basket…
  </button>
  <!-- Out of any form that holds the button, since the dialog has its own. -->
  <Teleport v-if="basket" to="body">
    <BasketDialog :first="basket" :at="basketAt" @close="basket = null" />
  </Teleport>
</template>
