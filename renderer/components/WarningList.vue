<script setup lang="ts">
import NoticeBox from './NoticeBox.vue';

defineProps<{ warnings: readonly string[] }>();
</script>

<template>
  <NoticeBox v-if="warnings.length > 0" kind="warning">
    <p v-for="warning in warnings.length > 2 ? warnings.slice(0, 1) : warnings" :key="warning">
      {{ warning }}
    </p>
    <details v-if="warnings.length > 2">
      <summary>{{ warnings.length - 1 }} more</summary>
      <p v-for="warning in warnings.slice(1)" :key="warning">{{ warning }}</p>
    </details>
  </NoticeBox>
</template>
