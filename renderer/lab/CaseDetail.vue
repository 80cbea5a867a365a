<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatNumber } from '#core/format.ts';
import type { LabCase } from '#core/lab/cases/result.ts';
import { WEIGHT_COLUMNS } from '#core/results/simulation.ts';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import { onScreen } from '../components/table.ts';
import SimulationView from '../simulation/SimulationView.vue';
import type { ShownStrategy } from '../simulation/rows.ts';
import { weightsChart } from './charts.ts';
import { startingHedges } from './time-zero.ts';

/** `rolls` says that the second horizon is a roll's, not a rung's. */
const props = defineProps<{ of: LabCase; rolls: boolean }>();

const YEARS = { name: 'Time, years', perYear: 1 };
const LEG_COLUMNS = onScreen(WEIGHT_COLUMNS);

const strategies = computed(() =>
  props.of.hedges.flatMap(({ method, label, errors, exposure, printed }): ShownStrategy[] =>
    exposure ? [{ method, label, errors, exposure, printedErrors: printed?.errors }] : [],
  ),
);
const horizons = computed(() => {
  const times = props.of.hedges[0].errors.map(({ time }) => time);
  const rungs = times.filter((_, i) => !props.rolls || i !== 1).reverse();
  return times.map(
    (time) =>
      `${rungs.includes(time) ? `u${rungs.indexOf(time) + 1}` : "the roll's expiry"}, ${formatNumber(time, 4)} years`,
  );
});

const withLegs = computed(() => startingHedges(props.of).filter((hedge) => hedge.legs.length > 0));
const method = ref(withLegs.value.at(-1)?.method);
const hedge = computed(
  () => withLegs.value.find((each) => each.method === method.value) ?? withLegs.value.at(-1),
);
</script>

<template>
  <SimulationView v-if="strategies.length > 0" :strategies :horizons unit="per unit" :time="YEARS" />
  <slot />
  <div v-if="hedge" class="columns">
    <ChartPanel title="Weights by strike" :option="weightsChart(hedge)" height="236px">
      <template #actions>
        <select v-model="method" aria-label="Weights of">
          <option v-for="each in withLegs" :key="each.method" :value="each.method">{{ each.label }}</option>
        </select>
      </template>
    </ChartPanel>
    <DataTable
      :title="`Options of ${hedge.label}`"
      :columns="LEG_COLUMNS"
      :rows="hedge.legs"
      max-height="236px"
    />
  </div>
</template>
