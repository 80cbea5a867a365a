import { z } from 'zod';
import { idSchema } from '#core/schemas.ts';
import { deleteSnapshot, listSnapshots } from '#db/snapshots.ts';
import { useCase } from '../use-case.ts';

export const importUseCases = {
  'snapshot/list': useCase(z.object({ underlying: z.string().optional() }), ({ db }, { underlying }) =>
    listSnapshots(db, underlying),
  ),
  'snapshot/delete': useCase(z.object({ id: idSchema }), ({ db }, { id }) => deleteSnapshot(db, id)),
};
