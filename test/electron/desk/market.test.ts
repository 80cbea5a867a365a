import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openDatabase } from '#db/database.ts';
import { readOverrides, revisionOf } from '#db/markets.ts';
import { cli } from '#test/support/cli.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { scratchDatabase } from '#test/support/scratch.ts';

const expiry = '2026-03-20';

describe('markets on the desk', () => {
  const file = scratchDatabase();
  const desk = openTestDesk(file, 1);
  const db = openDatabase(file);
  const cached = () => db.prepare('SELECT count(*) FROM market_fits').pluck().get();
  let snapshotId;
  const summary = () => desk.call('market/summary', { snapshotId });
  const override = (change) => desk.call('market/override', { snapshotId, ...change });

  beforeAll(async () => ({ snapshotId } = await desk.call('sample/load', {})));
  afterAll(async () => {
    db.close();
    await desk.close();
  });

  it('stores the sample once', async () => {
    expect((await desk.call('sample/load', {})).snapshotId).toBe(snapshotId);
  });

  it('reads a market while another process holds the write lock', async () => {
    db.exec('BEGIN IMMEDIATE');
    expect((await summary()).expiries).toHaveLength(18);
    db.exec('ROLLBACK');
    expect(cached()).toBe(0);
  });

  it('reads a cached fit, unless another version wrote it', async () => {
    const { spot } = await summary();
    db.exec(`UPDATE market_fits SET fit = json_set(fit, '$.spot', 1)`);
    expect((await summary()).spot).toBe(1);
    db.exec(`UPDATE market_fits SET revision = '0:{}'`);
    expect((await summary()).spot).toBe(spot);
  });

  it('adds, keeps and clears overrides, each with a revision of its own', async () => {
    const implied = await summary();
    await override({ expiry, forward: 5080 });
    const first = revisionOf(readOverrides(db, snapshotId));
    expect(await override({ rate: 0.05 })).toEqual({
      rate: 0.05,
      series: [{ root: 'DEMO', expiry, forward: 5080 }],
    });
    expect(revisionOf(readOverrides(db, snapshotId))).not.toBe(first);
    expect((await summary()).expiries[5]).toMatchObject({
      forward: 5080,
      forwardSource: 'manual',
      rate: expect.closeTo(0.05, 12),
    });
    expect(await override({ expiry, forward: null })).toEqual({ rate: 0.05 });
    await override({ reset: true });
    expect(readOverrides(db, snapshotId)).toEqual({});
    expect(await summary()).toEqual(implied);
  });

  it.each([
    [{ rate: 6 }, /Did you mean 0\.06/],
    [{ expiry, discount: 97 }, /such as 0\.97/],
    [{ forward: 5000 }, /Name that expiry/],
    [{ expiry: '2026-03-21', forward: 5000 }, /expire on 2026-03-21/],
    [{ spot: 0 }, /above zero/],
  ])('refuses the override %o and stores nothing', async (change, message) => {
    await expect(override(change)).rejects.toMatchObject({
      code: 'bad-input',
      message: expect.stringMatching(message),
    });
    expect(readOverrides(db, snapshotId)).toEqual({});
  });

  it('forgets the fit and overrides with their snapshot', async () => {
    await override({ spot: 5000 });
    await desk.call('snapshot/delete', { id: snapshotId });
    expect([cached(), readOverrides(db, snapshotId)]).toEqual([0, {}]);
    await expect(summary()).rejects.toMatchObject({ code: 'not-found' });
  });
});

describe('the sample, override and chain commands', () => {
  const { json, run } = cli();
  let snapshotId;
  beforeAll(async () => ({ snapshotId } = await json('sample')));

  it('print the chain with the fields that scripts read', async () => {
    await json('override', snapshotId, '--expiry', expiry, '--discount', 0.98, '--spot', 'auto');
    const chain = await json('chain', snapshotId, '--fit-expiries', expiry, '--fit-moneyness', '0.9,1.1');
    const figure = expect.any(Number);
    expect(chain.expiries[5]).toMatchObject({
      expiry,
      root: 'DEMO',
      forward: figure,
      discount: 0.98,
      atmVol: figure,
    });
    expect(chain.expiries[5].quotes[50]).toMatchObject({
      type: 'call',
      strike: 4800,
      bid: figure,
      ask: figure,
      mark: figure,
      impliedVol: figure,
    });
    expect(chain.expiries[0].quotes[1]).toMatchObject({ bid: null, mark: null, impliedVol: null });
    expect(chain.calibrations.merton.quoteCount).toBe(20);
  });

  it('label the sample as synthetic, and list one expiry’s quotes', async () => {
    expect((await run('chain', snapshotId, '--quotes', expiry)).stdout).toMatch(
      /^DEMO \(synthetic\)[^]*4,800 +call/,
    );
  });

  it('exit 2 for a root that the chain lacks', async () => {
    expect(await run('chain', snapshotId, '--fit-root', 'SPX')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no SPX options'),
    });
  });
});
