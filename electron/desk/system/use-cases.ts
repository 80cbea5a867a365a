import { externalVersion } from '#db/database.ts';
import { noInput, useCase } from '../use-case.ts';

export const systemUseCases = {
  'system/status': useCase(noInput, ({ db, version }) => ({ version, externalVersion: externalVersion(db) })),
};
