<script setup lang="ts">
defineProps<{ label: string; hint: string }>();
</script>

<template>
  <button type="button">
    <span>{{ label }}</span>
    <span class="muted small">{{ hint }}</span>
  </button>
</template>

<style scoped>
button {
  display: grid;
  padding: 6px 11px;
  text-align: left;
  white-space: normal;
}
.small {
  font-weight: 400;
}
</style>
