import { computed, type ComputedRef, inject, type InjectionKey } from 'vue';

export const STALE: InjectionKey<ComputedRef<boolean>> = Symbol('stale');

/** Whether a ResultBox around this component is out of date, so that nothing may be saved or exported from it. */
export function useStale(): ComputedRef<boolean> {
  return inject(STALE, () => computed(() => false), true);
}
