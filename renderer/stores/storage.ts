import { defineStore } from 'pinia';
import { ref } from 'vue';
import { call, messageOf } from '../api/client.ts';

const POLL_MS = 2000;

/** Counts changes to the database, ours and a nightly command's, so that every query can follow them. */
export const useStorageStore = defineStore('storage', () => {
  const revision = ref(0);
  /** Why the desk cannot reach its data just now, if it cannot. */
  const outage = ref<string | null>(null);
  let seen: string | null = null;

  /** Call after any write. */
  function changed(): void {
    revision.value++;
  }

  async function poll(): Promise<void> {
    try {
      const { externalVersion } = await call('system/status', {});
      if (outage.value !== null || (seen !== null && seen !== externalVersion)) changed();
      seen = externalVersion;
      outage.value = null;
    } catch (error) {
      outage.value = messageOf(error);
    }
    setTimeout(() => void poll(), POLL_MS);
  }
  void poll();

  return { revision, outage, changed };
});
