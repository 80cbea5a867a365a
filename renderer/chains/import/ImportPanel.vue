<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import CallStatus from '../../components/CallStatus.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import ColumnMapper from './ColumnMapper.vue';
import ImportQuestions from './ImportQuestions.vue';
import ImportReport from './ImportReport.vue';
import { useImportStore } from './store.ts';

/** `large` is for a screen with nothing else on it. */
defineProps<{ large?: boolean }>();
const emit = defineEmits<{ imported: [snapshotIds: number[]] }>();

const store = useImportStore();
const filePicker = useTemplateRef<HTMLInputElement>('filePicker');
const folderPicker = useTemplateRef<HTMLInputElement>('folderPicker');
const hovering = ref(false);
const mapping = computed(() => store.questions.find((question) => question.topic === 'mapping'));
const asked = computed(() => store.questions.filter((question) => question.topic !== 'mapping'));

watch(
  () => store.report,
  (report) =>
    report &&
    emit(
      'imported',
      report.snapshots.map(({ id }) => id),
    ),
);

function onDrop({ dataTransfer }: DragEvent): void {
  hovering.value = false;
  if (dataTransfer) void store.offerDrop(dataTransfer);
}

function onPick(event: Event): void {
  const picker = event.target as HTMLInputElement;
  void store.offer([...(picker.files ?? [])]);
  // Otherwise choosing the same file again would go unnoticed.
  picker.value = '';
}
</script>

<template>
  <section class="stack import" aria-label="Import">
    <div
      class="zone"
      :class="{ large, hovering }"
      @dragover.prevent="hovering = true"
      @dragleave="hovering = false"
      @drop.prevent="onDrop"
    >
      <CallStatus v-if="store.request.busy" class="grow status" :of="store.request" label="Reading" />
      <template v-else>
        <p class="muted prompt">Drop chain files or a folder here: CSV, xlsx, JSON, zip or gzip</p>
        <div class="row">
          <button type="button" :class="large ? 'primary' : 'quiet'" @click="filePicker?.click()">
            Choose files…
          </button>
          <button type="button" :class="{ quiet: !large }" @click="folderPicker?.click()">
            Choose a folder…
          </button>
        </div>
        <p v-if="large" class="muted small">
          Cboe, NSE, Deribit, OptionsDX, OptionMetrics, Bloomberg OMON, thinkorswim, Barchart, Yahoo, Schwab,
          Polygon, Tradier, Bybit, OKX, or any table of strikes and prices
        </p>
      </template>
      <input ref="filePicker" type="file" multiple hidden aria-label="Chain files" @change="onPick" />
      <input
        ref="folderPicker"
        type="file"
        webkitdirectory
        hidden
        aria-label="Chain folder"
        @change="onPick"
      />
    </div>
    <NoticeBox v-if="store.failure" kind="error" class="row">
      <span class="grow">{{ store.failure }}</span>
      <button v-if="store.canRetry" type="button" @click="store.answer({})">Try again</button>
      <button v-if="store.canRemap && !store.report" type="button" @click="store.remap">Map columns…</button>
      <button type="button" class="quiet" @click="store.dismiss">Dismiss</button>
    </NoticeBox>
    <ImportReport v-else-if="store.report" :report="store.report">
      <button v-if="store.canRemap" type="button" class="quiet" @click="store.remap">
        Undo and map columns…
      </button>
      <button type="button" class="quiet" @click="store.dismiss">Dismiss</button>
    </ImportReport>
    <ColumnMapper
      v-if="mapping"
      :question="mapping"
      @answer="store.answer({ mappings: [$event] })"
      @close="store.dismiss"
    />
    <ImportQuestions
      v-else-if="asked.length > 0"
      :questions="asked"
      @answer="store.answer"
      @close="store.dismiss"
    />
  </section>
</template>

<style scoped>
.import {
  text-align: left;
}
.zone {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 8px;
  min-height: 36px;
  padding: 3px 8px 3px 12px;
  border: 1px dashed var(--field-line);
  border-radius: 7px;
}
.zone.large {
  flex-direction: column;
  justify-content: center;
  gap: 12px;
  min-height: 170px;
  padding: 20px 28px;
  background: var(--panel);
  text-align: center;
}
.zone.hovering {
  border-color: var(--accent);
  background: var(--accent-wash);
}
.large .status {
  flex: none;
  width: 100%;
}
.zone:not(.large) button {
  color: var(--accent);
}
</style>
