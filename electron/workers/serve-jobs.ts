import { parentPort } from 'node:worker_threads';
import { cancelled, toErrorRecord } from '#core/errors.ts';
import type { Monitor } from '#core/monitor.ts';
import type { JobReply, JobRequest } from './job.ts';
import type { Job } from './jobs/jobs.ts';

const PROGRESS_INTERVAL_MS = 50;

/** Answers each request with exactly one message on `parentPort`. */
export function serveJobs(jobs: Readonly<Record<string, Job>>): void {
  const reply = (message: JobReply): void => parentPort?.postMessage(message);
  const answer = async (request: JobRequest): Promise<void> => {
    try {
      reply({ output: await jobs[request.name](...([...request.input, monitorOf(request)] as never[])) });
    } catch (error) {
      reply({ error: toErrorRecord(error) });
    }
  };
  parentPort?.on('message', (request: JobRequest) => void answer(request));
}

function monitorOf({ port, cancelFlag }: JobRequest): Monitor {
  let lastReport = -Infinity;
  const checkCancelled = (): void => {
    if (Atomics.load(cancelFlag, 0) !== 0) throw cancelled();
  };
  return {
    checkCancelled,
    progress(fraction, label) {
      checkCancelled();
      if (performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
      lastReport = performance.now();
      port.postMessage({ fraction, label });
    },
  };
}
