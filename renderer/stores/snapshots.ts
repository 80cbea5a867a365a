import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { z } from 'zod';
import type { Output } from '#electron/desk/api.ts';
import { revision } from '../api/changes.ts';
import { call } from '../api/client.ts';
import { useFeedbackStore } from './feedback.ts';
import { kept } from './kept.ts';

export type ListedSnapshot = Output<'snapshot/list'>[number];

/** The stored chains, and the one that Chains and Build are looking at. */
export const useSnapshotsStore = defineStore('snapshots', () => {
  const feedback = useFeedbackStore();
  /** Oldest first. */
  const list = shallowRef<ListedSnapshot[]>([]);
  const loaded = ref(false);
  const selectedId = kept('selected-snapshot', z.number().nullable(), null);
  const selected = computed(() => list.value.find(({ id }) => id === selectedId.value) ?? null);
  let [latestRequest, answered] = [0, 0];

  async function refresh(): Promise<void> {
    const request = ++latestRequest;
    const stored = await call('snapshot/list', {});
    if (request < answered) return;
    answered = request;
    list.value = stored;
    loaded.value = true;
    if (!selected.value) selectNewest(() => true);
  }

  /** A chain with options comes before a day that only has a closing level. */
  function selectNewest(wanted: (snapshot: ListedSnapshot) => boolean): void {
    const among = list.value.filter(wanted);
    const newest = among.findLast(({ seriesCount }) => seriesCount > 0) ?? among.at(-1);
    selectedId.value = (newest ?? selected.value)?.id ?? null;
  }

  /** Selects the newest of the chains that were just stored. */
  async function show(ids: readonly number[]): Promise<void> {
    await refresh();
    selectNewest(({ id }) => ids.includes(id));
  }

  async function loadSample(): Promise<void> {
    await show([(await call('sample/load', {})).snapshotId]);
  }

  watch(revision, () => feedback.attempt(refresh), { immediate: true });

  return { list, loaded, selectedId, selected, refresh, selectNewest, show, loadSample };
});
