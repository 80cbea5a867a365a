<script setup lang="ts">
import { computed } from 'vue';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import FormField from '../components/FormField.vue';

/** `shown` is the day that the plan chose, until the user picks another. Past an unsettled expiry it chooses none. */
const props = defineProps<{ view: PortfolioView; shown?: string }>();
const date = defineModel<string | undefined>({ required: true });

const dates = computed(() => {
  const { marks, ledger, expiries } = props.view;
  const inForce = ledger.filter(
    ({ kind, amendedBy }) => kind !== 'reversal' && kind !== 'cash' && amendedBy === null,
  );
  const until = expiries.at(0)?.expiry;
  return marks
    .filter((mark) => mark.snapshotId !== null && (until === undefined || mark.date < until))
    .map((mark) => mark.date)
    .filter((day) => inForce.every((entry) => entry.date <= day));
});
</script>

<template>
  <FormField v-if="dates.length > 0" label="On the chain of">
    <select :value="date ?? shown ?? ''" @change="date = ($event.target as HTMLSelectElement).value">
      <option v-if="!date && !shown" value="" disabled>Choose a day</option>
      <option v-for="one in dates" :key="one" :value="one">{{ one }}</option>
    </select>
  </FormField>
</template>
