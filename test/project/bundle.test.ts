// Most tests run the source. A library that reads its own files can pass those, and fail once it is bundled.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync, zipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { cli } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { SAMPLE_FILE } from '#test/support/trading-days.ts';

const csv = readFileSync(SAMPLE_FILE);

it.each([
  ['chain.xlsx', () => writeXlsxFile(Papa.parse<string[]>(csv.toString()).data).toBuffer()],
  ['chain.zip', () => zipSync({ 'chain.csv': csv })],
  ['chain.csv.gz', () => gzipSync(csv)],
  ['latin-1.csv', () => Buffer.from(`Société Générale${csv}`, 'latin1')],
])('the built command imports %s', async (name, bytes) => {
  const file = join(scratchFolder(), name);
  writeFileSync(file, await bytes());
  expect((await cli().json('import', file)).snapshots).toMatchObject([{ underlying: 'DEMO' }]);
});
