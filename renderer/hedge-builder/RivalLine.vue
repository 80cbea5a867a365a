<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatNumber, methodName } from '#core/format.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import type { Query } from '../calls/use-call.ts';
import { useBuildStore } from './store.ts';

/** Names the ticket's method, and sets `fit` beside it, or GQ_n beside `fit`. */
const props = defineProps<{ hedge: BuiltHedge; comparison: Query<'hedge/comparison'> }>();
const build = useBuildStore();

const method = computed(() => (props.hedge.method === 'fit' ? 'gq' : 'fit'));
const rival = computed(() => props.comparison.data?.methods.find((row) => row.method === method.value));
const figures = computed(() => {
  if (!rival.value) return '';
  const { name, legs, withSurfaceMoves: errors } = rival.value;
  const shown = [...new Set([0, errors.length - 1])];
  const atRungs = shown.map((i) => `±${formatNumber(errors[i], 0)} at u${errors.length - i}`);
  return `${name} would take ${formatCount(legs, 'leg')}, for a modelled ${atRungs.join(' and ')}.`;
});
</script>

<template>
  <div class="row rival" role="group" aria-label="Method and its rival">
    <span
      >The ticket is <strong>{{ methodName(hedge.method, hedge.rungs.length) }}</strong>{{
        build.order ? ', edited' : ''
      }}.</span
    >
    <template v-if="rival">
      <span :class="{ muted: comparison.isStale }">{{ figures }}</span>
      <button type="button" :disabled="comparison.isStale" @click="build.take({ method }, hedge.rungs)">
        Use {{ method === 'fit' ? 'fit' : rival.name }}
      </button>
    </template>
  </div>
</template>

<style scoped>
/* As tall as it will be once the rival is known, so that the ticket does not move. */
.rival {
  min-height: 28px;
}
</style>
