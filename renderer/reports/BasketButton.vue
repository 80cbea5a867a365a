<script setup lang="ts">
import { ref } from 'vue';
import type { TicketLeg } from '#core/hedging/ticket.ts';
import BasketDialog from './BasketDialog.vue';

defineOptions({ inheritAttrs: false });

/** The basket of a ticket that is on screen but not recorded. `name` goes into the file's name. */
defineProps<{ snapshotId: number; legs: readonly TicketLeg[]; name: string; disabled?: boolean }>();

const isOpen = ref(false);
</script>

<template>
  <button
    type="button"
    :disabled="disabled || legs.length === 0"
    title="These orders as a file for Interactive Brokers' BasketTrader"
    v-bind="$attrs"
    @click="isOpen = true"
  >
    IBKR basket…
  </button>
  <!-- Out of any form that holds the button, since the dialog has its own. -->
  <Teleport v-if="isOpen" to="body">
    <BasketDialog channel="basket/planned" :of="{ snapshotId, legs, name }" @close="isOpen = false" />
  </Teleport>
</template>
