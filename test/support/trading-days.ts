import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sampleDates, sampleSnapshot } from '#core/market/sample/history.ts';
import { cboeCsv } from '../../samples/cboe-csv.ts';
import { cli } from './cli.ts';
import { scratchFolder } from './scratch.ts';

export const SAMPLE_FILE = join(import.meta.dirname, '../../samples/demo_quotedata.csv');
export const PORTFOLIO = 'Short calls';
const FIRST_EXPIRY = '2025-10-17';

/** The commands of one portfolio's life on the sample, from its first day to its first roll. */
export function tradingDays(snapshotId = 1) {
  const folder = scratchFolder();
  for (const date of sampleDates().filter((date) => date <= FIRST_EXPIRY)) {
    writeFileSync(join(folder, `demo-${date}.csv`), cboeCsv(sampleSnapshot(date)));
  }
  const target = '--type call --strike 5000 --expiry 2026-09-18 --quantity -100'.split(' ');
  return {
    import: ['import', folder],
    save: [
      'hedge',
      '--snapshot',
      `${snapshotId}`,
      ...target,
      '--rungs',
      `2026-03-20,${FIRST_EXPIRY}`,
      '--save',
      PORTFOLIO,
    ],
    settle: ['settle', PORTFOLIO, '--proxy'],
    roll: ['roll', PORTFOLIO, '--rungs', '2025-12-19'],
  };
}

/** Adds a portfolio whose first expiry waits to be settled. */
export async function makeDue(database: string) {
  const { json } = cli(database);
  const { snapshots } = await json(...tradingDays().import);
  await json(...tradingDays(snapshots[0].id).save);
}
