import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { analyseHedge } from '#core/hedging/analysis.ts';
import { discountFactor } from '#core/models/carry.ts';
import { chainFile, withoutChains } from '#test/support/chains.ts';
import { cli } from '#test/support/cli.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { scratchDatabase } from '#test/support/scratch.ts';

const database = scratchDatabase();
const desk = openTestDesk(database);
afterAll(() => desk.close());

let snapshotId: number;
let saved;
const paths = 4000;

const open = (name, request, snapshot = snapshotId) =>
  desk.call('portfolio/open', { name, snapshotId: snapshot, request });
const simulate = (portfolio, settings = {}) =>
  desk.call('simulation/run', { portfolio, settings: { paths, ...settings } });
const rmseByMethod = ({ strategies }, horizon = 0) =>
  Object.fromEntries(strategies.map(({ method, errors }) => [method, errors[horizon].rmse]));
const short = (quantity, type = 'call', strike = 5200) => ({
  type,
  strike,
  expiry: '2026-12-18',
  quantity: -quantity,
});

beforeAll(async () => {
  ({ snapshotId } = await desk.call('sample/load', {}));
  saved = await open('Calls', { targets: [short(100)], rungCount: 2, model: 'merton', feePerContract: 1 });
});

describe("a portfolio's simulation", () => {
  it("reports money at each rung's expiry, where the saved hedge beats delta, and delta no hedge", async () => {
    const run = await simulate('Calls', { costs: false });
    expect(run).toMatchObject({
      currency: 'USD',
      synthetic: true,
      hedgeId: saved.id,
      settings: { paths, seed: 1 },
    });
    expect(run.horizons.map(({ date }) => date)).toEqual(
      saved.hedge.rungs.map((rung) => rung.expiry).reverse(),
    );
    const { listed, delta, unhedged } = rmseByMethod(run);
    expect(listed).toBeLessThan(delta / 5);
    expect(delta).toBeLessThan(unhedged);
    expect(unhedged / run.premium).toBeGreaterThan(0.1);
    expect(unhedged / run.premium).toBeLessThan(1.5);
  });

  it("charges exactly the ticket's spread and fees, with interest", async () => {
    const [free, paid] = [await simulate('Calls', { costs: false }), await simulate('Calls')];
    const { ticket, carry } = saved.hedge;
    const [saving, deltaSaving] = [0, 1].map(
      (s) => free.strategies[s].errors[1].mean - paid.strategies[s].errors[1].mean,
    );
    expect(ticket.fees).toBeGreaterThan(0);
    expect(saving * discountFactor(carry, 0, paid.horizons[1].time)).toBeCloseTo(
      ticket.spreadCost + ticket.fees,
      4,
    );
    expect(deltaSaving).toBeGreaterThan(0);
  });

  it('compares a roll with holding cash', async () => {
    const [{ rollTo }] = (await desk.call('simulation/list', { portfolio: 'Calls' })).hedges;
    const narrow = saved.hedge.rungs.map(({ expiry }, i) => ({
      expiry,
      ...(i === 0 && { minStrike: 4900, maxStrike: 5300 }),
    }));
    await open('Narrow', { targets: [short(100)], rungs: narrow });
    const run = await simulate('Narrow', { rollTo, costs: false });
    expect(run.horizons[1].date).toBe(rollTo);
    expect(rmseByMethod(run, 1)['listed+roll']).toBeLessThan(rmseByMethod(run, 1).listed / 2);
    await expect(simulate('Narrow', { rollTo: '2026-09-01' })).rejects.toThrow(
      /The roll must expire after .* and before/,
    );
  });

  it('takes a book of long and short options, in a world that the hedger did not expect', async () => {
    await open('Book', {
      targets: [short(100), short(60, 'put', 4600), short(-30, 'call', 5600)],
      model: 'black-scholes',
    });
    const world = { kind: 'merton', sigma: 0.1, jumpIntensity: 2, jumpMean: -0.08, jumpStdev: 0.08 };
    const [calm, jumping] = [
      await simulate('Book', { costs: false }),
      await simulate('Book', { costs: false, world }),
    ];
    expect(rmseByMethod(jumping).delta).toBeGreaterThan(3 * rmseByMethod(calm).delta);
    expect(rmseByMethod(jumping).listed).toBeLessThan(rmseByMethod(jumping).delta);
    expect(jumping.description).toMatch(/in Black-Scholes .* follow Merton/);
  });

  it('is stored with its seed, is listed by the command, and goes with its portfolio', async () => {
    const { portfolioId } = await open('Brief', { targets: [short(10)], rungCount: 1, method: 'fit' });
    const spandesk = cli(database);
    const printed = await spandesk.json(
      'simulate',
      'Brief',
      '--paths',
      500,
      '--seed',
      42,
      '--no-costs',
      '--drift',
      0.07,
    );
    expect(printed.settings).toMatchObject({ paths: 500, seed: 42, costs: false, drift: 0.07 });
    expect(await desk.call('simulation/read', { id: printed.id })).toEqual(printed);
    const again = await simulate('Brief', printed.settings);
    expect(again.strategies).toEqual(printed.strategies);
    const { stdout } = await spandesk.run('simulations', 'Brief', '--delete', again.id);
    expect(stdout.match(/Simulation \d+/g)).toEqual([`Simulation ${printed.id}`]);
    expect(stdout).toMatch(/synthetic data[^]*seed 42[^]*Fit +[\d,]+/);
    await desk.call('portfolio/delete', { portfolio: portfolioId });
    await expect(desk.call('simulation/read', { id: printed.id })).rejects.toMatchObject({
      code: 'not-found',
    });
  });

  it.each([
    [{ portfolio: 'Nobody' }, /no portfolio with the name "Nobody"/],
    [{ hedgeId: 999 }, /"Calls" has no hedge 999/],
    [{ settings: { drift: 7 } }, /Did you mean 0.07\?/],
    [{ settings: { stepsPerYear: 100_000 } }, /the limit is 5,000/],
    [{ settings: { path: 10 } }, /"path"/],
    [{ settings: { world: 'moving' } }, /world: must be market, still, or a model/],
    [{ settings: { world: 'market', marks: 'hedger' } }, /the moving market prices its own options/],
    [{ date: '2001-01-02' }, /was opened on .*, after 2001-01-02/],
    [{ date: '2026-01-02', hedgeId: 1 }, /not both/],
  ])('refuses %j and stores nothing', async (request, reason) => {
    const stored = async () =>
      (await desk.call('simulation/list', { portfolio: 'Calls' })).simulations.length;
    const before = await stored();
    await expect(desk.call('simulation/run', { portfolio: 'Calls', ...request })).rejects.toThrow(reason);
    expect(await stored()).toBe(before);
  });

  it.skipIf(withoutChains)('runs on a real SPX chain, with three rungs', async () => {
    const { snapshots } = await desk.call('snapshot/import', {
      files: [chainFile('cboe-quotedata/yenle10_quotedata.dat')],
    });
    const targets = [{ type: 'put', strike: 2800, expiry: '2020-06-19', quantity: -100 }];
    await open('SPX', { targets, rungCount: 3, model: 'merton' }, snapshots[0].id);
    const run = await simulate('SPX', { costs: false });
    expect(run.horizons).toHaveLength(3);
    expect(rmseByMethod(run, 2).listed).toBeLessThan(rmseByMethod(run, 2).delta / 10);
  });
});

