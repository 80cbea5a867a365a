import { onScopeDispose } from 'vue';
import type { Channel, Input, Output } from '#electron/desk/api.ts';
import { revisionFor } from '../api/changes.ts';
import { call, messageOf, plain } from '../api/client.ts';
import { follow, type Followed, track, type Tracked } from './call-state.ts';
import { useUnreadable } from './unreadable.ts';

export type CallState<C extends Channel> = Tracked<Input<C>, Output<C>>;
export type Query<C extends Channel> = Followed<Input<C>, Output<C>>;

/** A call that the user starts, and that ends with its component. */
export function useCall<C extends Channel>(channel: C): CallState<C> {
  const state = track((input: Input<C>, options) => call(channel, input, options), messageOf);
  onScopeDispose(state.cancel);
  return state;
}

/** A call that follows its input, and what is stored. A null input clears it. A slow one is given a run as its `state`. */
export function useQuery<C extends Channel>(
  channel: C,
  input: () => Input<C> | null,
  state: CallState<C> = useCall(channel),
): Query<C> {
  const unreadable = useUnreadable();
  return follow(state, () => plain(input()), {
    revision: () => revisionFor(channel),
    isUnreadable: () => unreadable.value,
  });
}
