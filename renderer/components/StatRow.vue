<script setup lang="ts">
export interface Stat {
  readonly label: string;
  readonly value: string;
  readonly note?: string;
  readonly tone?: string;
}

defineProps<{ stats: readonly Stat[] }>();
</script>

<template>
  <dl class="stats">
    <div v-for="stat in stats" :key="stat.label">
      <dt class="muted small">{{ stat.label }}</dt>
      <dd class="value" :class="stat.tone">{{ stat.value }}</dd>
      <dd v-if="stat.note" class="muted small">{{ stat.note }}</dd>
    </div>
  </dl>
</template>

<style scoped>
.stats {
  display: flex;
  background: var(--panel);
  border: 1px solid var(--line);
  border-radius: 7px;
}
.stats > div {
  flex: 1 1 auto;
  min-width: 0;
  padding: 8px 12px;
}
.stats > div + div {
  border-left: 1px solid var(--line);
}
.value {
  font-size: 16px;
  font-weight: 650;
  white-space: nowrap;
}
</style>
