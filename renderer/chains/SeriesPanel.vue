<script setup lang="ts">
import { ref } from 'vue';
import { useQuery } from '../api/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import ChartPanel from '../components/ChartPanel.vue';
import { smileChart, termChart } from './charts.ts';
import { type Expiry, formatFitError, MODELS, type Summary } from './labels.ts';
import QuoteGrid from './QuoteGrid.vue';

const props = defineProps<{ summary: Summary; expiry: Expiry }>();

const alone = ref(false);
const allColumns = ref(false);
const series = useQuery('market/series', () => ({
  snapshotId: props.summary.snapshotId,
  root: props.expiry.root,
  expiry: props.expiry.expiry,
  alone: alone.value,
}));
</script>

<template>
  <CallStatus :of="series" />
  <div v-if="series.data" class="series" :class="{ stale: series.busy, wide: allColumns }">
    <QuoteGrid
      v-model:all-columns="allColumns"
      :view="series.data"
      :summary="summary"
      height="calc(var(--room) - 70px)"
    />
    <div v-if="series.data.curves.length > 0" class="charts">
      <ChartPanel
        title="Smile"
        :note="expiry.atmVol === null ? 'from other expiries' : undefined"
        :option="smileChart(series.data, summary.terms.currency)"
        height="calc(var(--room) * 0.58 - 68px)"
      >
        <template #actions>
          <label
            class="check small muted"
            title="Draw the models fitted to this expiry alone, not to the whole chain"
          >
            <input v-model="alone" type="checkbox" />Fit this expiry only
          </label>
        </template>
        <p class="errors small muted">
          RMS error:
          {{
            MODELS.map(
              ({ kind, name }) => `${name} ${formatFitError(series.data?.errors[kind] ?? null)}`,
            ).join(', ')
          }}
        </p>
      </ChartPanel>
      <ChartPanel
        title="Term structure"
        :option="termChart(summary.expiries, expiry)"
        height="calc(var(--room) * 0.42 - 44px)"
      />
    </div>
  </div>
</template>

<style scoped>
.series {
  /* All the height that the screen has left. */
  --room: max(100cqh, 420px);
  display: grid;
  grid-template-columns: minmax(590px, 1fr) minmax(0, 1fr);
  align-items: start;
  gap: 10px;
}
.series.wide {
  grid-template-columns: minmax(0, 1fr);
}
.charts {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
}
.errors {
  height: 24px;
  padding-inline: 12px;
  white-space: nowrap;
}
</style>
