<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { RouterLink, useRoute, useRouter } from 'vue-router';
import type { IncomingFile } from '#core/files.ts';
import { formatPercent, formatSigned } from '#core/format.ts';
import { call } from '../api/client.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import DateInput from '../components/DateInput.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ResultBox from '../components/ResultBox.vue';
import StatRow from '../components/StatRow.vue';
import { toneOf } from '../components/table.ts';
import TabStrip from '../components/TabStrip.vue';
import WarningList from '../components/WarningList.vue';
import OutcomesTab from '../outcomes/OutcomesTab.vue';
import FilePicker from '../positions/FilePicker.vue';
import { signed, units } from '../positions/format.ts';
import ExportButton from '../reports/ExportButton.vue';
import PortfolioSimulations from '../simulation/PortfolioSimulations.vue';
import { useFeedbackStore } from '../stores/feedback.ts';
import { keptChoice } from '../stores/kept.ts';
import HedgesTab from './HedgesTab.vue';
import ImportFillsDialog from './ImportFillsDialog.vue';
import LedgerTab from './LedgerTab.vue';
import OverviewTab from './OverviewTab.vue';
import PortfolioActions from './PortfolioActions.vue';
import PositionsTab from './PositionsTab.vue';
import RenameDialog from './RenameDialog.vue';
import StatusTag from './StatusTag.vue';
import TimelineStrip from './TimelineStrip.vue';
import TradeDialog from './TradeDialog.vue';
import WhatIfTab from './WhatIfTab.vue';

const [route, router, feedback] = [useRoute(), useRouter(), useFeedbackStore()];
/** Empty for the latest day. */
const asOf = ref('');
watch(
  () => route.params.id,
  () => (asOf.value = ''),
);
const query = useQuery('portfolio/read', () =>
  route.params.id ? { portfolio: Number(route.params.id), asOf: asOf.value || undefined } : null,
);
const view = computed(() => (query.data?.id === Number(route.params.id) ? query.data : null));
const [renaming, trading] = [ref(false), ref(false)];
const fillsFile = shallowRef<IncomingFile | null>(null);

const TABS = {
  'P&L': OverviewTab,
  Outcomes: OutcomesTab,
  Positions: PositionsTab,
  'What if': WhatIfTab,
  Tickets: HedgesTab,
  Ledger: LedgerTab,
};
const tabs = [...Object.keys(TABS), 'Simulations'];
const tab = keptChoice('portfolio-tab', tabs);

const stats = computed(() => {
  if (!view.value) return [];
  const {
    pnl,
    targetPnl,
    hedgePnl,
    dayPnl,
    marks,
    premium,
    currency,
    greeks,
    status,
    date,
    doubts,
    notices,
  } = view.value;
  const closed = status === 'closed';
  const share = premium === 0 ? '' : `${formatPercent(pnl / Math.abs(premium))} of premium`;
  return [
    {
      label: closed ? 'Final P&L' : `Net P&L on ${date}`,
      value: `${formatSigned(pnl, closed ? 2 : 0)} ${currency}`,
      tone: toneOf(pnl),
      note:
        doubts.length > 0 || notices.some(({ change }) => change.kind !== 'lot')
          ? 'in doubt: see the warning'
          : share,
    },
    { label: 'Target', value: signed(targetPnl), note: `premium ${signed(premium)}` },
    { label: 'Hedge', value: signed(hedgePnl), note: 'with interest and carry' },
    {
      label: 'Daily delta instead',
      value: signed(marks[marks.length - 1].deltaHedgePnl),
      note: 'reset at each mark, no costs',
    },
    ...(closed
      ? []
      : [
          {
            label: 'Day P&L',
            value: signed(dayPnl),
            tone: toneOf(dayPnl),
            note: marks.length > 1 ? `since ${marks[marks.length - 2].date}` : 'no later chain yet',
          },
          { label: 'Net delta, units', value: units(greeks.delta), note: `vega ${signed(greeks.vega)}` },
        ]),
  ];
});

async function remove({ id, name }: { id: number; name: string }): Promise<void> {
  const message = 'Its ledger, hedges and simulations go with it, for good. Its chains stay.';
  if (!(await feedback.confirm({ title: `Delete “${name}”?`, message, action: 'Delete' }))) return;
  await feedback.attempt(async () => {
    await call('portfolio/delete', { portfolio: id });
    await router.push('/portfolios');
  });
}
</script>

<template>
  <div class="screen" :aria-busy="query.busy">
    <CallStatus :of="query" :label="view ? undefined : 'Marking'" />
    <RouterLink v-if="query.error" to="/portfolios">Back to all portfolios</RouterLink>
    <template v-if="view">
      <div class="row">
        <h1>{{ view.name }}</h1>
        <StatusTag :of="view" />
        <span v-if="view.synthetic" class="tag caution">Synthetic</span>
        <span class="muted grow">{{ view.target }}</span>
        <label class="check muted small"
          >As of <DateInput v-model="asOf" :min="view.openedOn" :title="`From the opening, ${view.openedOn}`"
        /></label>
        <button type="button" class="quiet" @click="renaming = true">Rename…</button>
        <button type="button" class="quiet" @click="remove(view)">Delete…</button>
        <button type="button" @click="trading = true">Trade…</button>
        <FilePicker
          label="Fills file"
          title="A CSV or xlsx table, or an Interactive Brokers activity statement or Flex report"
          @file="fillsFile = $event"
          >Import fills…</FilePicker
        >
        <ExportButton
          :subject="{ kind: 'portfolio', id: view.id, asOf: view.asOf ?? undefined }"
          :disabled="query.isStale"
        />
      </div>
      <TimelineStrip :timeline="view.timeline" />
      <NoticeBox v-if="view.asOf" class="row">
        <span class="grow"
          >As it stood at the end of {{ view.asOf
          }}<template v-if="view.date < view.asOf">, at the marks of {{ view.date }}</template
          >. {{ view.next?.message }}</span
        >
        <button type="button" @click="asOf = ''">Back to the latest</button>
      </NoticeBox>
      <PortfolioActions v-else-if="view.next" :key="view.id" :view="view" :next="view.next" />
      <StatRow :stats="stats" :class="{ stale: query.isStale }" />
      <WarningList :warnings="view.doubts" />
      <TabStrip v-model="tab" :tabs="tabs" label="Views of the portfolio" />
      <ResultBox v-if="tab in TABS" :stale="query.isStale"
        ><component :is="TABS[tab as keyof typeof TABS]" :key="view.id" :view="view"
      /></ResultBox>
      <PortfolioSimulations
        v-else
        :key="asOf"
        :as-of="asOf || undefined"
        :portfolio-id="view.id"
        :currency="view.currency"
      />
      <TradeDialog v-if="trading" :view="view" @close="trading = false" />
      <ImportFillsDialog v-if="fillsFile" :view="view" :file="fillsFile" @close="fillsFile = null" />
      <RenameDialog v-if="renaming" :portfolio="view.id" :current="view.name" @close="renaming = false" />
    </template>
  </div>
</template>

<style scoped>
h1 {
  overflow-wrap: anywhere;
}
</style>
