<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { RouterLink } from 'vue-router';
import { formatNumber } from '#core/format.ts';
import { useUnreadable } from '../calls/unreadable.ts';
import { useQuery } from '../calls/use-call.ts';
import ChainPicker from '../chains/ChainPicker.vue';
import CallStatus from '../components/CallStatus.vue';
import EmptyState from '../components/EmptyState.vue';
import LoadSampleButton from '../components/LoadSampleButton.vue';
import ResultBox from '../components/ResultBox.vue';
import { useSnapshotsStore } from '../stores/snapshots.ts';
import BuildResult from './BuildResult.vue';
import MethodFields from './MethodFields.vue';
import RungFields from './RungFields.vue';
import SaveDialog from './SaveDialog.vue';
import { useBuildStore } from './store.ts';
import TargetFields from './TargetFields.vue';

const [snapshots, build] = [useSnapshotsStore(), useBuildStore()];
const saving = ref(false);

const choices = useQuery('hedge/choices', () =>
  snapshots.selectedId === null ? null : { snapshotId: snapshots.selectedId },
);
watch(
  () => choices.last,
  (last) => last && build.adopt(last.input.snapshotId, last.output),
  { flush: 'sync' },
);
const isOfChain = (result: { input: { snapshotId: number } } | null): boolean =>
  result?.input.snapshotId === snapshots.selectedId;
const ready = computed(() => (isOfChain(choices.last) ? choices.last!.output : null));

const ticket = useQuery('hedge/build', () =>
  ready.value && build.chain && build.request ? { snapshotId: build.chain.id, request: build.request } : null,
);
/** Its risk follows, so that the ticket waits for neither that nor the charts. */
const risk = useQuery('hedge/preview', () => ticket.last?.input ?? null);

const hedge = computed(() => (isOfChain(ticket.last) ? ticket.last!.output : null));
const isUnreadable = useUnreadable();
const isStale = computed(() => ticket.isStale || risk.isStale);
</script>

<template>
  <EmptyState
    v-if="snapshots.loaded && !snapshots.selected"
    title="Build a hedge"
    message="A hedge is built from one day's option chain. Import your own, or try the sample."
  >
    <LoadSampleButton class="primary" />
    <RouterLink to="/chains">Import a chain</RouterLink>
  </EmptyState>
  <div v-else-if="snapshots.selected" class="with-side">
    <aside class="side" aria-label="Inputs">
      <ChainPicker />
      <template v-if="ready">
        <TargetFields :choices="ready" />
        <RungFields :choices="ready" :proposed="hedge?.rungs ?? []" />
        <MethodFields :choices="ready" :hedge="hedge" />
      </template>
    </aside>
    <div class="screen" :aria-busy="ticket.busy || risk.busy">
      <div class="row">
        <h1>Hedge on {{ snapshots.selected.underlying }}</h1>
        <span v-if="snapshots.selected.synthetic" class="tag caution">Synthetic</span>
        <span class="muted grow">
          <template v-if="ready"
            >{{ ready.date }}, spot {{ formatNumber(ready.spot)
            }}{{ ready.spotSource === 'parity' ? ' (from parity)' : '' }}</template
          >
        </span>
        <span v-if="ready && (isUnreadable || !build.request)" class="tag caution" role="status"
          >Fill in the empty or red box</span
        >
        <button type="button" class="primary" :disabled="isStale" @click="saving = true">
          Save as a portfolio…
        </button>
      </div>
      <CallStatus :of="choices" :label="ready ? undefined : 'Reading the chain'" />
      <CallStatus :of="ticket.data ? risk : ticket" />
      <ResultBox
        v-if="hedge && risk.last && isOfChain(risk.last)"
        v-show="!ticket.error"
        :stale="ticket.isStale"
      >
        <BuildResult
          :hedge="hedge"
          :analysed="{ ...risk.last.output, asked: risk.last.input }"
          :is-lagging="risk.isStale"
          :lot-step="ready?.lotStep ?? 1"
        />
      </ResultBox>
    </div>
    <SaveDialog
      v-if="saving && ticket.last"
      :asked="ticket.last.input"
      :hedge="ticket.last.output"
      :is-stale="isStale"
      @close="saving = false"
    />
  </div>
</template>
