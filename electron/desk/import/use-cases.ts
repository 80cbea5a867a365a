import { z } from 'zod';
import { dateAt } from '#core/dates.ts';
import { incomingFileSchema } from '#core/files.ts';
import { targetsIn } from '#core/import/positions/book-file.ts';
import { mappingSchema, recordOptionsSchema, termsSchema } from '#core/import/settings/settings.ts';
import { underlyingName } from '#core/instruments/products.ts';
import { idSchema } from '#core/schemas.ts';
import { forgetAll } from '#db/import-settings.ts';
import { deleteSnapshot, listSnapshots, usersOf } from '#db/snapshots.ts';
import { noInput, useCase } from '../context/use-case.ts';
import { writer } from '../context/writer.ts';
import { importFiles, importSchema, offerFiles } from './import-files.ts';
import { destinationsOf } from './known-files.ts';
import { answered } from './unanswered.ts';
import { editTerms, takeBack } from './store-chains.ts';

const previewSchema = z.object({
  file: z.string(),
  head: z
    .array(z.object({ line: z.number().int(), cells: z.array(z.string()).readonly() }))
    .max(500)
    .readonly(),
  mapping: mappingSchema,
});

const undoSchema = z.object({
  snapshots: z.array(z.object({ id: idSchema, isNew: z.boolean(), replaces: idSchema.nullable() })),
});

const knownSchema = importSchema.pick({ underlying: true }).extend({ keys: z.array(z.string()) });

const bookSchema = recordOptionsSchema.extend(incomingFileSchema.shape);
const columnsSchema = z.object({ file: incomingFileSchema, wanted: z.enum(['book', 'positions', 'fills']) });

export const importUseCases = {
  'snapshot/import': writer(importSchema, importFiles),
  'snapshot/offer': writer(importSchema, offerFiles),
  'snapshot/undo-import': writer(
    undoSchema,
    ({ db }, { snapshots }) =>
      () =>
        takeBack(db, snapshots),
  ),
  'snapshot/preview': useCase(previewSchema, ({ jobs }, { file, head, mapping }, call) => {
    const settings = { mappings: [mapping], remembered: { mappings: new Map(), terms: new Map() } };
    return jobs.run('import/preview', [file, head, settings], call);
  }),
  'snapshot/list': useCase(z.object({ underlying: z.string().optional() }), ({ db }, { underlying }) =>
    listSnapshots(db, underlying && underlyingName(underlying)),
  ),
  'snapshot/edit-terms': writer(
    z.object({ id: idSchema, terms: termsSchema }),
    ({ db }, { id, terms }) =>
      () =>
        editTerms(db, id, terms),
  ),
  'snapshot/users': useCase(z.object({ id: idSchema }), ({ db }, { id }) => usersOf(db, id)),
  'snapshot/delete': writer(
    z.object({ id: idSchema, keepReplaced: z.boolean().default(false) }),
    ({ db }, { id, keepReplaced }) =>
      () =>
        deleteSnapshot(db, id, keepReplaced),
  ),
  'hedge/read-book': useCase(bookSchema, async ({ jobs, now }, { name, bytes, ...options }, call) => {
    const request = { ...options, file: { name, bytes }, today: dateAt(now(), 'UTC') };
    return targetsIn(answered(await jobs.run('import/positions', [{ ...request, wanted: 'book' }], call)));
  }),
  /** The columns of a book, positions or fills, for the user to map. */
  'import/columns': useCase(columnsSchema, async ({ jobs, now }, input, call) => {
    const outcome = await jobs.run(
      'import/positions',
      [{ ...input, today: dateAt(now(), 'UTC'), remap: true }],
      call,
    );
    return 'questions' in outcome ? outcome.questions.find((one) => one.topic === 'mapping') : undefined;
  }),
  'import/known': useCase(knownSchema, ({ db }, { keys, underlying }) =>
    destinationsOf(db, keys, underlying).map((found) => found.length > 0),
  ),
  'import/forget': writer(noInput, ({ db }) => () => ({ count: forgetAll(db) })),
};
