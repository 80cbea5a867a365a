import type { Channel, Input, Output } from '#electron/desk/api.ts';
import { useFeedbackStore } from '../stores/feedback.ts';
import type { CallState } from './use-call.ts';

/** Sends a write that may come back with a question, puts that to the user, and sends it again on a yes. */
export async function runAsking<C extends Channel>(
  state: CallState<C>,
  input: Input<C>,
): Promise<Output<C> | null> {
  const output = await state.run({ ...input, ask: true });
  if (state.code !== 'question' || state.error === null) return output;
  const message = state.error;
  state.error = state.failure = null;
  const yes = await useFeedbackStore().confirm({
    title: 'Is this right?',
    message,
    action: 'Yes, record it',
  });
  return yes ? state.run({ ...input, ask: false }) : null;
}
