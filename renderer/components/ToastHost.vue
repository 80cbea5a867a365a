<script setup lang="ts">
import { useFeedbackStore } from '../stores/feedback.ts';
import NoticeBox from './NoticeBox.vue';

const feedback = useFeedbackStore();
</script>

<template>
  <div class="toasts stack">
    <NoticeBox
      v-for="toast in feedback.toasts"
      :key="toast.id"
      class="row"
      :kind="toast.failed ? 'error' : 'info'"
    >
      <span class="grow">{{ toast.message }}</span>
      <button class="quiet" @click="feedback.dismiss(toast.id)">Dismiss</button>
    </NoticeBox>
  </div>
</template>

<style scoped>
.toasts {
  position: fixed;
  right: 16px;
  bottom: 16px;
  z-index: 10;
  max-width: 460px;
}
.toasts > * {
  box-shadow: 0 4px 16px #0004;
}
</style>
