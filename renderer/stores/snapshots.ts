import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Output } from '#electron/desk/api.ts';
import { call } from '../api/client.ts';
import { useFeedbackStore } from './feedback.ts';
import { useStorageStore } from './storage.ts';

export type ListedSnapshot = Output<'snapshot/list'>[number];

/** The stored chains, and the one that Chains and Build are looking at. */
export const useSnapshotsStore = defineStore('snapshots', () => {
  const [storage, feedback] = [useStorageStore(), useFeedbackStore()];
  /** Oldest first. */
  const list = shallowRef<ListedSnapshot[]>([]);
  const loaded = ref(false);
  const selectedId = ref<number | null>(null);
  const selected = computed(() => list.value.find(({ id }) => id === selectedId.value) ?? null);
  let latestRequest = 0;

  async function refresh(): Promise<void> {
    const request = ++latestRequest;
    const stored = await call('snapshot/list', {});
    if (request !== latestRequest) return;
    list.value = stored;
    loaded.value = true;
    if (!selected.value) selectedId.value = newestOf(stored);
  }

  /** Selects the newest of the chains that were just stored. */
  async function show(ids: readonly number[]): Promise<void> {
    const stored = await call('snapshot/list', {});
    list.value = stored;
    selectedId.value = newestOf(stored.filter(({ id }) => ids.includes(id))) ?? selectedId.value;
    storage.changed();
  }

  async function loadSample(): Promise<void> {
    await show([(await call('sample/load', {})).snapshotId]);
  }

  watch(
    () => storage.revision,
    () => feedback.attempt(refresh),
    { immediate: true },
  );

  return { list, loaded, selectedId, selected, show, loadSample };
});

/** A chain with options comes before a day that only has a closing level. */
function newestOf(snapshots: readonly ListedSnapshot[]): number | null {
  return (snapshots.findLast(({ seriesCount }) => seriesCount > 0) ?? snapshots.at(-1))?.id ?? null;
}
