import { type ShallowRef, shallowRef, watch } from 'vue';
import type { Shift, Shifted } from '#core/risk/totals/shift.ts';
import type { PackedPosition } from '#core/risk/totals/packed.ts';
import { call, messageOf } from '../api/client.ts';

interface ShiftedState {
  /** One for each of the positions asked about. Null after a failure. */
  readonly results: ShallowRef<Shifted[] | null>;
  readonly error: ShallowRef<string | null>;
}

/**
 * Follows a hand on a slider. A query that cancels the one before would show nothing until the hand stops, so
 * this lets each call finish, and then asks for wherever the hand has got to.
 */
export function useShifted(held: () => readonly PackedPosition[], shift: () => Shift): ShiftedState {
  const state: ShiftedState = { results: shallowRef(null), error: shallowRef(null) };
  let [isBusy, isBehind] = [false, false];
  const latest = new WeakMap<PackedPosition, { key: string; shift: Shift; result: Shifted }>();

  /** The desk leaves out what has not moved since its last answer. */
  async function ask(position: PackedPosition, to: Shift): Promise<Shifted> {
    const last = latest.get(position);
    const { key, moved } =
      (last && (await call('risk/shift', { position: last.key, shift: to, since: last.shift }))) ??
      (await call('risk/shift', { position, shift: to }))!;
    const result = { ...last?.result, ...moved } as Shifted;
    latest.set(position, { key, shift: to, result });
    return result;
  }

  async function catchUp(): Promise<void> {
    isBehind = true;
    if (isBusy) return;
    for (isBusy = true; isBehind;) {
      isBehind = false;
      try {
        const calls = held().map((position) => ask(position, shift()));
        [state.results.value, state.error.value] = [await Promise.all(calls), null];
      } catch (error) {
        [state.results.value, state.error.value] = [null, messageOf(error)];
      }
    }
    isBusy = false;
  }

  watch([held, shift], catchUp, { immediate: true });
  return state;
}
