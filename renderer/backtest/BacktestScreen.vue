<script setup lang="ts">
import { computed, ref } from 'vue';
import { RouterLink } from 'vue-router';
import type { BacktestRule } from '#core/backtest/rule.ts';
import { formatCount } from '#core/format.ts';
import type { Input } from '#electron/desk/api.ts';
import { call } from '../api/client.ts';
import { useCall, useQuery } from '../calls/use-call.ts';
import CallStatus from '../components/CallStatus.vue';
import EmptyState from '../components/EmptyState.vue';
import FormField from '../components/FormField.vue';
import ExportButton from '../reports/ExportButton.vue';
import { useFeedbackStore } from '../stores/feedback.ts';
import { useSnapshotsStore } from '../stores/snapshots.ts';
import BacktestResult from './BacktestResult.vue';
import RuleForm from './RuleForm.vue';
import { useRun } from '../calls/runs.ts';

const [snapshots, feedback] = [useSnapshotsStore(), useFeedbackStore()];
const [stored, estimating, running, sample] = [
  useQuery('backtest/list', () => ({})),
  useCall('backtest/estimate'),
  useRun('backtest/run', 'Backtest'),
  useRun('sample/load', 'Sample history'),
];

/** Longest first. */
const histories = computed(() =>
  [...Map.groupBy(snapshots.list, (snapshot) => snapshot.underlying)]
    .map(([underlying, all]) => ({ underlying, days: new Set(all.map((snapshot) => snapshot.date)).size }))
    .filter((history) => history.days > 1)
    .sort((a, b) => b.days - a.days),
);

const picked = ref<number | null>(null);
const shownId = computed({
  get: () => (stored.data?.find(({ id }) => id === picked.value) ?? stored.data?.[0])?.id ?? null,
  set: (id) => (picked.value = id),
});
const shown = useQuery('backtest/read', () => (shownId.value === null ? null : { id: shownId.value }));

function describeRule({ type, targetDays, rungDays, until }: BacktestRule): string {
  return `${targetDays.join('/')}-day ${type}s, rungs of ${rungDays.join('/')} days, held to the ${until.replace('-', ' ')}`;
}

async function run(rule: Input<'backtest/run'>): Promise<void> {
  const estimate = await estimating.run(rule);
  if (!estimate) return;
  const question = { title: 'Start a long backtest?', message: estimate.warning ?? '', action: 'Run it' };
  if (estimate.warning && !(await feedback.confirm(question))) return;
  const result = await running.run(rule);
  if (!result) return;
  picked.value = result.id;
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
  <div v-else-if="snapshots.loaded && stored.data" class="with-side">
    <aside class="side" aria-label="Rule">
      <RuleForm
        :histories="histories"
        :busy="estimating.busy || running.busy"
        :shown="shown.data"
        @run="run"
      />
      <FormField v-if="stored.data.length > 0" label="Stored backtests">
        <select v-model="shownId">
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
      <CallStatus :of="estimating" />
      <CallStatus :of="running" label="Starting" />
      <CallStatus :of="sample" label="Making the sample" />
      <CallStatus :of="shown" />
      <template v-if="shown.data">
        <div class="row">
          <h1>{{ formatCount(shown.data.count, 'hedge') }} on {{ shown.data.rule.underlying }}</h1>
          <span v-if="shown.data.synthetic" class="tag caution">Synthetic</span>
          <span class="muted grow">{{ describeRule(shown.data.rule) }}</span>
          <button type="button" class="quiet" @click="remove(shown.data.id)">Delete…</button>
          <ExportButton :subject="{ kind: 'backtest', id: shown.data.id }" />
        </div>
        <BacktestResult :key="shown.data.id" :backtest="shown.data" />
      </template>
      <EmptyState
        v-else-if="shownId === null"
        title="Would it have worked?"
        message="Set the rule on the left and run it. Each stored day opens hedges from that day's quotes alone, and each method is compared with daily delta hedging."
      />
    </div>
  </div>
  <CallStatus v-else :of="stored" />
</template>
