import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import threads from 'node-worker-threads-pool';
import { cancelled, DeskError, fromErrorRecord } from '#core/errors.ts';
import { clamp } from '#core/math/arrays.ts';
import type { JobInput, JobName, JobOptions, JobOutput, JobReply, JobRequest, JobRunner } from './job.ts';

type Lane = InstanceType<typeof threads.StaticPool<(request: JobRequest) => JobReply>>;

interface Task {
  readonly name: string;
  readonly input: readonly unknown[];
  readonly options: JobOptions;
  readonly cancelFlag: Int32Array;
  resolve(output: unknown): void;
  reject(error: Error): void;
}

/** V8 would let each worker's young generation grow far larger, for no gain in speed. */
export const HEAP = { maxYoungGenerationSizeMb: 48 };
const WARM: JobName = 'pool/warm';
/** How long a cancelled job may ignore its flag before its worker is replaced. */
const CANCEL_GRACE_MS = 2000;
/** A worker's last words can arrive after its port has closed. */
const LAST_WORDS_MS = 100;

/**
 * node-worker-threads-pool made safe. Each lane is a pool of one, started on demand and destroyed at the first
 * sign of trouble: the library would otherwise respawn a broken worker for ever, or leave it stuck as busy.
 */
export class WorkerPool implements JobRunner {
  readonly size: number;
  private readonly workerPath: string;
  private readonly idle: Lane[] = [];
  private readonly running = new Map<Task, { lane: Lane; progress: MessagePort }>();
  private waiting: Task[] = [];
  private closed = false;

  constructor(workerPath: string, size: number = clamp(availableParallelism(), 2, 8)) {
    if (!existsSync(workerPath)) {
      throw new DeskError(
        'worker',
        `The worker script ${workerPath} is missing. Run "npm run build", or reinstall.`,
      );
    }
    this.workerPath = workerPath;
    this.size = size;
  }

  run<N extends JobName>(name: N, input: JobInput<N>, options: JobOptions = {}): Promise<JobOutput<N>> {
    const { signal } = options;
    if (this.closed || signal?.aborted) return Promise.reject(cancelled());
    const { promise, resolve, reject } = Promise.withResolvers<unknown>();
    const task: Task = {
      name,
      input,
      options,
      cancelFlag: new Int32Array(new SharedArrayBuffer(4)),
      resolve,
      reject,
    };
    const cancel = (): void => this.cancel(task);
    signal?.addEventListener('abort', cancel);
    this.waiting.push(task);
    this.startWaiting();
    return promise.finally(() => signal?.removeEventListener('abort', cancel)) as Promise<JobOutput<N>>;
  }

  /** Starts workers before any job asks for them. One that cannot start will fail again at its first real job. */
  warm(count: number): void {
    for (let i = 0; i < Math.min(count, this.size); i++) this.run(WARM, []).catch(() => {});
  }

  async close(): Promise<void> {
    this.closed = true;
    const busy = [...this.running.values()];
    const lanes = [...this.idle.splice(0), ...busy.map(({ lane }) => lane)];
    for (const { progress } of busy) progress.close();
    for (const task of [...this.waiting.splice(0), ...this.running.keys()]) task.reject(cancelled());
    this.running.clear();
    await Promise.all(lanes.map((lane) => lane.destroy()));
  }

  private cancel(task: Task): void {
    Atomics.store(task.cancelFlag, 0, 1);
    task.reject(cancelled());
    this.waiting = this.waiting.filter((other) => other !== task);
    if (this.running.has(task)) setTimeout(() => this.release(task, false), CANCEL_GRACE_MS).unref();
  }

  private startWaiting(): void {
    while (this.waiting.length > 0 && this.running.size < this.size && !this.awaitsWarmWorkers()) {
      const urgent = this.waiting.findIndex((task) => !task.options.background);
      void this.execute(this.waiting.splice(Math.max(0, urgent), 1)[0]);
    }
  }

  /** Workers that are already starting will be ready sooner than a new one. */
  private awaitsWarmWorkers(): boolean {
    if (this.idle.length > 0 || this.waiting.some(({ name }) => name === WARM)) return false;
    return this.waiting.length <= [...this.running.keys()].filter(({ name }) => name === WARM).length;
  }

  private async execute(task: Task): Promise<void> {
    const { name, input, options, cancelFlag } = task;
    const lane: Lane =
      this.idle.pop() ?? new threads.StaticPool({ size: 1, task: this.workerPath, resourceLimits: HEAP });
    const { port1: progress, port2: port } = new MessageChannel();
    this.running.set(task, { lane, progress });
    progress.on('message', options.onProgress ?? (() => {}));
    // The library never settles a job whose worker exits, but the worker's end of this channel closes.
    const exited = new Promise<never>((_, reject) => {
      progress.once('close', () => setTimeout(() => reject(new Error('it exited')), LAST_WORDS_MS).unref());
    });
    try {
      const executor = lane.createExecutor().setTransferList([port, ...(options.transfer ?? [])]);
      const reply = await Promise.race([executor.exec({ name, input, port, cancelFlag }), exited]);
      if ('error' in reply) task.reject(fromErrorRecord(reply.error));
      else task.resolve(reply.output);
      this.release(task, true);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      const message = `A background worker failed during "${name}" (${reason}). Nothing was stored from it; try again.`;
      task.reject(new DeskError('worker', message, { cause }));
      this.release(task, false);
    }
  }

  private release(task: Task, healthy: boolean): void {
    const { lane, progress } = this.running.get(task) ?? {};
    if (!lane) return;
    progress?.close();
    this.running.delete(task);
    if (healthy) this.idle.push(lane);
    else void lane.destroy();
    this.startWaiting();
  }
}
