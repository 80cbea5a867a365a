<script setup lang="ts" generic="Tab extends string">
const props = defineProps<{ tabs: readonly Tab[]; label: string }>();
const current = defineModel<Tab>({ required: true });

function step(event: KeyboardEvent, by: number): void {
  const index = (props.tabs.indexOf(current.value) + by + props.tabs.length) % props.tabs.length;
  current.value = props.tabs[index];
  ((event.currentTarget as HTMLElement).children[index] as HTMLElement).focus();
}
</script>

<template>
  <div
    class="tabs"
    role="tablist"
    :aria-label="label"
    @keydown.left="step($event, -1)"
    @keydown.right="step($event, 1)"
  >
    <button
      v-for="tab in tabs"
      :key="tab"
      type="button"
      role="tab"
      :aria-selected="tab === current"
      :tabindex="tab === current ? 0 : -1"
      @click="current = tab"
    >
      {{ tab }}
    </button>
  </div>
</template>

<style scoped>
.tabs {
  display: flex;
  border-bottom: 1px solid var(--line);
}
button {
  border: 0;
  border-bottom: 2px solid transparent;
  border-radius: 0;
  background: none;
  color: var(--muted);
}
button[aria-selected='true'] {
  border-bottom-color: var(--accent);
  color: var(--text);
}
</style>
