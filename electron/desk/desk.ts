import type { z } from 'zod';
import { DeskError, isUsersToMend, toErrorRecord } from '#core/errors.ts';
import { checkFinite } from '#core/finite.ts';
import { parseInput } from '#core/schemas.ts';
import { type Database, isSuperseded, isWriteLocked, openDatabase, superseded } from '#db/database.ts';
import { explainStorageFailure, isDamage } from '#db/failures.ts';
import type { CallOptions } from '../workers/job.ts';
import { WorkerPool } from '../workers/pool.ts';
import { type Call, type Channel, useCases } from './api.ts';
import { writeLog } from './context/log.ts';
import type { DeskContext, UseCase } from './context/use-case.ts';
import { writeIdSchema } from './context/writer.ts';
import { VERSION } from './version.ts';
import { untilWritable } from './write-lock.ts';

export interface DeskOptions {
  readonly databaseFile: string;
  readonly workerPath: string;
  readonly workers?: number;
  /** How many to start before any job asks for them. */
  readonly warmWorkers?: number;
}

export interface Desk {
  readonly call: Call;
  /** For hosts: a call whose channel and input have not been checked. */
  dispatch(channel: string, input: unknown, options?: CallOptions): Promise<unknown>;
  /** Closes the file, so that it can be moved. The next call opens it again. */
  releaseDatabase(): void;
  close(): Promise<void>;
}

/** `jobs` is a pool that the caller has started early. The desk closes it. */
export function openDesk(
  { databaseFile, workerPath, workers, warmWorkers = 0 }: DeskOptions,
  jobs: WorkerPool = new WorkerPool(workerPath, workers),
): Desk {
  // They boot while the database is being checked.
  jobs.warm(warmWorkers);
  let context: DeskContext;
  try {
    context = { db: openDatabase(databaseFile), jobs, version: VERSION, now: Date.now };
  } catch (error) {
    void jobs.close();
    throw error;
  }
  const file = context.db.name;
  let closed = false;
  let lastLogged = '';

  /** After a restore, calls under way keep the closed connection, so that they cannot store stale results. */
  function currentContext(): DeskContext {
    if (closed) throw new DeskError('cancelled', 'The desk is closed.');
    if (needsReopening(context.db)) {
      context.db.close();
      context = { ...context, db: openDatabase(file) };
    }
    return context;
  }

  function logFailure(channel: string, error: unknown): void {
    const { code, message, stack } = toErrorRecord(error);
    // A lasting fault would otherwise be logged at every poll.
    if (isUsersToMend(code) || code === 'cancelled' || message === lastLogged) return;
    lastLogged = message;
    writeLog(file, `${channel} failed (${code}): ${stack ?? message}`);
  }

  const dispatch: Desk['dispatch'] = async (channel, input, options = {}) => {
    if (!Object.hasOwn(useCases, channel))
      throw new DeskError('not-found', `There is no request "${channel}".`);
    const useCase: UseCase<z.ZodType, unknown> = useCases[channel as Channel];
    try {
      const desk = currentContext();
      const [writeId, asked] = splitWriteId(input);
      const parsed = parseInput(useCase.input, asked);
      if (useCase.writes && isWriteLocked(desk.db)) {
        await untilWritable(() => currentContext().db, options);
        // The other program may have been restoring, after which the ids in `input` mean something else.
        if (currentContext() !== desk) throw superseded();
      }
      const output = await useCase.run(desk, parsed, options, writeId);
      checkFinite(output);
      return output;
    } catch (error) {
      const wasClosed = error instanceof TypeError && error.message.includes('connection is not open');
      const failure = wasClosed ? superseded() : explainStorageFailure(error, file);
      logFailure(channel, failure);
      throw failure;
    }
  };

  return {
    call: dispatch as Call,
    dispatch,
    releaseDatabase: () => void context.db.close(),
    async close() {
      closed = true;
      await jobs.close();
      context.db.close();
    },
  };
}

function splitWriteId(input: unknown): [writeId: string | undefined, rest: unknown] {
  if (typeof input !== 'object' || input === null || !('writeId' in input)) return [undefined, input];
  const { writeId, ...rest } = input;
  return [parseInput(writeIdSchema, { writeId }).writeId, rest];
}

function needsReopening(db: Database): boolean {
  try {
    return isSuperseded(db);
  } catch (error) {
    // A file damaged while open keeps its connection: a restore must still get through.
    if (isDamage(error)) return false;
    throw error;
  }
}
