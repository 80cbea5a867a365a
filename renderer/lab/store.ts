import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { LabSpec } from '#core/lab/cases/spec.ts';
import type { Output } from '#electron/desk/api.ts';
import { call, plain } from '../api/client.ts';
import { useRun } from '../calls/runs.ts';
import { useFeedbackStore } from '../stores/feedback.ts';

export type LabRun = Output<'lab/run'>;
export type LabPreset = Output<'lab/presets'>['presets'][number];
export type ParameterNames = Output<'lab/presets'>['parameters'];

const EDITED = ' (edited)';
const MAX_TITLE = 120;

/** A blank field is null in the form, and left out of the spec. */
export function specText(spec: LabSpec): string {
  return JSON.stringify(spec, (_key, value: unknown) => value ?? undefined, 2);
}

/** Kept across screens, so that a long run goes on while the user works elsewhere. */
export const useLabStore = defineStore('lab', () => {
  const feedback = useFeedbackStore();
  const running = useRun('lab/run', 'Lab run');
  /** Null while the list of experiments is shown. */
  const draft = ref<LabSpec | null>(null);
  /** What the draft started from. */
  const origin = shallowRef({ title: '', note: '', text: '' });
  const result = shallowRef<LabRun | null>(null);

  function open(title: string, note: string, spec: LabSpec): void {
    close();
    draft.value = plain(spec);
    origin.value = { title, note, text: specText(spec) };
  }

  function close(): void {
    running.cancel();
    running.error = draft.value = result.value = null;
  }

  async function runSpec(spec: unknown, edited: boolean): Promise<LabRun | null> {
    const from = origin.value;
    // A spec that cannot be estimated is refused by the run, which has the place to say why.
    const estimate = await call('lab/estimate', { spec }).catch(() => null);
    const question = { title: 'Start a long run?', message: estimate?.warning ?? '', action: 'Run it' };
    if (estimate?.warning && !(await feedback.confirm(question))) return null;
    if (origin.value !== from || !draft.value) return null;
    const { title } = from;
    const unmarked = title.replace(EDITED, '').slice(0, MAX_TITLE - EDITED.length);
    const run = await running.run({ title: edited ? unmarked + EDITED : title, spec });
    if (run || running.error) result.value = run;
    return run;
  }

  async function runDraft(): Promise<void> {
    if (!draft.value) return;
    const text = specText(draft.value);
    await runSpec(JSON.parse(text), text !== origin.value.text);
  }

  /** The form takes the spec up only once it has proved sound. */
  async function runTyped(spec: unknown): Promise<boolean> {
    const run = await runSpec(spec, true);
    if (run) draft.value = plain(run.spec);
    return run !== null;
  }

  function runPreset({ group, title, note, spec }: LabPreset): Promise<void> {
    open(`${group}, ${title}`, note, spec);
    return runDraft();
  }

  function reopen(id: number): Promise<void> {
    return feedback.attempt(async () => {
      const run = await call('lab/read', { id });
      open(run.title, '', run.spec);
      result.value = run;
    });
  }

  return { running, draft, origin, result, close, runDraft, runTyped, runPreset, reopen };
});
