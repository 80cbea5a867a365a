import type { MessagePort } from 'node:worker_threads';
import type { ErrorRecord } from '#core/errors.ts';
import type { Monitor, Progress } from '#core/monitor.ts';
import type { jobs } from './jobs/jobs.ts';

export type JobName = keyof typeof jobs;
/** Every argument but the monitor. None may be left out, since the monitor comes straight after them. */
type Given<All extends unknown[]> =
  Required<All> extends [...infer Rest, Monitor] ? Rest : All & Pick<Required<All>, 'length'>;
export type JobInput<N extends JobName> = Given<Parameters<(typeof jobs)[N]>>;
export type JobOutput<N extends JobName> = Awaited<ReturnType<(typeof jobs)[N]>>;

export interface CallOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface JobOptions extends CallOptions {
  /** Buffers inside the input to move rather than copy. The caller loses them. */
  readonly transfer?: readonly ArrayBuffer[];
  /** Waits behind other jobs, so that a long run cut into pieces leaves the desk responsive. */
  readonly background?: boolean;
}

export interface JobRunner {
  /** How many jobs run at once. */
  readonly size: number;
  run<N extends JobName>(name: N, input: JobInput<N>, options?: JobOptions): Promise<JobOutput<N>>;
  close(): Promise<void>;
}

export interface JobRequest {
  readonly name: string;
  readonly input: readonly unknown[];
  /** Carries progress, because the pool takes any message on `parentPort` for a result. */
  readonly port: MessagePort;
  /** Set to 1 to cancel. */
  readonly cancelFlag: Int32Array;
}

export type JobReply = { readonly output: unknown } | { readonly error: ErrorRecord };
