<script setup lang="ts">
import { computed } from 'vue';
import {
  choiceColumns,
  choiceRows,
  CHOICES_NOTE,
  outcomeColumns,
  outcomeRows,
  reasonColumns,
  reasonRows,
} from '#core/results/outcomes.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { useCall, useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import DataTable from '../components/DataTable.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ResultBox from '../components/ResultBox.vue';
import { onScreen } from '../components/table.ts';
import OutcomeCharts from './OutcomeCharts.vue';
import { useChosenRun } from './use-chosen-run.ts';

const props = defineProps<{ view: PortfolioView }>();

const seen = () => ({ portfolio: props.view.id, asOf: props.view.asOf ?? undefined });
const { stored, chosen } = useChosenRun(seen);
const judged = useQuery('outcome/run', () =>
  chosen.value === null ? null : { ...seen(), simulation: chosen.value },
);
const choices = useQuery('outcome/choices', seen);
const forecast = useCall('simulation/run');

function forecastNow(): void {
  const settings = { world: 'market', costs: false };
  void forecast.run({ portfolio: props.view.id, hedgeId: props.view.hedges.at(-1)?.id, settings });
}

const TONES = { held: undefined, worse: 'loss', better: 'caution' };
const columns = computed(() => {
  const { currency } = props.view;
  return {
    outcomes: onScreen(outcomeColumns(currency), {
      Outcome: 'signed',
      Forecast: { tone: (row) => (row.verdict ? TONES[row.verdict] : 'muted') },
    }),
    reasons: onScreen(reasonColumns(currency), { Outcome: 'signed', 'As traded': 'signed' }),
    choices: onScreen(choiceColumns(currency), { 'Gain from the choice': 'signed' }),
  };
});
const reasons = computed(() => reasonRows(judged.data?.horizons ?? []));
const compared = computed(() => choiceRows(choices.data ?? []));
const choiceNotes = computed(() => (choices.data ?? []).flatMap(({ notes }) => notes));
</script>

<template>
  <CallStatus :of="stored" />
  <NoticeBox v-if="stored.data?.isOwed">The forecast of the last ticket is being simulated.</NoticeBox>
  <NoticeBox v-else-if="stored.data?.runs.length === 0" class="row">
    <span class="grow"
      >No forecast is stored. One made now knows only what was known on the day of the last ticket.</span
    >
    <button type="button" class="primary" :disabled="forecast.busy" @click="forecastNow">
      Make the forecast
    </button>
  </NoticeBox>
  <CallStatus :of="forecast" label="Simulating" />
  <CallStatus :of="judged" :label="judged.data ? undefined : 'Judging the forecast'" />
  <ResultBox v-if="judged.data" :stale="judged.isStale">
    <DataTable
      title="Forecast and outcome"
      :note="`In ${view.currency}; forecasts are modelled`"
      :columns="columns.outcomes"
      :rows="outcomeRows(judged.data.run, judged.data.horizons)"
    >
      <template #actions>
        <select v-model="chosen" aria-label="Run to judge">
          <option v-for="{ id, name } in stored.data?.runs" :key="id" :value="id">{{ name }}</option>
        </select>
      </template>
    </DataTable>
    <OutcomeCharts :judged="judged.data" />
    <DataTable
      v-if="reasons.length > 0"
      title="Why"
      :note="`The outcome by cause, in ${view.currency}`"
      :columns="columns.reasons"
      :rows="reasons"
    />
    <p v-for="note in judged.data.notes" :key="note" class="muted small">{{ note }}</p>
  </ResultBox>
  <CallStatus :of="choices" />
  <ResultBox v-if="compared.length + choiceNotes.length > 0" :stale="choices.isStale">
    <DataTable
      v-if="compared.length > 0"
      title="Hold or roll"
      :note="`In ${view.currency}. ${CHOICES_NOTE}`"
      :columns="columns.choices"
      :rows="compared"
    />
    <p v-for="(note, i) in choiceNotes" :key="i" class="muted small">{{ note }}</p>
  </ResultBox>
</template>
