<script setup lang="ts">
import { computed, ref } from 'vue';
import type { CurvePoint } from '#core/lab/chain-curves.ts';
import { curveColumns, questionsOf } from '#core/results/comparison.ts';
import type { Input } from '#electron/desk/api.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import ChartPanel from '../components/ChartPanel.vue';
import DataTable from '../components/DataTable.vue';
import ResultBox from '../components/ResultBox.vue';
import { type Column, onScreen } from '../components/table.ts';
import { keptChoice } from '../stores/kept.ts';
import { draftRung } from './draft.ts';
import { MEASURES, questionChart } from './question-chart.ts';
import { useBuildStore } from './store.ts';

const props = defineProps<{ asked: Input<'hedge/curves'>; currency: string }>();
const build = useBuildStore();

const curves = useQuery('hedge/curves', () => props.asked);
const questions = computed(() => (curves.data ? questionsOf(curves.data) : []));
const answered = computed(() => questions.value.filter(({ points }) => points.length > 0));
const hasEdl = computed(() => answered.value.some(({ points }) => points[0].edl !== null));
const measure = keptChoice('build-measure', MEASURES);
const charts = computed(() =>
  answered.value.map((question) => ({
    ...question,
    option: questionChart(question, hasEdl.value ? measure.value : MEASURES[0], props.currency),
  })),
);

const tabled = ref(0);
const table = computed(() => questions.value.at(tabled.value) ?? questions.value[0]);
const columns = computed((): Column<CurvePoint>[] => [
  ...onScreen(curveColumns(table.value, props.currency)),
  { label: 'Ticket', value: () => null, slot: 'use', controls: true },
]);

function use({ rungs, nodes }: CurvePoint): void {
  if (!curves.isStale) build.take({ method: 'gq', nodes: [...nodes], rungs: rungs.map(draftRung) }, rungs);
}
</script>

<template>
  <CallStatus :of="curves" :label="curves.data ? undefined : 'Building a ticket for each point'" />
  <ResultBox v-if="curves.data" :stale="curves.isStale">
    <div class="row">
      <span class="muted small grow">
        GQ_n, modelled, with one input changed and the rest held. Click a point for its ticket; the large one
        is yours.
      </span>
      <select v-if="hasEdl" v-model="measure" aria-label="Measure">
        <option v-for="one in MEASURES" :key="one">{{ one }}</option>
      </select>
    </div>
    <div class="charts">
      <ChartPanel
        v-for="{ title, option, points } in charts"
        :key="title"
        :title="title"
        :option="option"
        height="clamp(190px, 24vh, 320px)"
        @pick="use(points[$event.dataIndex])"
      />
    </div>
    <DataTable
      title="The points"
      :note="`Modelled, in ${currency}`"
      :variant="table.title"
      :columns="columns"
      :rows="table.points"
      :row-class="(point) => (point.isCurrent ? 'selected' : undefined)"
      empty="No expiry before u1 can be traded within these limits."
    >
      <template #actions>
        <select v-model="tabled" aria-label="Question">
          <option v-for="({ title }, i) in questions" :key="title" :value="i">{{ title }}</option>
        </select>
      </template>
      <template #use="{ row }">
        <button type="button" class="quiet" :aria-label="`Use ${table.x[2](row)}`" @click="use(row)">
          Use
        </button>
      </template>
    </DataTable>
  </ResultBox>
</template>

<style scoped>
.charts {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr));
  gap: inherit;
}
</style>
