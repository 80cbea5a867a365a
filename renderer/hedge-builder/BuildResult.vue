<script setup lang="ts">
import { computed } from 'vue';
import {
  formatAmount,
  formatCompact,
  formatCount,
  formatMoney,
  formatNumber,
  formatPercent,
} from '#core/format.ts';
import type { Analysis } from '#core/risk/analysis.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import type { Input } from '#electron/desk/api.ts';
import { useQuery } from '../calls/use-call.ts';
import NoticeBox from '../components/NoticeBox.vue';
import StatRow, { type Stat } from '../components/StatRow.vue';
import TabStrip from '../components/TabStrip.vue';
import WarningList from '../components/WarningList.vue';
import { horizonName } from '../positions/format.ts';
import { isOptionLeg } from '../positions/legs.ts';
import { keptChoice } from '../stores/kept.ts';
import ExpiriesTab from './ExpiriesTab.vue';
import FrontierTab from './FrontierTab.vue';
import MethodsTab from './MethodsTab.vue';
import QuestionsTab from './QuestionsTab.vue';
import RivalLine from './RivalLine.vue';
import { useBuildStore } from './store.ts';
import StressTab from './StressTab.vue';
import TicketTab from './TicketTab.vue';
import ResultBox from '../components/ResultBox.vue';

const props = defineProps<{
  hedge: BuiltHedge;
  /** Of `hedge`, or of the one before it while `isLagging`. */
  analysed: { asked: Input<'hedge/preview'>; hedge: BuiltHedge; analysis: Analysis };
  isLagging: boolean;
  lotStep: number;
}>();

const TABS = ['Ticket', 'Methods', 'Nodes, u2 and range', 'Fewer legs', 'At each expiry', 'Stress'] as const;
const tab = keptChoice('build-tab', TABS);

const shared = computed(() => ({
  asked: props.analysed.asked,
  horizons: props.analysed.analysis.horizons,
  currency: props.hedge.terms.currency,
}));

const { draft } = useBuildStore();
/** The same whichever method has the ticket, so that moving between them compares nothing again. */
const compared = computed((): Input<'hedge/comparison'> => {
  const { snapshotId, request } = props.analysed.asked;
  const rungs = request.rungs ?? props.analysed.hedge.rungs.map(({ expiry, root }) => ({ expiry, root }));
  const { pinned } = draft;
  return {
    snapshotId,
    request: { ...request, rungs, pinned, method: 'gq', rungCount: undefined, order: undefined },
  };
});
const comparison = useQuery('hedge/comparison', () => compared.value);

/** A hedge that loses to the plain alternatives is still shown, so it must say so. */
const shortfall = computed(() => {
  const money = (amount: number): string => `±${formatMoney(amount, props.hedge.terms.currency)}`;
  const { horizons } = props.analysed.analysis;
  const againstNone = horizons.find(({ error, unhedgedError }) => error > unhedgedError);
  const worse = againstNone ?? horizons.find(({ error, deltaError }) => error > deltaError);
  if (!worse) return null;
  const [rival, itsError] = againstNone
    ? ['no hedge at all', worse.unhedgedError]
    : ['daily delta hedging', worse.deltaError];
  return `This hedge is worse than ${rival} by ${horizonName(worse)}: a typical error of ${money(worse.error)} against ${money(itsError)}. Try other expiries, wider strikes or more legs.`;
});

const roughly = (amount: number): string => formatCompact(Number(amount.toPrecision(3)));

const stats = computed(() => {
  const { targets, ticket, terms } = props.hedge;
  const money = (amount: number): string => formatMoney(amount, terms.currency);
  const owed = targets.reduce(
    (sum, target) => sum - target.quantity * target.multiplier * target.mark.price,
    0,
  );
  const source = targets.some((target) => target.mark.source === 'surface') ? 'from the surface' : 'quoted';
  const options = ticket.legs.filter(isOptionLeg);
  const delta = ticket.legs.flatMap((leg) =>
    isOptionLeg(leg)
      ? []
      : `${leg.quantity > 0 ? 'buy' : 'sell'} ${formatAmount(Math.abs(leg.quantity))} ${leg.type === 'future' ? leg.root : 'units'}`,
  );
  const outlay = ticket.cost + ticket.fees;
  const unquoted = options.some(({ priceSource }) => priceSource === 'mark' || priceSource === 'surface');
  const { horizons } = props.analysed.analysis;
  return [
    {
      label: owed < 0 ? 'Target premium paid' : 'Target premium',
      value: money(Math.abs(owed)),
      note:
        targets.length > 1
          ? `net, ${source}`
          : `${formatNumber(targets[0].mark.price)} at ${formatPercent(targets[0].mark.vol)} vol, ${source}`,
    },
    {
      label: outlay < 0 ? 'Received, net' : 'Outlay',
      value: money(Math.abs(outlay)),
      note: [formatCount(options.length, 'option leg'), ...delta].join(', '),
    },
    {
      label: 'Spread and fees',
      value: money(ticket.spreadCost + ticket.fees),
      note: unquoted
        ? 'spread not known'
        : owed === 0
          ? ''
          : `${formatPercent((ticket.spreadCost + ticket.fees) / Math.abs(owed), 2)} of premium`,
    },
    ...[...new Set([horizons[0], horizons[horizons.length - 1]])].map(
      ({ label, error, deltaError, unhedgedError }) => ({
        label: `Typical error at ${label}, modelled`,
        value: `±${money(error)}`,
        isStale: props.isLagging,
        note: `daily delta ±${roughly(deltaError)}, unhedged ±${roughly(unhedgedError)}`,
      }),
    ),
  ] satisfies Stat[];
});
</script>

<template>
  <div class="stack">
    <StatRow :stats="stats" />
    <RivalLine :hedge="hedge" :comparison="comparison" />
    <p class="muted small">Risk model: {{ analysed.analysis.riskModel }}. {{ hedge.rungNotes?.join(' ') }}</p>
    <NoticeBox v-if="shortfall" kind="warning" :class="{ stale: isLagging }">{{ shortfall }}</NoticeBox>
    <WarningList :warnings="hedge.warnings" />
    <TabStrip v-model="tab" :tabs="TABS" label="Views of the hedge" />
    <TicketTab
      v-if="tab === 'Ticket'"
      :hedge="hedge"
      :analysed="analysed"
      :is-lagging="isLagging"
      :snapshot-id="analysed.asked.snapshotId"
      :lot-step="lotStep"
    />
    <ResultBox v-else :stale="isLagging">
      <ExpiriesTab v-if="tab === 'At each expiry'" :hedge="analysed.hedge" :analysis="analysed.analysis" />
      <FrontierTab
        v-else-if="tab === 'Fewer legs'"
        v-bind="shared"
        :rungs="analysed.hedge.rungs"
        @picked="tab = 'Ticket'"
      />
      <MethodsTab
        v-else-if="tab === 'Methods'"
        :comparison="comparison"
        :hedge="analysed.hedge"
        :horizons="shared.horizons"
      />
      <QuestionsTab v-else-if="tab === 'Nodes, u2 and range'" :asked="compared" :currency="shared.currency" />
      <StressTab v-else v-bind="shared" :today="hedge.date" />
    </ResultBox>
  </div>
</template>

<style scoped>
/* A note wraps sooner than a tile, which would push the ticket down by a whole row. */
@media (min-width: 1200px) {
  .stack > .stats {
    flex-wrap: nowrap;
  }
}
</style>
