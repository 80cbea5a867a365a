import { defineStore } from 'pinia';
import { ref } from 'vue';
import { changed } from '../api/changes.ts';
import { call, messageOf } from '../api/client.ts';

const POLL_MS = 2000;

/** Watches for another program's writes, such as a nightly command's. */
export const useStorageStore = defineStore('storage', () => {
  /** Why the desk cannot reach its data just now, if it cannot. */
  const outage = ref<string | null>(null);
  let seen: string | null = null;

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

  return { outage };
});
