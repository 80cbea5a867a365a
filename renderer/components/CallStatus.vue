<script setup lang="ts">
import type { Progress } from '#core/monitor.ts';
import NoticeBox from './NoticeBox.vue';

/** A call's failure, or its progress with a way to cancel. */
defineProps<{
  of: { busy: boolean; error: string | null; progress: Progress | null; cancel: () => void };
  label?: string;
}>();
</script>

<template>
  <div v-if="of.busy && (of.progress || label)" class="row" role="status">
    <progress class="grow" :value="of.progress?.fraction" :aria-label="label ?? 'Progress'" />
    <span class="muted small">{{ of.progress?.label ?? label }}</span>
    <button type="button" @click="of.cancel">Cancel</button>
  </div>
  <NoticeBox v-else-if="of.error" kind="error">{{ of.error }}</NoticeBox>
</template>

<style scoped>
progress {
  accent-color: var(--accent);
}
</style>
