<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatAmount, formatNumber } from '#core/format.ts';
import type { Term } from '#core/lab/cases/glossary.ts';
import type { LabCase } from '#core/lab/cases/result.ts';
import { cellText } from '#core/results/columns.ts';
import { BEST_U2_COLUMNS, caseColumns } from '#core/results/simulation.ts';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import FormField from '../components/FormField.vue';
import { type Column, onScreen } from '../components/table.ts';
import WarningList from '../components/WarningList.vue';
import { styleLike } from '../simulation/figures.ts';
import CaseDetail from './CaseDetail.vue';
import { firstMeasure, measuresOf, sweepChart } from './charts.ts';
import LabTerms from './LabTerms.vue';
import type { LabRun } from './store.ts';
import { EDL_NOTE, edlByCase, edlByMethod, formatEdl, startingHedges } from './time-zero.ts';

const props = defineProps<{ run: LabRun; glossary: readonly Term[] }>();

const measures = computed(() => measuresOf(props.run));
const measure = ref(firstMeasure(props.run, measures.value));
const caseIndex = ref(0);
const chosen = computed(() => props.run.cases[caseIndex.value]);
const hedges = computed(() => startingHedges(chosen.value));

const targetValues = computed(() => {
  const { targetValue, worldValue } = chosen.value;
  const inWorld =
    worldValue === undefined ? '' : `, and ${formatNumber(worldValue, 7)} in the simulated world`;
  return `Target value ${formatNumber(targetValue, 7)}${inWorld}`;
});

const agreement = computed(() => {
  const printed = props.run.cases.flatMap((each) => each.hedges.flatMap((hedge) => hedge.printed?.edl ?? []));
  if (printed.length === 0) return null;
  return `${printed.filter(({ agrees }) => agrees).length} of ${printed.length} printed EDLs agree with ours, to one unit of their last digit.`;
});

/** A sweep of the world alone leaves every hedge as it is. */
const edlVaries = computed(() => {
  const edls = props.run.cases.map((each) => each.hedges.map(({ edl }) => edl).join());
  return !props.run.spec.simulation || new Set(edls).size > 1;
});

/** Of the chart's measure, if that is a simulated one. */
const rmse = computed(() => {
  const { cases, axis } = props.run;
  const shown = axis ? measures.value[measure.value] : measures.value[measures.value.length - 1];
  if (cases.length === 1 || !shown.name.startsWith('RMSE')) return null;
  const style = styleLike(Math.max(...cases[0].hedges.map((hedge) => shown.value(hedge, cases[0]))), 4);
  const columns = cases[0].hedges.map(({ label }, i): Column<LabCase> => ({
    label,
    unit: 'per unit of the target',
    value: (each) => shown.value(each.hedges[i], each),
    format: (value) => cellText(value, style),
  }));
  return { title: shown.name, note: shown.note, columns: [...onScreen(caseColumns(props.run)), ...columns] };
});

const searchColumns = onScreen(BEST_U2_COLUMNS, {
  Case: { value: (search) => search.label || 'As specified' },
  EDL: { label: 'EDL of GQ_2', format: (edl) => formatEdl(edl, props.run.spec.spot) },
});
</script>

<template>
  <div class="stack">
    <WarningList :warnings="run.warnings" />
    <LabTerms :run :glossary />
    <ChartPanel
      v-if="run.axis"
      title="Sweep"
      :note="measures[measure].note"
      :option="sweepChart(run, measures[measure])"
      height="clamp(300px, 45vh, 480px)"
    >
      <template #actions>
        <select v-model="measure" aria-label="Measure">
          <option v-for="({ name }, i) in measures" :key="name" :value="i">{{ name }}</option>
        </select>
      </template>
    </ChartPanel>
    <DataTable
      v-if="run.bestU2.length > 0"
      :variant="`Lab run ${run.id}`"
      title="Best u2"
      :columns="searchColumns"
      :rows="run.bestU2"
    />
    <DataTable
      v-if="rmse"
      :variant="`Lab run ${run.id}`"
      v-bind="rmse"
      :rows="run.cases"
      max-height="290px"
    />
    <DataTable
      v-if="run.cases.length > 1 && (edlVaries || agreement)"
      :variant="`Lab run ${run.id}`"
      title="EDL at time 0"
      :note="EDL_NOTE"
      :columns="edlByCase(run)"
      :rows="run.cases"
      max-height="290px"
    >
      <template v-if="agreement" #footer>{{ agreement }}</template>
    </DataTable>
    <FormField
      v-if="run.cases.length > 1 && (!run.axis || run.spec.simulation)"
      label="In detail"
      class="case"
    >
      <select v-model="caseIndex">
        <option v-for="({ label, x }, i) in run.cases" :key="i" :value="i">
          {{ [label, x !== null && `at ${formatAmount(x)}`].filter(Boolean).join(', ') }}
        </option>
      </select>
    </FormField>
    <CaseDetail v-if="!run.axis || run.spec.simulation" :of="chosen" :rolls="!!run.spec.simulation?.roll">
      <DataTable
        v-if="run.cases.length === 1"
        :variant="`Lab run ${run.id}`"
        title="At time 0"
        :note="`${targetValues}. ${EDL_NOTE}`"
        empty="A delta hedge starts with no gap. Simulate it, or add a static method."
        :columns="edlByMethod(run, hedges)"
        :rows="hedges"
      >
        <template v-if="agreement" #footer>{{ agreement }}</template>
      </DataTable>
    </CaseDetail>
    <p class="muted small">
      <span class="tag">Run {{ run.id }}: model figures</span> {{ run.description.join(' ') }}
    </p>
  </div>
</template>

<style scoped>
.case {
  align-self: flex-start;
}
</style>
