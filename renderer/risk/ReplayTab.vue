<script setup lang="ts">
import { computed } from 'vue';
import { formatCount } from '#core/format.ts';
import { episodeColumns } from '#core/results/risk.ts';
import type { UnderlyingRisk } from '#core/tracking/risk/report.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import DataTable from '../components/DataTable.vue';
import { MUTED, onScreen } from '../components/table.ts';
import { useRiskStore } from './store.ts';

const props = defineProps<{ of: UnderlyingRisk }>();

const store = useRiskStore();
const replay = useQuery('risk/replay', () => ({ ...store.selection, underlying: props.of.underlying }));

const columns = computed(() => {
  const { currency } = props.of;
  return onScreen(episodeColumns(currency), { From: MUTED, [`P&L, ${currency}`]: 'signed' });
});
const tables = computed(() =>
  (['day', 'week'] as const).flatMap((span) => {
    const { worst, count } = replay.data?.[`${span}s`] ?? {};
    if (!worst || count === undefined) return [];
    return {
      title: `Worst ${span}s`,
      note: `of ${formatCount(count, `stored ${span}`)}`,
      empty:
        count > 0
          ? `No stored ${span} would lose money.`
          : `No two ${props.of.underlying} chains are a ${span} apart. Import a chain for each ${span} in Chains.`,
      rows: worst,
    };
  }),
);
</script>

<template>
  <CallStatus :of="replay" label="Replaying the stored days" />
  <template v-if="replay.data">
    <div class="columns">
      <DataTable v-for="table in tables" :key="table.title" v-bind="table" :columns="columns" />
    </div>
    <p class="muted small">
      Each past move of spot and of the whole vol surface, at its full size, applied to the positions of
      {{ of.date }} with no trade on the way. Value at risk is sized to today's vol instead, so it can be far
      smaller.
      <span v-if="replay.data.splits.length > 0" class="caution"
        >Left out, as likely splits: {{ replay.data.splits.join(', ') }}.</span
      >
    </p>
  </template>
</template>
