<script setup lang="ts">
import { ref } from 'vue';

/** Takes files that are dropped anywhere on the window, unless something under them already has. */
const emit = defineEmits<{ files: [transfer: DataTransfer] }>();

const hovering = ref(false);
const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

window.addEventListener('dragover', (event) => {
  hovering.value = carriesFiles(event) && !event.defaultPrevented;
  if (hovering.value) event.preventDefault();
});
window.addEventListener('dragleave', ({ relatedTarget }) => {
  if (!relatedTarget) hovering.value = false;
});
window.addEventListener('drop', (event) => {
  hovering.value = false;
  if (!event.dataTransfer || !carriesFiles(event) || event.defaultPrevented) return;
  // Left alone, the browser would leave the desk to show the file.
  event.preventDefault();
  emit('files', event.dataTransfer);
});
</script>

<template>
  <div v-if="hovering" class="veil"><span>Drop to import option chains</span></div>
</template>

<style scoped>
.veil {
  position: fixed;
  inset: 6px;
  z-index: 20;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 9px;
  background: color-mix(in srgb, var(--accent-wash) 70%, transparent);
  pointer-events: none;
}
span {
  padding: 10px 18px;
  border-radius: 7px;
  background: var(--accent);
  color: var(--on-accent);
  font-size: 15px;
  font-weight: 600;
}
</style>
