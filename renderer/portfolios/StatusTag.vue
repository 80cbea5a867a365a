<script setup lang="ts">
import { computed } from 'vue';
import type { Schedule } from '#core/tracking/schedule/schedule.ts';

const props = defineProps<{ of: Pick<Schedule, 'status' | 'next'> }>();

const TAGS = {
  open: ['Open', ''],
  due: ['Due today', 'caution'],
  overdue: ['Overdue', 'loss'],
  closed: ['Closed', 'plain'],
};
const tag = computed(() =>
  props.of.status === 'open' && props.of.next?.action !== 'wait'
    ? [props.of.next?.action === 'adjust' ? 'To check' : 'To decide', 'caution']
    : TAGS[props.of.status],
);
</script>

<template>
  <span class="tag" :class="tag[1]">{{ tag[0] }}</span>
</template>

<style scoped>
.plain {
  background: var(--raised);
  color: var(--muted);
}
</style>
