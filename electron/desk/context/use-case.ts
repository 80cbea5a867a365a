import { z } from 'zod';
import { idSchema } from '#core/schemas.ts';
import type { Instant } from '#core/units.ts';
import type { Database } from '#db/database.ts';
import type { CallOptions, JobRunner } from '../../workers/job.ts';

/** What a use case may reach. Passed in, so that tests can supply their own. */
export interface DeskContext {
  readonly db: Database;
  readonly jobs: JobRunner;
  readonly version: string;
  readonly now: () => Instant;
}

/** Declared once: the schema validates every host's input and gives the renderer its types. */
export interface UseCase<Input extends z.ZodType, Output> {
  readonly input: Input;
  /** Such a one first waits out another program's write. */
  readonly writes?: boolean;
  run(
    desk: DeskContext,
    input: z.output<Input>,
    call: CallOptions,
    writeId?: string,
  ): Output | Promise<Output>;
}

export function useCase<Input extends z.ZodType, Output>(
  input: Input,
  run: (desk: DeskContext, input: z.output<Input>, call: CallOptions) => Output | Promise<Output>,
): UseCase<Input, Output> {
  return { input, run };
}

export const noInput = z.object({});
export const byId = z.object({ id: idSchema });
export const ofSnapshot = z.object({ snapshotId: idSchema });
