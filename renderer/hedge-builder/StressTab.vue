<script setup lang="ts">
import { ref, watch } from 'vue';
import type { Horizon } from '#core/risk/analysis.ts';
import type { Input } from '#electron/desk/api.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import HorizonPicker from '../positions/HorizonPicker.vue';
import StressView from '../positions/StressView.vue';
import ResultBox from '../components/ResultBox.vue';

const props = defineProps<{
  asked: Input<'hedge/stress'>;
  horizons: readonly Horizon[];
  currency: string;
  today: string;
}>();
const date = ref<string>();
// A date chosen for other expiries may lie beyond these.
watch(
  () =>
    [props.today, ...[...props.horizons, ...props.asked.request.targets].map(({ expiry }) => expiry)].join(),
  () => (date.value = undefined),
);
const stress = useQuery('hedge/stress', () => ({ ...props.asked, date: date.value }));
</script>

<template>
  <HorizonPicker v-model="date" :horizons="horizons" :from="today" />
  <CallStatus :of="stress" />
  <ResultBox v-if="stress.data" :stale="stress.isStale">
    <StressView :stress="stress.data" :currency="currency" />
  </ResultBox>
</template>
