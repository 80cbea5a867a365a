<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';
import { markFields } from '../api/failure.ts';
import type { Status } from '../calls/call-state.ts';
import NoticeBox from './NoticeBox.vue';

/** A call's failure, here and at its fields, or its progress with a way to cancel. A run's progress is in the top bar. */
const props = defineProps<{
  of: Readonly<Status> & { title?: string; isCancelled?: boolean; refresh?: () => void };
  label?: string;
}>();

const alert = useTemplateRef<{ $el: HTMLElement }>('alert');
watch(
  () => [alert.value, props.of.failure] as const,
  ([shown, failure], _, onCleanup) => {
    shown?.$el.scrollIntoView({ block: 'nearest' });
    if (shown && failure) onCleanup(markFields(failure));
  },
  { flush: 'post' },
);
</script>

<template>
  <p v-if="of.busy && of.title && label" class="muted">{{ label }}…</p>
  <div v-else-if="of.busy && !of.title && (of.progress || label)" class="row" role="status">
    <progress class="grow" :value="of.progress?.fraction" :aria-label="label ?? 'Progress'" />
    <span class="muted small">{{ of.progress?.label ?? label }}</span>
    <button type="button" @click="of.cancel">Cancel</button>
  </div>
  <NoticeBox v-else-if="of.isCancelled" class="row">
    <span class="grow">Cancelled.</span>
    <button type="button" class="quiet" @click="of.refresh">Start again</button>
  </NoticeBox>
  <NoticeBox v-else-if="of.error" ref="alert" kind="error" class="row">
    <span class="grow">{{ of.error }}</span>
    <button v-if="of.refresh && of.code === 'internal'" type="button" class="quiet" @click="of.refresh">
      Try again
    </button>
  </NoticeBox>
</template>

<style scoped>
progress {
  accent-color: var(--accent);
}
</style>
