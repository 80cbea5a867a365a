<script setup lang="ts">
import { computed } from 'vue';
import { formatContract } from '#core/format.ts';
import type { Analysis } from '#core/risk/analysis.ts';
import type { BuiltHedge, OptionLeg, TicketLeg } from '#core/hedging/ticket.ts';
import ChartPanel from '../components/ChartPanel.vue';
import ResultBox from '../components/ResultBox.vue';
import { netChart, netLines } from '../positions/charts.ts';
import { isOptionLeg } from '../positions/legs.ts';
import TicketTable from '../positions/TicketTable.vue';
import BasketButton from '../reports/BasketButton.vue';
import { weightsChart } from './charts.ts';
import { isSame, refOf } from './draft.ts';
import { payoffChart } from './payoff-chart.ts';
import QuantityInput from './QuantityInput.vue';
import { useBuildStore } from './store.ts';

const props = defineProps<{
  hedge: BuiltHedge;
  /** What the charts show, which follows `hedge` by a moment. */
  analysed: { hedge: BuiltHedge; analysis: Analysis };
  isLagging: boolean;
  snapshotId: number;
  lotStep: number;
}>();
const build = useBuildStore();
const { draft } = build;

const currency = computed(() => props.analysed.hedge.terms.currency);
const weights = computed(() => weightsChart(props.analysed.hedge));
const net = computed(() =>
  netChart(netLines(props.analysed.analysis.horizons), props.analysed.hedge.spot, currency.value),
);

const payoff = computed(() =>
  payoffChart(props.analysed.hedge.targets, props.analysed.hedge.spot, currency.value),
);

const note = computed(() => {
  if (build.order) return 'Edited by hand; changing any input starts it afresh';
  const { rungs, ticket } = props.hedge;
  const unused = rungs.flatMap(({ expiry }, i) =>
    ticket.legs.some((leg) => isOptionLeg(leg) && leg.expiry === expiry) ? [] : [`u${i + 1}`],
  );
  return `${unused.length > 0 ? `The ticket uses nothing in ${unused.join(' or ')}. ` : ''}Type over a quantity to try another.`;
});

const nameOf = (leg: TicketLeg): string =>
  leg.type === 'underlying' ? 'the underlying' : formatContract(leg);
const pinOf = (leg: OptionLeg): number => draft.pinned.findIndex((pin) => isSame(pin, leg));

const stepOf = (leg: TicketLeg): number | undefined =>
  isOptionLeg(leg) ? props.lotStep : leg.type === 'future' ? 1 : undefined;

function togglePin(leg: OptionLeg): void {
  if (pinOf(leg) >= 0) draft.pinned.splice(pinOf(leg), 1);
  else draft.pinned.push({ ...refOf(leg), quantity: leg.quantity });
}

function ban(leg: OptionLeg): void {
  Object.assign(draft, {
    pinned: draft.pinned.filter((pin) => !isSame(pin, leg)),
    banned: [...draft.banned, refOf(leg)],
  });
}
</script>

<template>
  <TicketTable
    :ticket="hedge.ticket"
    :underlying="hedge.underlying"
    :currency="currency"
    :note="note"
    max-height="442px"
  >
    <template #actions>
      <button
        v-if="hedge.method === 'listed' && hedge.ticket.legs.length > 12"
        type="button"
        class="quiet"
        @click="draft.method = 'fit'"
      >
        Cut to a few lines
      </button>
      <button v-if="build.order" type="button" class="quiet" @click="build.order = undefined">
        Undo edits
      </button>
      <BasketButton
        class="quiet"
        :snapshot-id="snapshotId"
        :legs="hedge.ticket.legs"
        :name="`${hedge.underlying} ${hedge.date}`"
      />
    </template>
    <template #quantity="{ leg }">
      <QuantityInput
        :key="nameOf(leg)"
        :quantity="leg.quantity"
        :step="stepOf(leg)"
        :aria-label="`Quantity of ${nameOf(leg)}`"
        @edit="build.editQuantity(hedge.ticket, leg, $event)"
      />
    </template>
    <template #controls="{ leg }">
      <template v-if="isOptionLeg(leg)">
        <button
          v-if="hedge.method === 'fit'"
          type="button"
          class="quiet"
          title="Keep this leg at this quantity, and fit the rest around it"
          :aria-label="`Pin ${nameOf(leg)}`"
          :aria-pressed="pinOf(leg) >= 0"
          @click="togglePin(leg)"
        >
          {{ pinOf(leg) >= 0 ? 'Pinned' : 'Pin' }}
        </button>
        <button
          type="button"
          class="quiet"
          title="Hedge without this contract"
          :aria-label="`Ban ${nameOf(leg)}`"
          @click="ban(leg)"
        >
          Ban
        </button>
      </template>
    </template>
  </TicketTable>
  <ResultBox :stale="isLagging"
    ><div class="columns">
      <ChartPanel title="Contracts by strike" :option="weights" />
      <ChartPanel title="Hedge less target" note="Median and 5–95% band, before costs" :option="net" />
      <ChartPanel
        v-if="analysed.hedge.targets.length > 1"
        title="The book’s payoff, before premium"
        :option="payoff"
      /></div
  ></ResultBox>
</template>
