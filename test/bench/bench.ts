import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface Figure {
  work: string;
  measured: string;
  target: string;
  /** Null where there is no target, or a peer is missing. */
  met: boolean | null;
}

/** Median milliseconds of `runs` timings, after `warmUps` untimed ones. */
export async function medianMs(work: () => unknown, runs = 7, warmUps = 2) {
  const times: number[] = [];
  for (let i = -warmUps; i < runs; i++) {
    const start = performance.now();
    await work();
    if (i >= 0) times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[runs >> 1];
}

/** Runs a script of `peers/` with JSON in and out. Null if Python or one of its packages is missing. */
export function runPeer(script: string, input: unknown) {
  // These two pin OpenBLAS to a slow kernel on some machines, which would flatter us.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const path = fileURLToPath(new URL(`peers/${script}`, import.meta.url));
  const options = { input: JSON.stringify(input), env, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  const { error, status, stdout, stderr } = spawnSync(
    process.env.SPANDESK_PYTHON ?? '/usr/bin/python3',
    [path],
    options,
  );
  if (stderr?.includes('ModuleNotFoundError') || (error as NodeJS.ErrnoException)?.code === 'ENOENT')
    return null;
  if (status !== 0) throw new Error(`${script} failed: ${stderr}`);
  return JSON.parse(stdout);
}
