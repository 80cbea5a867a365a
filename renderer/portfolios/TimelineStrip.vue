<script setup lang="ts">
import { formatNumber } from '#core/format.ts';
import type { Milestone } from '#core/tracking/schedule/timeline.ts';

defineProps<{ timeline: readonly Milestone[] }>();

function detailOf({ date, state, settlement }: Milestone): string {
  if (settlement)
    return `${date}, ${formatNumber(settlement.price)}${settlement.source === 'proxy' ? ' (proxy)' : ''}`;
  return state === 'done' || state === 'upcoming'
    ? date
    : `${date}, ${state === 'empty' ? 'no legs' : state}`;
}
</script>

<template>
  <ol class="timeline" aria-label="Timeline" tabindex="0">
    <li v-for="(step, i) in timeline" :key="i" :class="step.state">
      <strong>{{ step.title }}</strong>
      <span class="small" :class="{ muted: step.state !== 'due' && step.state !== 'overdue' }">
        {{ detailOf(step) }}</span
      >
    </li>
  </ol>
</template>

<style scoped>
.timeline {
  display: flex;
  margin: 0;
  padding: 6px 0 0;
  overflow-x: auto;
  list-style: none;
}
li {
  position: relative;
  display: flex;
  flex: 1 0 auto;
  flex-direction: column;
  padding: 7px 14px 0 0;
  border-top: 2px solid var(--line);
  white-space: nowrap;
}
li:last-child {
  flex-grow: 0;
  border-color: transparent;
}
li.done:has(+ .done) {
  border-color: var(--accent);
}
li::before {
  content: '';
  position: absolute;
  top: -6px;
  left: 0;
  width: 6px;
  height: 6px;
  border: 2px solid var(--field-line);
  border-radius: 50%;
  background: var(--page);
}
li.done::before {
  border-color: var(--accent);
  background: var(--accent);
}
li.due {
  color: var(--caution);
}
li.overdue {
  color: var(--loss);
}
li:is(.due, .overdue)::before {
  border-color: currentcolor;
  background: currentcolor;
}
strong {
  font-size: 12px;
  font-weight: 600;
}
</style>
