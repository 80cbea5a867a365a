import { defineStore } from 'pinia';
import { z } from 'zod';
import type { LabSpec } from '#core/lab/cases/spec.ts';
import type { Output } from '#electron/desk/api.ts';
import { call, plain } from '../api/client.ts';
import { useRun } from '../calls/runs.ts';
import { useFeedbackStore } from '../stores/feedback.ts';
import { kept, typedNumber } from '../stores/kept.ts';
import { runTitle } from './title.ts';

export type LabRun = Output<'lab/run'>;
export type LabPreset = Output<'lab/presets'>['presets'][number];
export type ParameterNames = Output<'lab/presets'>['parameters'];

/** What the form needs in order to be drawn. Any number may be blank, and the desk judges them all. */
const draftSchema = z
  .looseObject({
    model: z.looseObject({ kind: z.string() }),
    target: z.looseObject({}),
    methods: z.array(z.string()),
    rungs: z.array(z.record(z.string(), typedNumber)).min(1),
    simulation: z.looseObject({}).optional(),
    sweep: z.looseObject({ rows: z.array(z.looseObject({})).optional() }).optional(),
  })
  .transform((spec) => spec as unknown as LabSpec);

const benchSchema = z.object({
  /** The experiment that the draft started from. */
  origin: z.object({ title: z.string(), note: z.string(), spec: draftSchema }),
  draft: draftSchema,
  runId: z.number().nullable(),
});
type Origin = z.output<typeof benchSchema>['origin'];

/** A blank field is null in the form, and left out of the spec. */
export function specText(spec: LabSpec): string {
  return JSON.stringify(spec, (_key, value: unknown) => value ?? undefined, 2);
}

const originOf = ({ group, title, note, spec }: LabPreset): Origin => ({
  title: `${group}, ${title}`,
  note,
  spec,
});

export const useLabStore = defineStore('lab', () => {
  const feedback = useFeedbackStore();
  const running = useRun('lab/run', 'Lab run', '', ({ spec }, options) =>
    call('lab/estimate', { spec }, options),
  );
  /** Null while the list of experiments is shown. */
  const bench = kept('lab', benchSchema.nullable(), null);

  function open(origin: Origin, spec: LabSpec, runId: number | null): void {
    running.error = running.failure = null;
    bench.value = plain({ origin, draft: spec, runId });
  }

  async function runDraft(): Promise<void> {
    const mine = bench.value;
    if (!mine) return;
    const { origin, draft } = mine;
    const spec: unknown = JSON.parse(specText(draft));
    const run = await running.run({ title: runTitle(origin.title, origin.spec, draft), spec });
    if (run) mine.runId = run.id;
  }

  function runCase(origin: Origin): Promise<void> {
    open(origin, origin.spec, null);
    return runDraft();
  }

  const runPreset = (preset: LabPreset): Promise<void> => runCase(originOf(preset));

  /** Further changes are named against the experiment that the run came from. */
  function reopen(id: number, presets: readonly LabPreset[]): Promise<void> {
    return feedback.attempt(async () => {
      const { title, spec } = await call('lab/read', { id });
      const origin = presets.map(originOf).find((one) => title.startsWith(`${one.title} (`));
      open(origin ?? { title, note: '', spec }, spec, id);
    });
  }

  return { running, bench, runDraft, runCase, runPreset, reopen };
});
