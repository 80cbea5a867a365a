import { watch } from 'vue';
import { useCall, useQuery } from '../calls/use-call.ts';
import { useFeedbackStore } from '../stores/feedback.ts';

/** Makes each forecast that is owed, one at a time, including any that a quit cut short. */
export function useForecasts(): void {
  const [owed, making, feedback] = [
    useQuery('forecast/owed', () => ({})),
    useCall('forecast/make'),
    useFeedbackStore(),
  ];
  /** These stay owed, and wait for the next start. */
  const failed = new Set<number>();

  async function make(hedgeId: number): Promise<void> {
    const made = await making.run({ hedgeId });
    if (!made) failed.add(hedgeId);
    const failure = made ? made.failure : making.error && `A forecast was not stored. ${making.error}`;
    if (failure) feedback.tell(failure, true);
  }

  watch(
    () => owed.data,
    async (all) => {
      if (making.busy) return;
      for (const { hedgeId } of all ?? []) if (!failed.has(hedgeId)) await make(hedgeId);
      if (all?.some(({ hedgeId }) => !failed.has(hedgeId))) owed.refresh();
    },
  );
}
