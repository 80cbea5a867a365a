import { z } from 'zod';
import type { Instant } from '#core/units.ts';
import type { Database } from '#db/database.ts';
import type { CallOptions, JobRunner } from '../workers/job.ts';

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
  run(desk: DeskContext, input: z.output<Input>, call: CallOptions): Output | Promise<Output>;
}

export function useCase<Input extends z.ZodType, Output>(
  input: Input,
  run: UseCase<Input, Output>['run'],
): UseCase<Input, Output> {
  return { input, run };
}

export const noInput = z.object({});

/** Files cross the API as bytes, never as paths: only a host touches the disk. */
export const incomingFileSchema = z.object({
  name: z.string().max(1000),
  bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array, 'must be bytes'),
});
export type IncomingFile = z.output<typeof incomingFileSchema>;

export interface OutgoingFile {
  /** A suggestion, safe as a file name on every platform. */
  readonly name: string;
  readonly mediaType: string;
  readonly bytes: Uint8Array;
}
