<script setup lang="ts">
withDefaults(defineProps<{ kind?: 'info' | 'warning' | 'error' }>(), { kind: 'info' });
</script>

<template>
  <div class="notice" :class="kind" :role="kind === 'error' ? 'alert' : 'status'"><slot /></div>
</template>

<style scoped>
.notice {
  padding: 7px 11px;
  border-left: 3px solid var(--accent);
  border-radius: 4px;
  background: var(--accent-wash);
  overflow-wrap: anywhere;
}
.warning {
  border-color: var(--caution);
  background: var(--caution-wash);
}
.error {
  border-color: var(--loss);
  background: var(--loss-wash);
}
</style>
