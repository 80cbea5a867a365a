// Text that cannot be read never reaches a request, so the results around its field must learn of it some other way.
import {
  type ComponentInternalInstance as Instance,
  computed,
  type ComputedRef,
  getCurrentInstance,
  shallowReactive,
  watchEffect,
} from 'vue';

const fields = shallowReactive(new Set<Instance>());

/** For a field's own component. */
export function reportUnreadable(isUnreadable: () => boolean): void {
  const field = getCurrentInstance()!;
  watchEffect(
    (onCleanup) => {
      if (!isUnreadable()) return;
      fields.add(field);
      onCleanup(() => fields.delete(field));
    },
    { flush: 'sync' },
  );
}

/** Whether any field inside the calling component cannot be read. */
export function useUnreadable(): ComputedRef<boolean> {
  const owner = getCurrentInstance();
  const isInside = ({ parent }: Instance): boolean =>
    parent !== null && (parent === owner || isInside(parent));
  return computed(() => [...fields].some(isInside));
}
