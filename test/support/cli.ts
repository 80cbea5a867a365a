import { execFile, type ExecFileOptions } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { scratchDatabase } from './scratch.ts';

export const BIN = fileURLToPath(new URL('../../bin/spandesk.js', import.meta.url));

export function runProcess(file: string, args: string[], options: ExecFileOptions = {}) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
    execFile(file, args, { maxBuffer: 1 << 28, ...options, encoding: 'utf8' }, (error, stdout, stderr) =>
      resolve({ code: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
  });
}

/** The built `spandesk` command on one database. `program` names an installed one instead. */
export function cli(
  database = scratchDatabase(),
  env: Record<string, string> = {},
  program = [process.execPath, BIN],
) {
  const [file, ...first] = program;
  const run = (...args: (string | number)[]) =>
    runProcess(file, [...first, ...args.map(String), '--db', database], { env: { ...process.env, ...env } });
  /** Throws unless the command succeeds. */
  const json = async (...args: (string | number)[]) => {
    const { code, stdout, stderr } = await run(...args, '--json');
    if (code !== 0) throw new Error(`spandesk ${args.join(' ')} exited ${code}: ${stderr}`);
    return JSON.parse(stdout);
  };
  return { database, run, json };
}
