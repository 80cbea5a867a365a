import { defineStore } from 'pinia';
import { ref } from 'vue';
import { changed, isNewVersion } from '../api/changes.ts';
import { call, messageOf } from '../api/client.ts';

const POLL_MS = 2000;

/** Watches for the writes of other windows, and of the command line. */
export const useStorageStore = defineStore('storage', () => {
  /** Why the desk cannot reach its data just now, if it cannot. */
  const outage = ref<string | null>(null);

  async function poll(): Promise<void> {
    try {
      const { externalVersion } = await call('system/status', {});
      if (isNewVersion(externalVersion) || outage.value !== null) changed();
      outage.value = null;
    } catch (error) {
      outage.value = messageOf(error);
    }
    setTimeout(() => void poll(), POLL_MS);
  }
  void poll();

  return { outage };
});
