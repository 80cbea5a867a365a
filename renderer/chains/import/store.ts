import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { IncomingFile } from '#core/files.ts';
import type * as limits from '#core/import/1-table/limits.ts';
import type { Question } from '#core/import/settings/settings.ts';
import type { Input } from '#electron/desk/api.ts';
import type { ImportReport } from '#electron/desk/import/import-files.ts';
import { call, messageOf } from '../../api/client.ts';
import { useRun } from '../../calls/runs.ts';
import { useSnapshotsStore } from '../../stores/snapshots.ts';
import { droppedFiles, type FoundFile } from './dropped-files.ts';

export type Answers = Omit<Input<'snapshot/offer'>, 'files'>;
type Offered = File | FoundFile | IncomingFile;

/** Checked here too, so that a huge drop is refused before it is read into memory. */
const MAX_MEGABYTES: typeof limits.MAX_MEGABYTES = 500;

const found = (offered: Offered): FoundFile | IncomingFile =>
  offered instanceof File ? { path: offered.webkitRelativePath || offered.name, file: offered } : offered;

const pathOf = (one: FoundFile | IncomingFile): string => ('bytes' in one ? one.name : one.path);

async function contentOf(one: FoundFile | IncomingFile): Promise<Input<'snapshot/offer'>['files'][number]> {
  if ('bytes' in one) return one;
  const buffer = await one.file.arrayBuffer().catch(() => {
    throw new Error(`${one.path} could not be read. If it has moved or changed, choose it again.`);
  });
  return { name: one.path, bytes: new Uint8Array(buffer), savedAt: Math.max(0, one.file.lastModified) };
}

/** One import at a time, kept here so that it carries on when the user changes screen. */
export const useImportStore = defineStore('import', () => {
  const snapshots = useSnapshotsStore();
  const request = useRun('snapshot/offer', 'Import');
  const questions = shallowRef<readonly Question[]>([]);
  const report = shallowRef<ImportReport | null>(null);
  const failure = ref<string | null>(null);
  const canRemap = ref(false);
  /** After a failure that may have come too late to stop the import. */
  const canRetry = ref(false);
  let files: (FoundFile | IncomingFile)[] = [];
  let answers: Answers = {};

  function dismiss(): void {
    request.cancel();
    questions.value = [];
    report.value = failure.value = null;
    canRemap.value = canRetry.value = false;
  }

  async function attempt(step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      failure.value = messageOf(error);
    }
  }

  /** Sends the files with all the answers so far. */
  async function answer(more: Answers): Promise<void> {
    dismiss();
    answers = {
      ...answers,
      remap: false,
      ...more,
      mappings: [...(answers.mappings ?? []), ...(more.mappings ?? [])],
    };
    await attempt(async () => {
      const size = files.reduce((sum, one) => sum + ('bytes' in one ? one.bytes.length : one.file.size), 0);
      if (size > MAX_MEGABYTES * 1e6)
        throw new Error(`These files are over the limit of ${MAX_MEGABYTES} MB. Import them in parts.`);
      const outcome = await request.run({ ...answers, files: await Promise.all(files.map(contentOf)) });
      canRetry.value = request.code === 'internal' || request.code === 'worker';
      failure.value = request.busy
        ? null
        : request.error && `${request.error}${canRetry.value ? '' : ' Nothing was stored.'}`;
      canRemap.value = failure.value !== null && /\bmap (its|them)\b/i.test(failure.value);
      if (!outcome) return;
      if ('questions' in outcome) return void (questions.value = outcome.questions);
      report.value = outcome;
      canRemap.value = outcome.snapshots.some(({ sources }) =>
        sources.some(({ layout }) => layout === 'Table'),
      );
      await snapshots.show(outcome.snapshots.map(({ id }) => id));
    });
  }

  async function offer(offered: readonly Offered[]): Promise<void> {
    if (offered.length === 0) return;
    files = offered.map(found).sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1));
    answers = {};
    await answer({});
  }

  const offerDrop = (transfer: DataTransfer): Promise<void> =>
    attempt(async () => offer(await droppedFiles(transfer)));

  /** Takes back what was just stored, and asks which column is which. */
  const remap = (): Promise<void> =>
    attempt(async () => {
      await call('snapshot/undo-import', { snapshots: [...(report.value?.snapshots ?? [])] });
      await answer({ remap: true });
    });

  return {
    request,
    questions,
    report,
    failure,
    canRemap,
    canRetry,
    offer,
    offerDrop,
    answer,
    remap,
    dismiss,
  };
});
