import { computed, reactive, type WritableComputedRef } from 'vue';
import type { Input } from '#electron/desk/api.ts';
import { type Query, useQuery } from '../calls/use-call.ts';

/** By portfolio. Its screen and its export share the pick, so that a report judges the run that was in view. */
const picked = reactive(new Map<number | string, number>());

/** A portfolio's stored runs, and the one that is shown: null if there is none. */
export function useChosenRun(seen: () => Input<'outcome/runs'> | null): {
  stored: Query<'outcome/runs'>;
  chosen: WritableComputedRef<number | null>;
} {
  const stored = useQuery('outcome/runs', seen);
  const chosen = computed({
    get() {
      const own = stored.last && picked.get(stored.last.input.portfolio);
      return stored.data?.runs.find(({ id }) => id === own)?.id ?? stored.data?.usual ?? null;
    },
    set(id) {
      if (stored.last && id !== null) picked.set(stored.last.input.portfolio, id);
    },
  });
  return { stored, chosen };
}
