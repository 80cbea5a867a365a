<script setup lang="ts">
defineProps<{ title: string; note?: string; flush?: boolean }>();
</script>

<template>
  <section class="panel" :aria-label="title">
    <header>
      <h2>{{ title }}</h2>
      <span class="muted small grow">{{ note }}</span>
      <slot name="actions" />
    </header>
    <div :class="flush ? 'flush' : 'padded stack'"><slot /></div>
  </section>
</template>

<style scoped>
.panel {
  min-width: 0;
  contain: layout style;
  background: var(--panel);
  border: 1px solid var(--line);
  border-radius: 7px;
}
header {
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 36px;
  padding: 4px 8px 4px 12px;
}
h2 {
  flex-shrink: 0;
  max-width: 70%;
}
.padded {
  padding: 0 12px 12px;
}
.flush {
  overflow: hidden;
  border-radius: 0 0 7px 7px;
}
</style>
