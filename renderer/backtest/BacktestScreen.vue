<script setup lang="ts">
import { computed, watchEffect } from 'vue';
import { RouterLink } from 'vue-router';
import { z } from 'zod';
import { formatCount } from '#core/format.ts';
import { call } from '../api/client.ts';
import { useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import EmptyState from '../components/EmptyState.vue';
import FormField from '../components/FormField.vue';
import ResultBox from '../components/ResultBox.vue';
import ExportButton from '../reports/ExportButton.vue';
import { useFeedbackStore } from '../stores/feedback.ts';
import { kept } from '../stores/kept.ts';
import { useSnapshotsStore } from '../stores/snapshots.ts';
import BacktestResult from './BacktestResult.vue';
import { DEFAULT_RULE, describeRule, draftOf, isSameRule, keptDraft, ruleOf } from './draft.ts';
import RuleForm from './RuleForm.vue';
import { useRun } from '../calls/runs.ts';

const [snapshots, feedback] = [useSnapshotsStore(), useFeedbackStore()];
const stored = useQuery('backtest/list', () => ({}));
const running = useRun('backtest/run', 'Backtest', '', (rule, options) =>
  call('backtest/estimate', rule, options),
);
const sample = useRun('sample/load', 'Sample history');

/** Longest first. */
const histories = computed(() =>
  [...Map.groupBy(snapshots.list, (snapshot) => snapshot.underlying)]
    .map(([underlying, all]) => ({ underlying, days: new Set(all.map((snapshot) => snapshot.date)).size }))
    .filter((history) => history.days > 1)
    .sort((a, b) => b.days - a.days),
);

const picked = kept('backtest-shown', z.number().nullable(), null);
const listed = computed(() => stored.data?.find(({ id }) => id === picked.value) ?? stored.data?.[0]);
const shown = useQuery('backtest/read', () => (listed.value ? { id: listed.value.id } : null));

const draft = keptDraft();
watchEffect(() => stored.data && (draft.value ??= draftOf(listed.value?.rule ?? DEFAULT_RULE)));
const isEdited = computed(
  () => !!shown.data && !!draft.value && !shown.busy && !isSameRule(draft.value, draftOf(shown.data.rule)),
);

/** Shows a stored backtest, with its rule in the form. */
function show(id: number): void {
  picked.value = id;
  draft.value = draftOf(listed.value!.rule);
}

async function run(): Promise<void> {
  const rule = ruleOf(draft.value!);
  draft.value = draftOf(rule);
  picked.value = (await running.run(rule))?.id ?? picked.value;
}

async function loadHistory(): Promise<void> {
  await sample.run({ history: true });
}

async function remove(id: number): Promise<void> {
  if (
    !(await feedback.confirm({
      title: `Delete backtest ${id}?`,
      message: 'Its results go for good. The chains stay.',
      action: 'Delete',
    }))
  )
    return;
  await feedback.attempt(() => call('backtest/delete', { id }));
}
</script>

<template>
  <div v-if="snapshots.loaded && histories.length === 0 && stored.data?.length === 0" class="screen">
    <EmptyState
      title="Would it have worked?"
      message="A backtest needs chains of one underlying on many days. Import a history, or try the synthetic one."
    >
      <button type="button" class="primary" :disabled="sample.busy" @click="loadHistory">
        Load the sample history
      </button>
      <RouterLink to="/chains">Import a history</RouterLink>
    </EmptyState>
    <CallStatus :of="sample" label="Making the sample" />
  </div>
  <div v-else-if="snapshots.loaded && stored.data && draft" class="with-side">
    <aside class="side" aria-label="Rule">
      <RuleForm v-model="draft" :histories="histories" :busy="running.busy" @run="run" />
      <FormField v-if="stored.data.length > 0" label="Stored backtests">
        <select :value="listed?.id" @change="show(Number(($event.target as HTMLSelectElement).value))">
          <option v-for="{ id, rule } in stored.data" :key="id" :value="id">
            {{ id }}. {{ rule.underlying }}, {{ describeRule(rule) }}
          </option>
        </select>
      </FormField>
      <button
        v-if="histories.some((one) => one.underlying === 'DEMO')"
        type="button"
        class="quiet"
        :disabled="sample.busy"
        @click="loadHistory"
      >
        Load the whole sample history
      </button>
    </aside>
    <div class="screen">
      <CallStatus :of="running" :label="shown.data ? undefined : 'Running'" />
      <CallStatus :of="sample" label="Making the sample" />
      <CallStatus :of="shown" />
      <template v-if="shown.data">
        <div class="row">
          <h1>{{ formatCount(shown.data.count, 'hedge') }} on {{ shown.data.rule.underlying }}</h1>
          <span v-if="shown.data.synthetic" class="tag caution">Synthetic</span>
          <span class="grow" />
          <template v-if="isEdited && !running.busy">
            <span class="tag caution" role="status"
              >The form is no longer the rule of backtest {{ shown.data.id }}</span
            >
            <button type="button" class="quiet" @click="show(shown.data.id)">Undo changes</button>
          </template>
          <button type="button" class="quiet" @click="remove(shown.data.id)">Delete…</button>
          <ExportButton
            :subject="{ kind: 'backtest', id: shown.data.id }"
            :disabled="shown.isStale || isEdited"
          />
        </div>
        <p class="muted">Backtest {{ shown.data.id }}: {{ describeRule(shown.data.rule) }}.</p>
        <ResultBox :stale="shown.isStale || isEdited"
          ><BacktestResult :key="shown.data.id" :backtest="shown.data"
        /></ResultBox>
      </template>
      <EmptyState
        v-else-if="!listed && !running.busy"
        title="Would it have worked?"
        message="Set the rule on the left and run it. Each stored day opens hedges from that day's quotes alone, and each method is compared with daily delta hedging."
      />
    </div>
  </div>
  <CallStatus v-else :of="stored" />
</template>
