<script setup lang="ts">
import { computed, ref } from 'vue';
import type { LabSpec } from '#core/lab/cases/spec.ts';
import { plain } from '../api/client.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import ResultBox from '../components/ResultBox.vue';
import ExportButton from '../reports/ExportButton.vue';
import LabHome from './LabHome.vue';
import LabResults from './LabResults.vue';
import SpecDialog from './SpecDialog.vue';
import SpecForm from './SpecForm.vue';
import { specText, useLabStore } from './store.ts';
import { isSameSpec } from './title.ts';

const lab = useLabStore();
const catalogue = useQuery('lab/presets', () => ({}));
const editingText = ref(false);
const result = useQuery('lab/read', () => (lab.bench?.runId ? { id: lab.bench.runId } : null));
const title = computed(() => result.data?.title ?? lab.bench?.origin.title);
const isEdited = computed(
  () => !!lab.bench && !!result.data && !result.busy && !isSameSpec(lab.bench.draft, result.data.spec),
);
const isStale = computed(() => result.isStale || isEdited.value);

function runTyped(spec: LabSpec): Promise<void> {
  editingText.value = false;
  lab.bench!.draft = spec;
  return lab.runDraft();
}
</script>

<template>
  <div v-if="lab.bench && catalogue.data" class="with-side">
    <form class="side" aria-label="Experiment" @submit.prevent="lab.runDraft">
      <div class="row actions">
        <button type="button" @click="lab.bench = null">All experiments</button>
        <button class="primary grow" :disabled="lab.running.busy">Run</button>
      </div>
      <SpecForm
        v-model="lab.bench.draft"
        :parameters="catalogue.data.parameters"
        :glossary="catalogue.data.glossary"
      />
      <button type="button" :disabled="lab.running.busy" @click="editingText = true">Edit as JSON</button>
    </form>
    <div class="screen">
      <div class="row">
        <h1 class="grow">{{ title }}</h1>
        <template v-if="result.data && isEdited && !lab.running.busy">
          <span class="tag caution" role="status">Inputs changed: run again</span>
          <button type="button" class="quiet" @click="lab.bench.draft = plain(result.data.spec)">
            Undo changes
          </button>
        </template>
        <ExportButton v-if="result.data" :subject="{ kind: 'lab', id: result.data.id }" :disabled="isStale" />
      </div>
      <p v-if="lab.bench.origin.note && title === lab.bench.origin.title" class="muted">
        {{ lab.bench.origin.note }}
      </p>
      <CallStatus :of="lab.running" :label="result.data ? undefined : 'Running'" />
      <CallStatus :of="result" />
      <ResultBox v-if="result.data" :stale="isStale">
        <LabResults :key="result.data.id" :run="result.data" :glossary="catalogue.data.glossary" />
      </ResultBox>
      <p v-else-if="!lab.running.busy && !result.busy" class="muted">
        Change any number on the left, then run.
      </p>
    </div>
    <SpecDialog
      v-if="editingText"
      :text="specText(lab.bench.draft)"
      @close="editingText = false"
      @run="runTyped"
    />
  </div>
  <div v-else class="screen">
    <CallStatus :of="catalogue" />
    <LabHome v-if="catalogue.data" :presets="catalogue.data.presets" />
  </div>
</template>

<style scoped>
.side {
  padding-top: 0;
}
.actions {
  position: sticky;
  top: 0;
  z-index: 1;
  margin: 0 -4px -8px;
  padding: 12px 4px 8px;
  background: var(--panel);
}
</style>
