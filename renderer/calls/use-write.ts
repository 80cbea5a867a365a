import type { Channel, Input, Output } from '#electron/desk/api.ts';
import { runAsking } from './ask.ts';
import { type CallState, useCall } from './use-call.ts';

/**
 * A dialog's write: on success the dialog closes and every screen follows; on failure it stays, with the message. What
 * is unlikely is put to the user first, unless the dialog has shown it already.
 */
export function useWrite<C extends Channel>(
  channel: C,
  done: (output: Output<C>) => void,
): { state: CallState<C>; write: (input: Input<C>, asks?: boolean) => Promise<void> } {
  const state = useCall(channel);
  return {
    state,
    async write(input, asks = true) {
      const output = state.busy ? null : await (asks ? runAsking(state, input) : state.run(input));
      if (output !== null) done(output);
    },
  };
}
