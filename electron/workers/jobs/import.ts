import type { IncomingFile } from '#core/files.ts';
import type { Row } from '#core/import/1-table/table.ts';
import { type Documents, orQuestions, type Questions } from '#core/import/documents.ts';
import type { FillFile, FillsRequest } from '#core/import/positions/fill-file.ts';
import type { Preview } from '#core/import/preview.ts';
import type { Chains } from '#core/import/read-chains.ts';
import type { ImportSettings } from '#core/import/settings/settings.ts';
import type { Monitor } from '#core/monitor.ts';
import type { ChainFile } from '../import/unpack.ts';

// The readers are loaded on first use, so that a worker which never imports starts sooner.
async function documentsIn(files: readonly ChainFile[]): Promise<Documents> {
  return (await import('../import/unpack.ts')).unpackFiles(files);
}

export const importJobs = {
  async 'import/read'(
    files: readonly ChainFile[],
    settings: ImportSettings,
    monitor: Monitor,
  ): Promise<Chains | Questions> {
    const { readChains } = await import('#core/import/read-chains.ts');
    return orQuestions(readChains(await documentsIn(files), settings, monitor));
  },

  async 'import/positions'(request: FillsRequest & { file: IncomingFile }): Promise<FillFile | Questions> {
    const { readPositions } = await import('#core/import/read-positions.ts');
    return orQuestions(readPositions(await documentsIn([request.file]), request));
  },

  async 'import/preview'(file: string, head: readonly Row[], settings: ImportSettings): Promise<Preview> {
    const { previewRows } = await import('#core/import/preview.ts');
    return previewRows(file, head, settings);
  },
};
