import { randomBytes } from 'node:crypto';
import { open, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { DeskError } from '#core/errors.ts';

/** Writes beside `file` and renames, so that a failure leaves no partial file and an old one unharmed. */
export async function writeFileAtomically(file: string, bytes: Uint8Array): Promise<void> {
  const draft = join(dirname(file), `.spandesk-${randomBytes(6).toString('hex')}.tmp`);
  try {
    const handle = await open(draft, 'wx');
    try {
      await handle.writeFile(bytes);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, file);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => {});
    const reason = (cause as NodeJS.ErrnoException).code ?? 'unknown error';
    throw new DeskError('storage', `Could not write ${basename(file)} in ${dirname(file)} (${reason}).`, {
      cause,
    });
  }
}
