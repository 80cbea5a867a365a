import { z } from 'zod';
import { sampleDates } from '#core/market/sample/history.ts';
import { writer } from '../context/writer.ts';
import { storeSample } from './store-sample.ts';

export const sampleUseCases = {
  /** The first day's chain or, with `history`, every day's. */
  'sample/load': writer(
    z.object({ history: z.boolean().default(false) }),
    async (desk, { history }, call) => {
      const store = await storeSample(desk, history ? sampleDates() : sampleDates().slice(0, 1), call);
      return () => {
        const snapshotIds = store();
        return { snapshotId: snapshotIds[0], snapshotIds };
      };
    },
  ),
};
