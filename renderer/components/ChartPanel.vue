<script setup lang="ts">
import type { ECElementEvent } from 'echarts/core';
import { computed, useTemplateRef } from 'vue';
import VChart from 'vue-echarts';
import { exportFile } from '../calls/export.ts';
import { type ChartOption, chartTheme, withDefaults } from './chart.ts';
import PanelCard from './PanelCard.vue';
import { useStale } from './stale.ts';

const props = defineProps<{
  title: string;
  note?: string;
  option: ChartOption;
  height?: string;
  /** For a chart that follows a slider: its series have ids, and are updated in place. */
  isLive?: boolean;
}>();
const emit = defineEmits<{ pick: [event: ECElementEvent] }>();

const [IN_PLACE, AFRESH] = [{ replaceMerge: ['series'] }, { notMerge: true }];

const isStale = useStale();
const chart = useTemplateRef<InstanceType<typeof VChart>>('chart');
const theme = computed(chartTheme);
const fullOption = computed(() => withDefaults(props.option));

async function exportPng(): Promise<void> {
  const encoded = chart.value?.getDataURL({ type: 'png', pixelRatio: 2 }).split(',')[1];
  if (!encoded) return;
  const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
  await exportFile({
    name: `${props.title.replace(/[^\p{L}\p{N}]+/gu, '-')}.png`,
    mediaType: 'image/png',
    bytes,
  });
}
</script>

<template>
  <PanelCard :title="title" :note="note" flush>
    <template #actions>
      <slot name="actions" />
      <button
        type="button"
        class="quiet"
        :disabled="isStale"
        :aria-label="`Export ${title} as PNG`"
        @click="exportPng"
      >
        PNG
      </button>
    </template>
    <div
      role="img"
      :aria-label="`Chart: ${title}`"
      :style="{ height: height ?? 'clamp(230px, 30vh, 360px)' }"
    >
      <VChart
        ref="chart"
        :option="fullOption"
        :theme="theme"
        :update-options="isLive ? IN_PLACE : AFRESH"
        autoresize
        @click="emit('pick', $event)"
      />
    </div>
    <slot />
  </PanelCard>
</template>
