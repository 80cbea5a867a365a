<script setup lang="ts">
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import { runs } from '../calls/runs.ts';

const running = computed(() => [...runs].filter(([, run]) => run.busy));
</script>

<template>
  <div v-for="[id, run] in running" :key="id" class="run small" role="status" :aria-label="run.title">
    <RouterLink :to="run.path">{{ run.title }}</RouterLink>
    <span class="muted" :title="run.progress?.label">{{ run.progress?.label }}</span>
    <progress :value="run.progress?.fraction" :aria-label="`Progress of ${run.title}`" />
    <button type="button" class="quiet" :aria-label="`Cancel ${run.title}`" @click="run.cancel">
      Cancel
    </button>
  </div>
</template>

<style scoped>
.run {
  display: flex;
  align-items: center;
  gap: 8px;
  min-width: 0;
  white-space: nowrap;
}
span {
  overflow: hidden;
  text-overflow: ellipsis;
}
progress {
  flex: 0 1 90px;
  min-width: 24px;
  accent-color: var(--accent);
}
</style>
