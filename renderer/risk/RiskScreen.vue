<script setup lang="ts">
import { computed, watch } from 'vue';
import { useRouter } from 'vue-router';
import { formatNumber } from '#core/format.ts';
import type { Caveat } from '#core/tracking/risk/caveats.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import DateInput from '../components/DateInput.vue';
import EmptyState from '../components/EmptyState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import StatRow from '../components/StatRow.vue';
import TabStrip from '../components/TabStrip.vue';
import WarningList from '../components/WarningList.vue';
import ExportButton from '../reports/ExportButton.vue';
import BreachesTab from './BreachesTab.vue';
import PortfolioPicker from './PortfolioPicker.vue';
import PositionsTab from './PositionsTab.vue';
import ReplayTab from './ReplayTab.vue';
import { TABS, useRiskStore } from './store.ts';
import { tilesOf } from './tiles.ts';
import WhatIfTab from './WhatIfTab.vue';
import ResultBox from '../components/ResultBox.vue';

const [router, store] = [useRouter(), useRiskStore()];
const choices = useQuery('risk/portfolios', () => ({}));
const risk = useQuery('risk/read', () => store.selection);

// A chosen portfolio may have been deleted since.
watch(
  () => choices.data,
  (stored) => {
    const kept = store.portfolios?.filter((id) => stored?.some((one) => one.id === id) ?? true);
    if (kept && kept.length !== store.portfolios?.length) store.portfolios = kept.length > 0 ? kept : null;
  },
);

const underlyings = computed(() => risk.data?.underlyings ?? []);
const shown = computed(
  () => underlyings.value.find((one) => one.underlying === store.underlying) ?? underlyings.value.at(0),
);
const board = computed(() => risk.data?.boards.find((one) => one.underlying === shown.value?.underlying));

/** Those of the tiles' underlying first, since a long list is folded. */
const caveats = computed(() => {
  const isOther = ({ underlying }: Caveat): number => Number(underlying !== shown.value?.underlying);
  return (risk.data?.caveats ?? []).toSorted((a, b) => isOther(a) - isOther(b)).map(({ message }) => message);
});
</script>

<template>
  <div class="screen">
    <EmptyState
      v-if="choices.data?.length === 0"
      title="No positions yet"
      message="This screen adds up the Greeks of your portfolios, and shows what they could lose together. Open a portfolio first: your own, or the sample."
    >
      <button type="button" class="primary" @click="router.push('/portfolios')">Go to Portfolios</button>
    </EmptyState>
    <template v-else>
      <div class="row">
        <h1>Risk</h1>
        <div v-if="underlyings.length > 1" class="row underlyings" role="group" aria-label="Underlying">
          <button
            v-for="{ underlying } in underlyings"
            :key="underlying"
            type="button"
            :aria-pressed="underlying === shown?.underlying"
            @click="store.underlying = underlying"
          >
            {{ underlying }}
          </button>
        </div>
        <span v-if="shown" class="muted">
          {{ underlyings.length > 1 ? '' : shown.underlying }} at {{ formatNumber(shown.spot) }} on
          {{ shown.date }}
        </span>
        <span v-if="shown?.synthetic" class="tag caution">Synthetic</span>
        <span class="grow" />
        <PortfolioPicker v-if="choices.data" v-model="store.portfolios" :choices="choices.data" />
        <DateInput v-model="store.date" aria-label="Risk on date" min="1900-01-01" :fallback="shown?.date" />
        <button v-if="store.date" type="button" @click="store.date = ''">Latest</button>
        <ExportButton :subject="{ kind: 'daily', ...store.selection }" :disabled="!shown || risk.isStale" />
      </div>
      <CallStatus :of="risk" :label="risk.data ? undefined : 'Adding up the positions'" />
      <ResultBox v-if="risk.data" :stale="risk.isStale" :aria-busy="risk.busy">
        <StatRow v-if="shown" :stats="tilesOf(shown)" />
        <WarningList :warnings="caveats" />
        <template v-if="shown && board">
          <TabStrip v-model="store.tab" :tabs="TABS" label="Views of risk" />
          <PositionsTab v-if="store.tab === 'Positions'" :report="risk.data" :shown="shown" />
          <WhatIfTab v-else-if="store.tab === 'What if'" :key="shown.underlying" :of="shown" :board="board" />
          <ReplayTab v-else-if="store.tab === 'Worst days'" :key="`replay ${shown.underlying}`" :of="shown" />
          <BreachesTab v-else :key="`breaches ${shown.underlying}`" :of="shown" />
        </template>
        <NoticeBox v-else>
          Nothing that can be priced was held{{ store.date ? ` on ${store.date}` : '' }}. Choose another date,
          or other portfolios.
        </NoticeBox>
      </ResultBox>
    </template>
  </div>
</template>

<style scoped>
.underlyings {
  gap: 4px;
}
</style>
