import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');
const FLAG_OR_COMMAND = /(?<!var\()(?<=[\s("`])--[a-z][a-z-]*(?![a-z-]*:)|\bspandesk [a-z]/;
const BUTTON =
  /\b[Cc]lick |\bbutton\b|[a-z]…[”"]|\b(in|under|open) (Chains|Build|Portfolios|Backtest|Risk)\b/;

/** The lines of code, comments aside, that match. */
function linesCiting(pattern: RegExp, files: string): string[] {
  const paths = globSync(files, { cwd: ROOT });
  expect(paths.length).toBeGreaterThan(20);
  return paths.flatMap((path) =>
    readFileSync(join(ROOT, path), 'utf8')
      .split('\n')
      .filter((line) => !/^\s*(\/\/|\/?\*)/.test(line) && pattern.test(line))
      .map((line) => `${path}: ${line.trim()}`),
  );
}

test.each([
  [
    'nothing below the hosts cites a flag',
    FLAG_OR_COMMAND,
    '{core,db,electron/{desk,workers,reports}}/**/*.ts',
  ],
  ['nothing below the hosts cites a button', BUTTON, '{core,db,electron/{desk,workers,reports}}/**/*.ts'],
  ['the desk cites no flag', FLAG_OR_COMMAND, 'renderer/**/*.{ts,vue}'],
  ['the command cites no button', BUTTON, 'electron/cli/**/*.ts'],
])('%s', (_, pattern, files) => {
  expect(linesCiting(pattern, files)).toEqual([]);
});
