<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatPercent } from '#core/format.ts';
import type { JudgedRun } from '#core/tracking/outcomes/judge.ts';
import ChartPanel from '../components/ChartPanel.vue';
import { pathChart, placeChart, type Side, strategyOn } from './charts.ts';

const props = defineProps<{ judged: JudgedRun }>();

const side = ref<Side>('hedge');
const picked = ref<string>();
/** The last that is marked, until another is picked. */
const horizon = computed(() => {
  const { horizons } = props.judged;
  const own = horizons.findIndex(({ date }) => date === picked.value);
  return own >= 0
    ? own
    : Math.max(
        0,
        horizons.findLastIndex(({ asSimulated }) => asSimulated !== null),
      );
});
const outcome = computed(() => {
  const own = props.judged.horizons[horizon.value];
  return side.value === 'hedge' ? own : own.delta;
});
const place = computed(() => {
  const { histogram } = strategyOn(props.judged, side.value).errors[horizon.value];
  return placeChart(histogram, outcome.value.asSimulated, side.value, props.judged.run.currency);
});
const path = computed(() => pathChart(props.judged, side.value));
</script>

<template>
  <div class="columns">
    <ChartPanel title="Outcome in the exposure band" :option="path">
      <template #actions>
        <select v-model="side" aria-label="Outcome of">
          <option value="hedge">{{ judged.run.strategies[0].label }}</option>
          <option value="delta">Daily delta</option>
        </select>
      </template>
    </ChartPanel>
    <ChartPanel
      title="Outcome among the paths"
      :note="
        outcome.percentile === null ? 'Not marked yet' : `${formatPercent(outcome.percentile)} did worse`
      "
      :option="place"
    >
      <template #actions>
        <select
          :value="judged.horizons[horizon].date"
          aria-label="Outcome on"
          @change="picked = ($event.target as HTMLSelectElement).value"
        >
          <option v-for="{ date } in judged.horizons" :key="date" :value="date">On {{ date }}</option>
        </select>
      </template>
    </ChartPanel>
  </div>
</template>
