import { gunzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openTestDesk } from '#test/support/desk.ts';
import { PORTFOLIO } from '#test/support/trading-days.ts';
import { RELEASED_FORMATS, storedBytes, storedDatabase } from './stored.ts';

function deskOn(database?: string) {
  const desk = openTestDesk(database, 1);
  onTestFinished(() => desk.close());
  return desk.call;
}

/** Ids are each database's own. */
const withoutIds = (value) =>
  JSON.parse(
    JSON.stringify(value, (key, item) =>
      /^(id|hedgeId|snapshotId|portfolioId)$/.test(key) ? undefined : item,
    ),
  );

describe.each(RELEASED_FORMATS)('the portfolios that format %i stored', (format) => {
  const said = JSON.parse(gunzipSync(storedBytes(`books-${format}.json.gz`)).toString());

  it('keep their ledgers, cash flows, units, tickets and simulations', async () => {
    const call = deskOn(storedDatabase(`books-${format}`));
    expect((await call('portfolio/list', {})).map(({ name }) => name)).toEqual(Object.keys(said));
    for (const [portfolio, { view, pnl, simulations }] of Object.entries(said)) {
      const now = await call('portfolio/read', { portfolio });
      expect(now).toMatchObject({ ...view, currency: 'USD' });
      if (now.status === 'closed') expect(now.pnl).toBe(pnl);
      expect((await call('simulation/list', { portfolio })).simulations).toMatchObject(simulations);
    }
  });

  it('have their simulations judged', async () => {
    const call = deskOn(storedDatabase(`books-${format}`));
    const judged = [];
    for (const portfolio of Object.keys(said)) {
      const { marks } = await call('portfolio/read', { portfolio });
      for (const { id } of (await call('outcome/runs', { portfolio })).runs) {
        const { run, horizons } = await call('outcome/run', { portfolio, simulation: id });
        const [{ date, asSimulated, asTraded, percentile }] = horizons;
        expect([asSimulated, percentile]).toEqual([expect.any(Number), expect.any(Number)]);
        if (run.date === marks[0].date)
          judged.push([asTraded, marks.findLast((mark) => mark.date <= date).pnl]);
      }
    }
    expect(judged).not.toEqual([]);
    for (const [asTraded, inLedger] of judged) expect(asTraded).toBe(inLedger);
  });

  it("take more, and never reuse a deleted simulation's id", async () => {
    const call = deskOn(storedDatabase(`books-${format}`));
    const act = (channel: string, input = {}) => call(channel, { portfolio: PORTFOLIO, ...input });
    await act('portfolio/trade', {
      date: '2025-10-17',
      fills: [{ type: 'future', quantity: 1, price: 5000 }],
    });
    expect((await act('simulation/run', { settings: { paths: 1000 } })).id).toBe(3);
    await act('portfolio/close');
    expect((await act('portfolio/read')).status).toBe('closed');
  });

  it('come out of its portfolio file the same', async () => {
    const call = deskOn();
    const file = { name: 'p.spandesk', bytes: new Uint8Array(storedBytes(`books-${format}.spandesk`)) };
    await call('portfolio/import', { file });
    const { view, simulations } = said[PORTFOLIO];
    expect(await call('portfolio/read', { portfolio: PORTFOLIO })).toMatchObject(withoutIds(view));
    expect((await call('simulation/list', { portfolio: PORTFOLIO })).simulations).toMatchObject(
      withoutIds(simulations),
    );
  });
});
