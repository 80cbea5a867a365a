import { fileURLToPath } from 'node:url';
import { openDesk } from '#electron/desk/desk.ts';
import { scratchDatabase } from './scratch.ts';

const workerPath = fileURLToPath(new URL('../../electron/workers/worker.ts', import.meta.url));

/** A desk run from source, with real workers. Close it afterwards. */
export function openTestDesk(databaseFile = scratchDatabase(), workers = 2) {
  return openDesk({ databaseFile, workerPath, workers });
}
