<script setup lang="ts">
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import { useRoute } from 'vue-router';

/** Open for as long as it is mounted. Enter submits; Escape closes, and so does leaving the page that it is about. */
defineProps<{ title: string; width?: string; dismiss?: string }>();
const emit = defineEmits<{ close: []; submit: [] }>();

const dialog = useTemplateRef<HTMLDialogElement>('dialog');
const route = useRoute();
watch(
  () => route.path,
  () => emit('close'),
);
onMounted(() => dialog.value?.showModal());
// Closing, rather than just removing it, returns the focus to where it was.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog
    ref="dialog"
    :aria-label="title"
    :style="{ width: width ?? '440px' }"
    @cancel.self.prevent="emit('close')"
  >
    <form class="stack" @submit.prevent="emit('submit')">
      <h2>{{ title }}</h2>
      <slot />
      <div class="row buttons">
        <button type="button" @click="emit('close')">{{ dismiss ?? 'Cancel' }}</button>
        <slot name="buttons" />
      </div>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  max-width: 94vw;
  max-height: 92vh;
  padding: 16px;
  border: 1px solid var(--line);
  border-radius: 9px;
  background: var(--panel);
  color: inherit;
  box-shadow: 0 12px 40px #0005;
}
dialog::backdrop {
  background: #0007;
}
h2 {
  font-size: 15px;
  overflow-wrap: anywhere;
}
.buttons {
  justify-content: flex-end;
}
</style>
