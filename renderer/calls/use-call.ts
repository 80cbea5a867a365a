import { onScopeDispose, shallowReactive, watch } from 'vue';
import type { ErrorCode } from '#core/errors.ts';
import type { Progress } from '#core/monitor.ts';
import type { Channel, Input, Output } from '#electron/desk/api.ts';
import { call, messageOf, plain } from '../api/client.ts';
import { useStorageStore } from '../stores/storage.ts';

export interface CallState<C extends Channel> {
  /** Null after a failure, so that old figures never stand beside new inputs. */
  data: Output<C> | null;
  error: string | null;
  /** Of the last failure. */
  code: ErrorCode | null;
  busy: boolean;
  progress: Progress | null;
  /** Cancels the call before it. Resolves to null if this one fails or is overtaken. */
  run: (input: Input<C>) => Promise<Output<C> | null>;
  cancel: () => void;
}

/** A call that the user starts. */
export function useCall<C extends Channel>(channel: C): CallState<C> {
  let current: AbortController | null = null;
  const state: CallState<C> = shallowReactive<CallState<C>>({
    data: null,
    error: null,
    code: null,
    busy: false,
    progress: null,
    cancel() {
      current?.abort();
      current = null;
      state.busy = false;
      state.progress = null;
    },
    async run(input: Input<C>): Promise<Output<C> | null> {
      state.cancel();
      const mine = (current = new AbortController());
      state.busy = true;
      const onProgress = (progress: Progress): void => {
        if (current === mine) state.progress = progress;
      };
      const outcome = await call(channel, input, { signal: mine.signal, onProgress }).then(
        (data) => ({ data, error: null, code: null }),
        (error: unknown) => ({
          data: null,
          error: messageOf(error),
          code: (error as { code?: ErrorCode }).code ?? null,
        }),
      );
      if (current !== mine) return null;
      current = null;
      Object.assign(state, outcome, { busy: false, progress: null });
      return outcome.data;
    },
  });
  onScopeDispose(state.cancel);
  return state;
}

/** A call that follows its input, and what is stored. A null input clears it. */
export function useQuery<C extends Channel>(channel: C, input: () => Input<C> | null): CallState<C> {
  const state = useCall(channel);
  const storage = useStorageStore();
  watch(
    () => JSON.stringify([input(), storage.revision]),
    () => {
      const value = plain(input());
      if (value !== null) return void state.run(value);
      state.cancel();
      Object.assign(state, { data: null, error: null });
    },
    { immediate: true },
  );
  return state;
}
