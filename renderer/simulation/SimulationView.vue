<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatPercent } from '#core/format.ts';
import ChartPanel from '../components/ChartPanel.vue';
import { exposureChart, histogramChart, type TimeAxis } from './charts.ts';
import ErrorsTable from './ErrorsTable.vue';
import type { ErrorsRow, ShownStrategy } from './rows.ts';

/** `horizons` names the times of each strategy's `errors`. */
const props = defineProps<{
  strategies: readonly ShownStrategy[];
  horizons: readonly string[];
  unit: string;
  time: TimeAxis;
}>();

const SAME_TIME = 1e-6;
const chosenHorizon = ref(0);
const chosenStrategy = ref(0);
const logarithmic = ref(false);
const horizon = computed(() => Math.min(chosenHorizon.value, props.horizons.length - 1));
const strategy = computed(() => Math.min(chosenStrategy.value, props.strategies.length - 1));
const histogram = computed(() => props.strategies[strategy.value].errors[horizon.value].histogram);

const rows = computed(() =>
  props.strategies.flatMap(({ label, errors, printedErrors }): ErrorsRow[] => {
    const ours = errors[horizon.value];
    const printed = printedErrors?.find(({ time }) => Math.abs(time - ours.time) < SAME_TIME);
    return [
      { label, errors: ours },
      ...(printed ? [{ label: `${label}, paper`, errors: printed, printed: true }] : []),
    ];
  }),
);
</script>

<template>
  <ErrorsTable :unit title="Simulated errors" :note="`Hedge less target, ${unit}`" :rows>
    <template #actions>
      <select
        :value="horizon"
        aria-label="Errors at"
        @change="chosenHorizon = ($event.target as HTMLSelectElement).selectedIndex"
      >
        <option v-for="(name, i) in horizons" :key="i" :value="i">At {{ name }}</option>
      </select>
    </template>
  </ErrorsTable>
  <div class="columns">
    <ChartPanel
      title="Exposure"
      note="95th percentile solid, 5th dashed"
      :option="exposureChart(strategies, unit, time)"
    />
    <ChartPanel
      :title="`Errors at ${horizons[horizon].split(',')[0]}`"
      :note="`${formatPercent(histogram.below + histogram.above)} lies outside`"
      :option="histogramChart(histogram, unit, strategy, logarithmic)"
    >
      <template #actions>
        <label class="check small" title="Shows the tails"
          ><input v-model="logarithmic" type="checkbox" />Log</label
        >
        <select
          :value="strategy"
          aria-label="Distribution of"
          @change="chosenStrategy = ($event.target as HTMLSelectElement).selectedIndex"
        >
          <option v-for="({ label }, i) in strategies" :key="i" :value="i">{{ label }}</option>
        </select>
      </template>
    </ChartPanel>
  </div>
</template>
