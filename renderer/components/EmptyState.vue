<script setup lang="ts">
defineProps<{ title: string; message: string }>();
</script>

<template>
  <div class="empty">
    <h1>{{ title }}</h1>
    <p class="muted">{{ message }}</p>
    <div class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 12px;
  max-width: 560px;
  margin: 16vh auto 0;
  text-align: center;
}
</style>
