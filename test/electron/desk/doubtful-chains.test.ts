import { expect, it } from 'vitest';
import { contractsOf, plainTable, SPX } from '#test/core/import/chain.ts';
import { newDesk, textFile } from '#test/support/portfolio-desk.ts';

const EXPIRY = '2026-09-18';
const request = {
  targets: [{ type: 'call', strike: 5000, expiry: EXPIRY, quantity: -100 }],
  deltaIn: 'future',
  future: { multiplier: 50, expiry: '2025-12-19' },
};

it("checks a figure set by hand against the chain's, and names it wherever it counts", async () => {
  const { call, loadSample, open, act } = newDesk();
  const [{ id: snapshotId }] = await loadSample('2025-09-26');
  const set = (figures) => call('market/override', { snapshotId, expiry: EXPIRY, ...figures });
  await expect(set({ forward: 51_000 })).rejects.toMatchObject({
    code: 'bad-input',
    message: expect.stringMatching(/51,000.00, is far from the 5,1/),
  });
  await expect(set({ forward: 5400, ask: true })).rejects.toMatchObject({ code: 'question' });
  expect(await call('market/overrides', { snapshotId })).toEqual({});
  const { warnings } = await set({ forward: 5400 });
  expect(warnings).toEqual([
    expect.stringMatching(/^The DEMO 2026-09-18 forward set by hand, 5,400.00, is far/),
  ]);
  // What was confirmed is not asked again.
  await set({ rate: 0.04, ask: true });

  const notes = [warnings[0], expect.stringMatching(/^The rate is set by hand to 4.0%; the chain gives/)];
  expect((await open(snapshotId, request)).hedge.warnings.slice(0, 2)).toEqual(notes);
  expect((await act('read')).doubts.slice(0, 2)).toEqual(notes);
  expect((await act('plan-close')).warnings).toEqual(notes);
  expect((await call('risk/read', {})).caveats[0].message).toBe(`DEMO: ${warnings[0]}`);
});

it("leaves out a holiday's copy of the day before, but not a holiday's own prices", async () => {
  const { call, act } = newDesk();
  const table = (date: string, spot: number, pricedOn = date) =>
    textFile(
      `${date}.csv`,
      plainTable(contractsOf({ ...SPX, spot, date: pricedOn })).replaceAll(pricedOn, date),
    );
  // Holidays: with Friday's spot and later quotes; with its quotes and no spot; with prices of its own.
  const withoutSpot = ({ name, bytes }) =>
    textFile(name, new TextDecoder().decode(bytes).replaceAll(/,5120$/gm, ','));
  const files = [
    ...[table('2024-01-12', 5110), table('2024-01-15', 5110)],
    ...[table('2024-02-16', 5120), table('2024-02-19', 5120, '2024-02-16')].map(withoutSpot),
    ...[table('2024-03-28', 5130), table('2024-03-29', 5140)],
  ];
  const { snapshots, notes } = await call('snapshot/import', { files });
  expect(snapshots[3].statedSpot).toBeNull();
  expect(notes).toEqual([
    expect.stringMatching(/shut on 2024-01-15/),
    expect.stringMatching(/shut on 2024-02-19, and that chain is a copy of 2024-02-16/),
  ]);
  expect((await call('market/summary', { snapshotId: snapshots[1].id })).warnings).toContain(notes[0]);
  const positions = [{ type: 'call', strike: 5100, expiry: '2024-06-21', quantity: -1 }];
  await call('portfolio/start', { name: 'p', underlying: 'SPX', date: '2024-02-16', positions });
  expect((await act('read')).marks.map(({ date }) => date)).toEqual([
    '2024-02-16',
    '2024-03-28',
    '2024-03-29',
  ]);
  await expect(act('close', { date: '2024-02-19' })).rejects.toThrow('The exchange was shut on 2024-02-19');
});

it("books a future on its tick, names a day's options beside it, and lets later cash block no ticket", async () => {
  const { call, act, load } = newDesk();
  await load(
    ['2024-03-14', '2024-03-15'].map((date) =>
      textFile(`${date}.csv`, plainTable(contractsOf({ ...SPX, date }))),
    ),
  );
  const option = { type: 'call', strike: 5100, expiry: '2024-06-21' };
  const positions = [
    { ...option, root: 'SPXW', quantity: -10 },
    { type: 'future', expiry: '2024-06-21', quantity: 10 },
  ];
  await call('portfolio/start', { name: 'p', underlying: 'SPX', date: '2024-03-14', positions });
  await act('add-cash', { date: '2024-03-15', amount: -5, note: 'Fee' });
  const view = await act('read');
  expect(view.next.message).toBe('Future expiry on 2024-06-21. Target expiry, T, is later that day.');
  expect(view.ledger[0].detail).toMatch(
    /^sold 10 SPXW 2024-06-21 5,100 call at .*; bought 10 ES 2024-06-21 future at /,
  );
  const [{ price, mark }] = (await act('close', { date: '2024-03-14' })).tickets.hedge.legs;
  expect(price).toBe(Math.floor(mark * 4) / 4);
  expect(price).not.toBe(mark);
  expect((await act('read')).status).toBe('closed');
});

it('counts no expired option or future in the delta of a later date', async () => {
  const { call, loadSample } = newDesk();
  await loadSample('2025-09-26');
  const positions = [
    { type: 'call', strike: 4800, expiry: '2025-11-21', quantity: 10 },
    { type: 'future', expiry: '2025-12-19', multiplier: 50, quantity: 4 },
    { type: 'put', strike: 4400, expiry: EXPIRY, quantity: 1e-6 },
  ];
  await call('portfolio/start', { name: 'p', underlying: 'DEMO', positions });
  const [{ position }] = (await call('risk/read', {})).boards;
  const deltaAfter = async (days: number) =>
    (await call('risk/shift', { position, shift: { days } })).moved.point.delta;
  expect(await deltaAfter(50)).toBeGreaterThan(1000);
  expect(Math.abs((await deltaAfter(60)) - 200)).toBeLessThan(3);
  expect(await deltaAfter(90)).toBeCloseTo(0, 2);
});

it('opens a second sample in mid-life after the first has moved on', async () => {
  const { call } = newDesk();
  const statusOf = async (portfolio: number) => (await call('portfolio/read', { portfolio })).status;
  const first = (await call('demo/open', {})).portfolioId;
  await call('demo/advance', { portfolio: first });
  const second = (await call('demo/open', {})).portfolioId;
  expect([await statusOf(first), await statusOf(second)]).toEqual(['due', 'open']);
  await call('demo/advance', { portfolio: second });
  expect(await statusOf(second)).toBe('due');
});
