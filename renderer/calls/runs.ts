import { shallowReactive } from 'vue';
import { useRouter } from 'vue-router';
import { cancelled } from '#core/errors.ts';
import type { Channel, Input, Output } from '#electron/desk/api.ts';
import type { CallOptions } from '#electron/workers/job.ts';
import { call, messageOf } from '../api/client.ts';
import { useFeedbackStore } from '../stores/feedback.ts';
import { type Status, track } from './call-state.ts';
import type { CallState } from './use-call.ts';

export interface Run extends Status {
  readonly title: string;
  /** The screen that it was started on. */
  path: string;
}

export const runs: Map<string, Run> = shallowReactive(new Map<string, Run>());

/**
 * A long call, which goes on when its screen is left. The top bar shows its progress and cancels it. Every use of one
 * channel and `subject` shares one state. An `estimate` comes first, and its warning is put to the user.
 */
export function useRun<C extends Channel>(
  channel: C,
  title: string,
  subject: string | number = '',
  estimate?: (input: Input<C>, options: CallOptions) => Promise<{ warning?: string | null }>,
): CallState<C> & Run {
  const [router, feedback] = [useRouter(), useFeedbackStore()];
  const id = `${channel} ${subject}`;
  if (runs.has(id)) return runs.get(id) as CallState<C> & Run;

  async function send(input: Input<C>, options: CallOptions): Promise<Output<C>> {
    const { warning } = (await estimate?.(input, options)) ?? {};
    if (
      warning &&
      !(await feedback.confirm({ title: 'Start a long run?', message: warning, action: 'Run it' }))
    )
      throw cancelled();
    return call(channel, input, options);
  }
  const state = Object.assign(track(send, messageOf), { title, path: '' });
  const { run } = state;
  state.run = async (input, key): Promise<Output<C> | null> => {
    state.path = router.currentRoute.value.path;
    const output = await run(input, key);
    if (state.busy || state.path === router.currentRoute.value.path) return output;
    if (output !== null) feedback.tell(`${title} has finished.`);
    else if (state.error) feedback.tell(`${title} failed. ${state.error}`, true);
    return output;
  };
  runs.set(id, state);
  return state;
}
