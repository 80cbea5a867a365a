<script setup lang="ts">
import { formatAmount, formatContract, formatNumber, formatPercent } from '#core/format.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import WarningList from '../components/WarningList.vue';
import TicketTable from '../positions/TicketTable.vue';

defineProps<{ view: PortfolioView }>();

const TITLES = { open: 'Opening ticket', roll: 'Roll ticket', rehedge: 'New hedge ticket' };
const SOURCES = {
  calibrated: 'calibrated to the chain',
  'target-vol': "at the target's vol",
  manual: 'set by hand',
};

function inputsOf({ targets, rungs, method, model, modelSource, spot, unrounded }: BuiltHedge): string {
  return [
    targets.map((target) => `${formatAmount(target.quantity)} ${formatContract(target)}`).join(', '),
    `spot ${formatNumber(spot)}`,
    ...rungs.map(
      (rung) =>
        `rung ${rung.expiry}, strikes ${formatAmount(rung.minStrike)} to ${formatAmount(rung.maxStrike)}`,
    ),
    `method ${method}${unrounded ? '' : ', edited by hand'}`,
    `${model.kind === 'merton' ? 'Merton' : 'Black-Scholes'} with vol ${formatPercent(model.sigma)}, ${SOURCES[modelSource]}`,
  ].join('; ');
}
</script>

<template>
  <p v-if="view.hedges.length === 0" class="muted">
    No ticket has been built for this portfolio. Its trades are in the ledger.
  </p>
  <template v-for="{ id, purpose, hedge } in view.hedges.toReversed()" :key="id">
    <p class="muted">Built on {{ hedge.date }} for {{ inputsOf(hedge) }}.</p>
    <WarningList :warnings="hedge.warnings.filter((warning) => !view.doubts.includes(warning))" />
    <TicketTable
      :title="TITLES[purpose]"
      note="As built; the ledger has the real fills"
      :ticket="hedge.ticket"
      :underlying="view.underlying"
      :currency="view.currency"
    />
  </template>
</template>
