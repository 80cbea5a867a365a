import { computed, proxyRefs, shallowReactive, toRefs, watch } from 'vue';
import { DeskError, type ErrorCode } from '#core/errors.ts';
import type { Progress } from '#core/monitor.ts';
import type { CallOptions } from '#electron/workers/job.ts';

export interface Status {
  error: string | null;
  /** What `error` words, where the desk refused the call. */
  failure: DeskError | null;
  code: ErrorCode | null;
  busy: boolean;
  progress: Progress | null;
  cancel: () => void;
}

export interface Tracked<In, Out> extends Status {
  /** Null after a failure, so that old figures never stand beside new inputs. */
  data: Out | null;
  /** The last result, with the input that it came from. It outlasts a failure. */
  last: { readonly input: In; readonly output: Out } | null;
  /** The `key` of the call that is under way or was answered last. Null once that is cancelled. */
  key: string | null;
  /** Cancels the call before it. Resolves to null if this one fails or is overtaken. */
  run: (input: In, key?: string) => Promise<Out | null>;
}

export interface Followed<In, Out> extends Readonly<Omit<Tracked<In, Out>, 'run' | 'key'>> {
  /** Whether `data` is anything but the answer to what is on screen now. */
  readonly isStale: boolean;
  readonly isCancelled: boolean;
  readonly refresh: () => void;
}

const NO_FAILURE = { error: null, failure: null, code: null };

/** One call at a time. `wordsOf` gives null for a failure that needs no words. */
export function track<In, Out>(
  send: (input: In, options: CallOptions) => Promise<Out>,
  wordsOf: (error: unknown) => string | null,
): Tracked<In, Out> {
  let current: AbortController | null = null;
  const state: Tracked<In, Out> = shallowReactive<Tracked<In, Out>>({
    ...NO_FAILURE,
    data: null,
    last: null,
    key: null,
    busy: false,
    progress: null,
    cancel() {
      if (!current) return;
      current.abort();
      current = null;
      Object.assign(state, { busy: false, progress: null, key: null });
    },
    async run(input, key) {
      current?.abort();
      const mine = (current = new AbortController());
      // A query's error stays until the answer, so that it does not blink at each keystroke.
      Object.assign(state, { busy: true, progress: null, key: key ?? null }, key ? {} : NO_FAILURE);
      const onProgress = (progress: Progress): void => {
        if (current === mine) state.progress = progress;
      };
      const outcome = await send(input, { signal: mine.signal, onProgress }).then(
        (output) => ({ ...NO_FAILURE, data: output, last: { input, output } }),
        (error: unknown) => {
          const failure = error instanceof DeskError ? error : null;
          return { data: null, error: wordsOf(error), failure, code: failure?.code ?? null };
        },
      );
      if (current !== mine) return null;
      current = null;
      Object.assign(state, outcome, { busy: false, progress: null });
      return outcome.data;
    },
  });
  return state;
}

/** Keeps `state` answering `input`, which must be plain data, and asks again at each `revision`. Null clears it. */
export function follow<In, Out>(
  state: Tracked<In, Out>,
  input: () => In | null,
  { revision, isUnreadable }: { revision: () => number; isUnreadable: () => boolean },
): Followed<In, Out> {
  const asked = computed(input);
  const key = computed(() => JSON.stringify([asked.value, revision()]));

  function refresh(): void {
    if (asked.value !== null) return void state.run(asked.value, key.value);
    state.cancel();
    Object.assign(state, NO_FAILURE, { data: null, key: key.value });
  }
  // A run that outlived its screen may have the answer already.
  watch(key, () => key.value === state.key || refresh(), { immediate: true });

  return proxyRefs({
    ...toRefs(state),
    isStale: computed(() => state.key !== key.value || state.busy || state.data === null || isUnreadable()),
    isCancelled: computed(() => state.key === null),
    refresh,
  });
}
