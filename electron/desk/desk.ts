import { availableParallelism } from 'node:os';
import type { z } from 'zod';
import { DeskError } from '#core/errors.ts';
import { clamp } from '#core/math/arrays.ts';
import { parseInput } from '#core/schemas.ts';
import { openDatabase } from '#db/database.ts';
import manifest from '../../package.json' with { type: 'json' };
import type { CallOptions } from '../workers/job.ts';
import { WorkerPool } from '../workers/pool.ts';
import { type Call, type Channel, useCases } from './api.ts';
import { checkFinite } from './finite.ts';
import type { DeskContext, UseCase } from './use-case.ts';

export interface DeskOptions {
  readonly databaseFile: string;
  readonly workerPath: string;
  readonly workers?: number;
}

export interface Desk {
  readonly call: Call;
  /** For hosts: a call whose channel and input have not been checked. */
  dispatch(channel: string, input: unknown, options?: CallOptions): Promise<unknown>;
  close(): Promise<void>;
}

export function openDesk({ databaseFile, workerPath, workers }: DeskOptions): Desk {
  const jobs = new WorkerPool(workerPath, workers ?? clamp(availableParallelism(), 2, 8));
  const db = openDatabase(databaseFile);
  const context: DeskContext = { db, jobs, version: manifest.version, now: Date.now };

  const dispatch: Desk['dispatch'] = async (channel, input, options = {}) => {
    if (!Object.hasOwn(useCases, channel))
      throw new DeskError('not-found', `There is no request "${channel}".`);
    const useCase: UseCase<z.ZodType, unknown> = useCases[channel as Channel];
    const output = await useCase.run(context, parseInput(useCase.input, input), options);
    checkFinite(output);
    return output;
  };

  return {
    call: dispatch as Call,
    dispatch,
    async close() {
      await jobs.close();
      db.close();
    },
  };
}
