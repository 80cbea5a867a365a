import { defineStore } from 'pinia';
import { ref } from 'vue';
import { call } from '../api/client.ts';

const POLL_MS = 2000;

/** Counts changes to the database, ours and a nightly command's, so that every query can follow them. */
export const useStorageStore = defineStore('storage', () => {
  const revision = ref(0);
  let seen: number | null = null;

  /** Call after any write. */
  function changed(): void {
    revision.value++;
  }

  async function poll(): Promise<void> {
    const { externalVersion } = await call('system/status', {});
    if (seen !== null && seen !== externalVersion) changed();
    seen = externalVersion;
    setTimeout(() => void poll().catch(() => {}), POLL_MS);
  }
  void poll().catch(() => {});

  return { revision, changed };
});
