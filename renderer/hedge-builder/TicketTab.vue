<script setup lang="ts">
import { computed } from 'vue';
import { formatContract } from '#core/format.ts';
import type { Analysis } from '#core/risk/analysis.ts';
import type { BuiltHedge, OptionLeg, TicketLeg } from '#core/hedging/ticket.ts';
import ChartPanel from '../components/ChartPanel.vue';
import NumberInput from '../components/NumberInput.vue';
import { netChart, netLines } from '../positions/charts.ts';
import { isOptionLeg } from '../positions/legs.ts';
import TicketTable from '../positions/TicketTable.vue';
import BasketButton from '../reports/BasketButton.vue';
import { weightsChart } from './charts.ts';
import { payoffChart } from './payoff-chart.ts';
import { isSame, refOf, useBuildStore } from './store.ts';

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

function isTradable(leg: TicketLeg, quantity: number): boolean {
  const lots = quantity / (isOptionLeg(leg) ? props.lotStep : 1);
  return leg.type === 'underlying' || Math.abs(lots - Math.round(lots)) < 1e-9;
}

/** A zero removes the line, so it counts only once the box is left. */
function typed(leg: TicketLeg, quantity: number | null | undefined): void {
  if (quantity && isTradable(leg, quantity)) build.editQuantity(props.hedge.ticket, leg, quantity);
}

function left(leg: TicketLeg, event: Event): void {
  const input = event.target as HTMLInputElement;
  const quantity = Number.parseFloat(input.value.replaceAll(',', ''));
  if (quantity === 0) build.editQuantity(props.hedge.ticket, leg, 0);
  else if (input.validity.customError || Number.isNaN(quantity) || !isTradable(leg, quantity)) {
    input.value = String(leg.quantity);
    input.dispatchEvent(new Event('input'));
  }
}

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
    max-height="max(209px, calc(70vh - 345px))"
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
      <NumberInput
        class="quantity"
        :model-value="leg.quantity"
        :aria-label="`Quantity of ${nameOf(leg)}`"
        @update:model-value="typed(leg, $event)"
        @change="left(leg, $event)"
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
  <div class="columns" :class="{ stale: isLagging }">
    <ChartPanel title="Contracts by strike" :option="weights" />
    <ChartPanel
      title="Hedge less target"
      note="Median and 5–95% band with vols moving, before costs"
      :option="net"
    />
    <ChartPanel
      v-if="analysed.hedge.targets.length > 1"
      title="The book’s payoff, before premium"
      :option="payoff"
    />
  </div>
</template>

<style scoped>
.quantity {
  width: 72px;
  border-color: var(--line);
}
</style>