describe('in the moving market', () => {
  const market = { world: 'market', costs: false, paths: 30_000 };
  const gaps = (run, horizons) =>
    horizons.flatMap(({ error, deltaError, unhedgedError }, i) =>
      [error, deltaError, unhedgedError].map((typical, s) =>
        Math.abs(run.strategies[s].errors[i].rmse / typical - 1),
      ),
    );
  const expectTypicalErrors = async (portfolio) => {
    const { from, analysis } = await desk.call('portfolio/what-if', { portfolio });
    const run = await desk.call('simulation/run', { portfolio, date: from, settings: market });
    expect(run.horizons.map(({ date }) => date)).toEqual(analysis.horizons.map(({ expiry }) => expiry));
    expect(Math.max(...gaps(run, analysis.horizons))).toBeLessThan(0.1);
    return run;
  };

  it("the RMSE is the ticket's typical error, and the still world says why its own is smaller", async () => {
    const [moving, still] = [await simulate('Calls', market), await simulate('Calls', { costs: false })];
    expect(Math.max(...gaps(moving, analyseHedge(saved.hedge).horizons))).toBeLessThan(0.1);
    expect(rmseByMethod(still).listed).toBeLessThan(rmseByMethod(moving).listed / 2);
    expect(still.description).toMatch(/the paper's still world/);
  });

  it("is the desk's default, and the command's only when asked for", async () => {
    const { defaults } = await desk.call('simulation/list', { portfolio: 'Calls' });
    const worldOf = async (...flags) =>
      (await cli(database).json('simulate', 'Calls', '--paths', 100, ...flags)).settings.world;
    expect([defaults.world, await worldOf('--world', 'market'), await worldOf()]).toEqual([
      { kind: 'market' },
      { kind: 'market' },
      null,
    ]);
  });

  it('a seed gives one result on any number of workers, here and in Heston', async () => {
    const alone = openTestDesk(database, 1);
    const heston = {
      kind: 'heston',
      variance: 0.04,
      longVariance: 0.04,
      reversion: 2,
      volOfVol: 0.3,
      correlation: -0.5,
    };
    for (const settings of [market, { world: heston, paths: 25_000, stepsPerYear: 4 }]) {
      const { strategies } = await alone.call('simulation/run', { portfolio: 'Calls', settings });
      expect((await simulate('Calls', settings)).strategies).toEqual(strategies);
    }
    await alone.close();
  });

  it('a leg that was sold back is not simulated', async () => {
    const { hedge } = await open('Sold', { targets: [short(100)], method: 'fit', rungCount: 1 });
    const whole = await simulate('Sold', market);
    const [leg] = hedge.ticket.legs
      .filter(({ strike }) => strike)
      .sort((a, b) => b.mark * b.quantity - a.mark * a.quantity);
    const { type, strike, expiry, quantity, mark } = leg;
    const fills = [{ type, strike, expiry, quantity: -quantity, price: mark }];
    await desk.call('portfolio/trade', { portfolio: 'Sold', date: hedge.date, fills });
    const held = await expectTypicalErrors('Sold');
    expect(held.position.options).toEqual(
      whole.position.options.filter((one) => one.strike !== strike || one.type !== type),
    );
    expect(held.strategies[0]).toMatchObject({ method: 'fit', label: 'As held' });
    expect(rmseByMethod(held).fit).toBeGreaterThan(1.5 * rmseByMethod(whole).fit);
    expect((await simulate('Sold')).position).toEqual(held.position);
  });

  it('a report simulates what is held once a fill is corrected, and sets the stored run apart', async () => {
    const { portfolioId: id } = await open('Unfilled', {
      targets: [short(100)],
      method: 'fit',
      rungCount: 1,
    });
    const report = async () => {
      const { file } = await desk.call('report/export', {
        subject: { kind: 'portfolio', id },
        format: 'html',
      });
      return new TextDecoder().decode(file.bytes);
    };
    const stored = await simulate('Unfilled', market);
    expect(await report()).toContain(`Modelled, in stored simulation ${stored.id}.`);
    await cli(database).json('fills', 'Unfilled', '--line', 3, '--quantity', 0);
    expect(await report()).toMatch(/run for the report[^]*As held is this[^]*options have changed since/);
  });

  it('takes positions that no hedge was built for, with a future and a target that expires first', async () => {
    const [u1, u2] = saved.hedge.rungs.map(({ expiry }) => expiry);
    const positions = [
      { book: 'target', ...short(100) },
      { book: 'target', ...short(20, 'put', 4900), expiry: u2 },
      { book: 'hedge', ...short(-90, 'call', 5100), expiry: u1 },
      { book: 'hedge', type: 'future', expiry: u1, multiplier: 50, quantity: -12 },
    ];
    await desk.call('portfolio/start', { name: 'Found', underlying: saved.hedge.underlying, positions });
    const run = await expectTypicalErrors('Found');
    expect(run).toMatchObject({ hedgeId: null, position: { underlying: expect.closeTo(-600, -2) } });
    await expect(simulate('Found', { rollTo: u2 })).rejects.toThrow(/has no rung/);
  });

  it('a closed portfolio is simulated as it was held before the close', async () => {
    await open('Done', { targets: [short(100)], method: 'fit', rungCount: 1 });
    const before = await simulate('Done', market);
    await desk.call('portfolio/close', { portfolio: 'Done' });
    expect((await simulate('Done', market)).strategies).toEqual(before.strategies);
  });
});
