<script setup lang="ts">
import { ref } from 'vue';
import type { Subject } from '#electron/desk/report/subjects.ts';
import ExportDialog from './ExportDialog.vue';
import { useStale } from '../components/stale.ts';

defineOptions({ inheritAttrs: false });

defineProps<{ subject: Subject; disabled?: boolean }>();

const isStale = useStale();
const isOpen = ref(false);
</script>

<template>
  <button
    type="button"
    aria-haspopup="dialog"
    :disabled="disabled || isStale"
    v-bind="$attrs"
    @click="isOpen = true"
  >
    {{ subject.kind === 'daily' ? 'Daily report…' : 'Export…' }}
  </button>
  <Teleport v-if="isOpen" to="body">
    <ExportDialog :subject="subject" @close="isOpen = false" />
  </Teleport>
</template>
