<script setup lang="ts">
import { ref } from 'vue';
import { useFeedbackStore } from '../stores/feedback.ts';
import { useSnapshotsStore } from '../stores/snapshots.ts';

const [snapshots, feedback] = [useSnapshotsStore(), useFeedbackStore()];
const busy = ref(false);

async function load(): Promise<void> {
  busy.value = true;
  await feedback.attempt(snapshots.loadSample);
  busy.value = false;
}
</script>

<template>
  <button type="button" :disabled="busy" title="A generated chain on a made-up index, DEMO" @click="load">
    Load the sample chain
  </button>
</template>
