<script setup lang="ts">
import { ref, watch } from 'vue';
import { z } from 'zod';
import type { ModelVols } from '#core/market/chain-view.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import ChartPanel from '../components/ChartPanel.vue';
import { smileChart } from './charts.ts';
import { type Expiry, formatFitError, MODELS, type Summary } from './labels.ts';
import QuoteGrid from './QuoteGrid.vue';
import { kept } from '../stores/kept.ts';

const props = defineProps<{ summary: Summary; expiry: Expiry }>();

const alone = kept('chain-fit-alone', z.boolean(), false);
const allColumns = kept('chain-all-columns', z.boolean(), false);
const series = useQuery('market/series', () => ({
  snapshotId: props.summary.snapshotId,
  root: props.expiry.root,
  expiry: props.expiry.expiry,
  alone: alone.value,
}));

// The first chart is slow to set up, and the quotes need not wait for it.
const areQuotesPainted = ref(false);
watch(
  () => series.data,
  () => requestAnimationFrame(() => setTimeout(() => (areQuotesPainted.value = true))),
  { once: true },
);

function errorText(errors: ModelVols): string {
  const fitted = MODELS.filter(({ kind }) => errors[kind] !== null);
  if (fitted.length === 0) return 'No usable quotes to judge the models by.';
  return `RMS error: ${fitted.map(({ kind, name }) => `${name} ${formatFitError(errors[kind])}`).join(', ')}`;
}
</script>

<template>
  <CallStatus :of="series" />
  <div v-if="series.data" class="series" :class="{ stale: series.isStale, wide: allColumns }">
    <QuoteGrid
      v-model:all-columns="allColumns"
      :view="series.data"
      :summary="summary"
      height="calc(100cqh - 71px)"
    />
    <ChartPanel
      v-if="areQuotesPainted && series.data.curves.length > 0"
      title="Smile"
      :note="expiry.atmVol === null ? 'from other expiries' : undefined"
      :option="smileChart(series.data, summary.terms.currency)"
      height="calc(100cqh - 62px)"
    >
      <template #actions>
        <label
          class="check small muted"
          title="Draw the models fitted to this expiry alone, not to the whole chain"
        >
          <input v-model="alone" type="checkbox" />Fit this expiry only
        </label>
      </template>
      <p class="errors small muted">{{ errorText(series.data.errors) }}</p>
    </ChartPanel>
  </div>
</template>

<style scoped>
.series {
  display: grid;
  grid-template-columns: minmax(590px, 1fr) minmax(0, 1fr);
  align-items: start;
  gap: 10px;
}
.series.wide {
  grid-template-columns: minmax(0, 1fr);
}
.errors {
  height: 24px;
  padding-inline: 12px;
  white-space: nowrap;
}
</style>
