import { describe, expect, it } from 'vitest';
import { type Database, openDatabase } from '#db/database.ts';
import { cli } from '#test/support/cli.ts';
import { scratchDatabase } from '#test/support/scratch.ts';
import { PORTFOLIO } from '#test/support/trading-days.ts';
import { RELEASED_FORMATS, storedDatabase } from './stored.ts';

function schemaOf(db: Database) {
  const schema = db.prepare('SELECT sql FROM sqlite_schema ORDER BY name').pluck().all();
  db.close();
  return schema;
}

describe.each(RELEASED_FORMATS)('the stored database of format %i', (format) => {
  it('opens to the schema of a new one, so no released migration has changed', () => {
    expect(schemaOf(openDatabase(storedDatabase(`format-${format}`)))).toEqual(
      schemaOf(openDatabase(scratchDatabase())),
    );
  });

  it('is restored, gives back what was saved in it, and takes more', async () => {
    const { json } = cli();
    await json('restore', storedDatabase(`format-${format}`));
    const [{ ledger }, { marks }, { simulations }, labRun, backtest] = await Promise.all([
      json('ledger', PORTFOLIO),
      json('track', PORTFOLIO),
      json('simulations', PORTFOLIO),
      json('lab-runs', '--show', 1),
      json('backtests', 1),
    ]);
    expect(ledger).toMatchObject([
      { kind: 'trade', purpose: 'open', spot: 5012.4 },
      { kind: 'trade', amends: 1, fills: expect.arrayContaining([expect.objectContaining({ fee: 12.5 })]) },
      { kind: 'settlement', date: '2025-10-17', source: 'proxy' },
      { kind: 'trade', purpose: 'roll' },
      { kind: 'cash', amount: -250, note: 'Clearing fee' },
    ]);
    expect(marks.map(({ date }: { date: string }) => date)).toEqual([
      '2025-09-26',
      '2025-10-03',
      '2025-10-10',
      '2025-10-17',
    ]);
    expect(simulations).toMatchObject([{ settings: { paths: 1000 } }]);
    expect(labRun.title).toMatch(/Table 1/);
    expect(backtest.count).toBeGreaterThan(0);

    await json('close', PORTFOLIO);
    expect((await json('track', PORTFOLIO)).status).toBe('closed');
  });
});
