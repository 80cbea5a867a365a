<script setup lang="ts">
import { computed, provide } from 'vue';
import { STALE, useStale } from './stale.ts';

/** Holds a result. While that is `stale` it is dimmed, and every export inside it waits. */
const props = defineProps<{ stale: boolean }>();
const outer = useStale();
provide(
  STALE,
  computed(() => props.stale || outer.value),
);
</script>

<template>
  <div class="stack" :class="{ stale }"><slot /></div>
</template>
