<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { useRouter } from 'vue-router';
import { z } from 'zod';
import { formatNumber } from '#core/format.ts';
import { call } from '../api/client.ts';
import { useQuery } from '../calls/use-call.ts';
import { useFeedbackStore } from '../stores/feedback.ts';
import { kept, keptChoice } from '../stores/kept.ts';
import { type ListedSnapshot, useSnapshotsStore } from '../stores/snapshots.ts';
import { type Expiry, seriesKey, TABS } from './labels.ts';
import CallStatus from '../components/CallStatus.vue';
import EmptyState from '../components/EmptyState.vue';
import LoadSampleButton from '../components/LoadSampleButton.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ChainDetail from './ChainDetail.vue';
import ChainPicker from './ChainPicker.vue';
import ExpiryList from './ExpiryList.vue';
import HistoryPanel from './HistoryPanel.vue';
import ImportPanel from './import/ImportPanel.vue';
import TermsDialog from './import/TermsDialog.vue';
import OverrideDialog from './OverrideDialog.vue';

const [snapshots, feedback, router] = [useSnapshotsStore(), useFeedbackStore(), useRouter()];

const query = useQuery('market/summary', () =>
  snapshots.selected?.seriesCount ? { snapshotId: snapshots.selected.id } : null,
);
// One chain's figures never stand under another's name.
const summary = computed(() => (query.data?.snapshotId === snapshots.selectedId ? query.data : null));

const chosenKey = kept('chain-expiry', z.string(), '');
const expiry = computed(() => {
  const expiries = summary.value?.expiries ?? [];
  return expiries.find((one) => seriesKey(one) === chosenKey.value) ?? mostTelling(expiries);
});
const tab = keptChoice('chain-tab', TABS);
// An emptied desk starts afresh.
watch(
  () => snapshots.list.length === 0,
  (isEmpty) => isEmpty && (tab.value = TABS[0]),
);
const editing = shallowRef<{ expiry?: Expiry } | null>(null);
const editingTerms = ref(false);
const showsHistory = kept('chain-history', z.boolean(), true);
const hasHistory = computed(() => {
  const { underlying, date } = snapshots.selected ?? {};
  return snapshots.list.some((other) => other.underlying === underlying && other.date !== date);
});
/** What rests on the chain that the user tried to delete. */
const users = shallowRef<readonly string[]>([]);

/** A well-quoted expiry, for choice one about three months out. */
function mostTelling(expiries: readonly Expiry[]): Expiry | undefined {
  const score = ({ usableCount, years }: Expiry): number =>
    Math.min(usableCount, 60) / (1 + Math.abs(Math.log(years / 0.25)));
  return expiries.toSorted((a, b) => score(b) - score(a))[0];
}

async function remove({ id, underlying, date }: ListedSnapshot): Promise<void> {
  users.value = await call('snapshot/users', { id });
  if (users.value.length > 0) return;
  const question = {
    title: `Delete the ${underlying} chain of ${date}?`,
    message: 'Portfolios lose their marks for that day. You can import the file again.',
    action: 'Delete',
  };
  if (!(await feedback.confirm(question))) return;
  await call('snapshot/delete', { id });
  await snapshots.refresh();
}
</script>

<template>
  <div v-if="snapshots.selected" class="with-side chains">
    <aside class="side" aria-label="Chains and expiries">
      <ChainPicker class="picker" />
      <ExpiryList
        v-if="summary && expiry"
        class="expiries"
        :expiries="summary.expiries"
        :model-value="seriesKey(expiry)"
        @update:model-value="chosenKey = $event"
      />
      <LoadSampleButton v-if="!snapshots.list.some(({ synthetic }) => synthetic)" class="quiet foot" />
    </aside>
    <div class="screen">
      <ImportPanel />
      <HistoryPanel v-if="hasHistory && showsHistory" :selected="snapshots.selected" />
      <div class="row">
        <h1>{{ snapshots.selected.underlying }} on {{ snapshots.selected.date }}</h1>
        <span v-if="snapshots.selected.synthetic" class="tag caution">Synthetic</span>
        <span v-if="snapshots.selected.terms.exercise === 'american'" class="tag caution">American</span>
        <span v-if="summary && summary.basis !== 'quotes'" class="tag">End-of-day prices</span>
        <span class="grow muted small">Snapshot {{ snapshots.selected.id }}</span>
        <button v-if="hasHistory" type="button" class="quiet" @click="showsHistory = !showsHistory">
          {{ showsHistory ? 'Hide' : 'Show' }} history
        </button>
        <button type="button" class="quiet" @click="feedback.attempt(() => remove(snapshots.selected!))">
          Delete…</button
        ><button v-if="snapshots.selected.seriesCount > 0" type="button" @click="editingTerms = true">
          Contract terms…
        </button>
        <button v-if="snapshots.selected.seriesCount > 0" type="button" @click="editing = { expiry }">
          Set by hand…
        </button>
        <button type="button" class="primary" @click="router.push('/build')">Build a hedge</button>
      </div>
      <ChainDetail
        v-if="summary && expiry"
        v-model:tab="tab"
        :summary="summary"
        :expiry="expiry"
        @edit="editing = { expiry: $event }"
      />
      <NoticeBox v-else-if="snapshots.selected.seriesCount === 0">
        Every option in this file had expired. Its level of
        {{ formatNumber(snapshots.selected.statedSpot) }} is kept, to settle them on.
      </NoticeBox>
      <p v-else-if="query.busy" class="muted" role="status">Working out forwards and vols…</p>
      <CallStatus v-else :of="query" />
    </div>
    <ModalDialog
      v-if="users.length > 0"
      title="This chain cannot be deleted"
      dismiss="Close"
      @close="users = []"
    >
      <p>It is used by {{ users.join(', ') }}. Delete {{ users.length > 1 ? 'those' : 'that' }} first.</p>
    </ModalDialog>
    <TermsDialog
      v-if="editingTerms"
      :snapshot="snapshots.selected"
      :multiplier="expiry?.multiplier"
      @close="editingTerms = false"
    /><OverrideDialog
      v-if="editing"
      :snapshot-id="snapshots.selected.id"
      :spot="summary?.spot"
      :expiry="editing.expiry"
      @close="editing = null"
    />
  </div>
  <EmptyState
    v-else-if="snapshots.loaded"
    title="Start with an option chain"
    message="Import a file from your exchange, broker or vendor, or try a generated sample."
  >
    <div class="stack start"><ImportPanel large /><LoadSampleButton class="sample" /></div>
  </EmptyState>
</template>

<style scoped>
.chains {
  grid-template-columns: 224px minmax(0, 1fr);
}
.side {
  gap: 0;
  padding: 0;
}
.start {
  width: 560px;
}
.sample {
  align-self: center;
}
.foot {
  margin: auto 12px 6px;
}
.picker {
  padding: 12px;
}
.side > .expiries {
  flex-shrink: 1;
}
</style>
