import type { EventEmitter } from 'node:events';
import { DeskError, fromErrorRecord } from '#core/errors.ts';
import { writeLog } from '../desk/context/log.ts';
import type { DeskOptions } from '../desk/desk.ts';
import type { CallOptions } from '../workers/job.ts';
import type { FromDesk, Tasks, ToDesk } from './desk-messages.ts';

/** A thread or a process that runs `desk-main.ts`. */
export interface DeskRunner {
  /** Emits `message`, `error` and `exit`. */
  readonly events: EventEmitter;
  /** May take the buffers in `transfer` rather than copy them. */
  post(message: ToDesk, transfer: ArrayBuffer[]): void;
  stop(): unknown;
}

interface Pending extends CallOptions {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

const STOPPED =
  'The desk stopped unexpectedly, and starts again by itself. What was saved is safe. Try again: nothing is recorded twice.';

/** The host's end of one run of the desk: it matches replies to tasks, and fails those left if the desk dies. */
export class DeskLink {
  hasEnded = false;
  private readonly runner: DeskRunner;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;
  private isClosing = false;

  constructor(runner: DeskRunner, options: DeskOptions) {
    this.runner = runner;
    let cause = '';
    runner.events.on('message', (message: FromDesk) => this.receive(message));
    runner.events.on('error', (error) => (cause = ` ${error instanceof Error ? error.stack : error}`));
    runner.events.once('exit', (code) => {
      this.hasEnded = true;
      if (!this.isClosing) writeLog(options.databaseFile, `The desk stopped with code ${code}.${cause}`);
      for (const task of this.pending.values()) task.reject(new DeskError('worker', STOPPED));
    });
    runner.post({ options }, []);
  }

  /** A cancelled task still ends with the desk's own reply: it may have stored its work first. */
  ask<T extends keyof Tasks>(
    task: T,
    args: Parameters<Tasks[T]>,
    { signal, onProgress }: CallOptions = {},
  ): ReturnType<Tasks[T]> {
    const id = this.nextId++;
    const { promise, resolve, reject } = Promise.withResolvers<unknown>();
    this.pending.set(id, { resolve, reject, onProgress });
    const transfer = args.flatMap((arg) => (typeof arg === 'string' ? [] : arg.buffer));
    this.runner.post({ id, task, args }, transfer);
    const cancel = (): void => this.runner.post({ cancel: id }, []);
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    return promise.finally(() => {
      this.pending.delete(id);
      signal?.removeEventListener('abort', cancel);
    }) as ReturnType<Tasks[T]>;
  }

  /** Lets a write under way finish, and cancels the rest. */
  async close(): Promise<void> {
    if (this.hasEnded) return;
    this.isClosing = true;
    // A desk that dies now has nothing left to lose.
    await this.ask('close', []).catch(() => {});
    await this.runner.stop();
  }

  private receive(message: FromDesk): void {
    const task = this.pending.get(message.id);
    if ('progress' in message) task?.onProgress?.(message.progress);
    else if ('error' in message) task?.reject(fromErrorRecord(message.error));
    else task?.resolve(message.result);
  }
}
