import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { scratchDatabase } from './scratch.ts';

export const BIN = fileURLToPath(new URL('../../bin/spandesk.js', import.meta.url));

/** The built `spandesk` command on one database. */
export function cli(database = scratchDatabase(), env: Record<string, string> = {}) {
  const run = (...args: (string | number)[]) =>
    new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
      const options = { env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
      execFile(
        process.execPath,
        [BIN, ...args.map(String), '--db', database],
        options,
        (error, stdout, stderr) => resolve({ code: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
      );
    });
  /** Throws unless the command succeeds. */
  const json = async (...args: (string | number)[]) => {
    const { code, stdout, stderr } = await run(...args, '--json');
    if (code !== 0) throw new Error(`spandesk ${args.join(' ')} exited ${code}: ${stderr}`);
    return JSON.parse(stdout);
  };
  return { database, run, json };
}
