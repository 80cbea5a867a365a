<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import ChartPanel from '../components/ChartPanel.vue';
import NoticeBox from '../components/NoticeBox.vue';
import WarningList from '../components/WarningList.vue';
import HorizonPicker from '../positions/HorizonPicker.vue';
import StressView from '../positions/StressView.vue';
import UnhedgedNotes from '../positions/UnhedgedNotes.vue';
import { netChart, targetAgainstHedgeChart } from '../positions/charts.ts';
import ResultBox from '../components/ResultBox.vue';

const props = defineProps<{ view: PortfolioView }>();
const date = ref<string>();
watch(
  () => `${props.view.ledger.length} ${props.view.asOf}`,
  () => (date.value = undefined),
);
const query = useQuery('portfolio/what-if', () => ({
  portfolio: props.view.id,
  date: date.value,
  asOf: props.view.asOf ?? undefined,
}));

/** Keeps the dates on offer after a date that was refused. */
const lastGood = computed(() => query.last?.output);

const charts = computed(() => {
  if (!query.data) return [];
  const { profile, spot, stress, from } = query.data;
  const { currency } = props.view;
  return [
    {
      title: `Target against hedge on ${stress.date}`,
      note: 'With today’s vols',
      option: targetAgainstHedgeChart(profile, spot, currency),
    },
    {
      title: 'Hedge less target',
      note: `Median and 5–95% band, from ${from}`,
      option: netChart([{ name: stress.date, profile }], spot, currency),
    },
  ];
});
</script>

<template>
  <HorizonPicker
    v-if="lastGood"
    v-model="date"
    :horizons="lastGood.analysis.horizons"
    :from="lastGood.from"
  />
  <CallStatus :of="query" :label="lastGood ? undefined : 'Revaluing'" />
  <ResultBox v-if="query.data" :stale="query.isStale">
    <NoticeBox v-if="query.data.basis === 'built'">
      This is the last hedge as it was built on {{ query.data.from }}, because the portfolio holds no live
      option.
    </NoticeBox>
    <WarningList :warnings="query.data.notes.filter((note) => !view.doubts.includes(note))" />
    <div class="columns"><ChartPanel v-for="(chart, i) in charts" :key="i" v-bind="chart" /></div>
    <StressView :stress="query.data.stress" :currency="view.currency" />
    <UnhedgedNotes :notes="query.data.analysis.unhedged" />
  </ResultBox>
</template>
