import { afterAll, expect, it } from 'vitest';
import { formatAmount, formatNumber, formatSigned } from '#core/format.ts';
import { linspace } from '#core/math/arrays.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { knownChain } from '#test/support/market.ts';
import { scratchDatabase } from '#test/support/scratch.ts';
import { openOn, storeSnapshot } from './portfolios.ts';
import { layoutFaults, readPdf, readWorkbook } from './readers.ts';

const database = scratchDatabase();
const desk = openTestDesk(database);
afterAll(() => desk.close());

async function read(subject) {
  const [pdf, xlsx] = await Promise.all(
    ['pdf', 'xlsx'].map(async (format) => (await desk.call('report/export', { subject, format })).file.bytes),
  );
  const pages = await readPdf(pdf);
  expect(layoutFaults(pages)).toEqual([]);
  return { ...pages, ...(await readWorkbook(xlsx)) };
}

function opened(name, quantity, changes = {}, snapshot = knownChain().snapshot) {
  const chain = { ...snapshot, ...changes };
  return openOn(desk, storeSnapshot(database, chain), chain, name, quantity);
}

it('writes a daily report of an empty desk', async () => {
  expect((await read({ kind: 'daily' })).text).toContain('There is no open portfolio.');
});

it('totals the open portfolios by currency, with synthetic ones apart', async () => {
  const { terms } = knownChain().snapshot;
  const real = { underlying: 'REAL', synthetic: false };
  await opened('Dollars', -100, real);
  await opened('More dollars', -300, real);
  await opened('Rupees', -200, {
    underlying: 'RUPEE',
    synthetic: false,
    terms: { ...terms, currency: 'INR' },
  });
  await opened('Made up', -500);
  await desk.call('portfolio/close', { portfolio: await opened('Finished', -700, real) });
  const listed = Object.fromEntries((await desk.call('portfolio/list', {})).map((one) => [one.name, one]));

  const { sheets, text } = await read({ kind: 'daily' });
  expect(sheets.Totals.map((row) => [row.Currency, row.Portfolios, row['Net P&L']])).toEqual([
    ['INR', 1, listed.Rupees.pnl],
    ['USD', 2, listed.Dollars.pnl + listed['More dollars'].pnl],
    ['USD (synthetic)', 1, listed['Made up'].pnl],
  ]);
  expect(text).toContain(formatSigned(listed.Rupees.pnl));
  expect(text).toContain('1 closed and left out');
  expect(text).not.toContain('Finished');
  const { stress, analysis } = await desk.call('portfolio/what-if', { portfolio: 'Rupees' });
  expect(sheets.Risk.find((row) => row.Portfolio === 'Rupees')).toMatchObject({
    'Vega, per point': listed.Rupees.greeks.vega,
    'Worst gap': Math.min(...stress.gaps.map((gap) => gap.staticHedge)),
    'Typical error': analysis.horizons[0].error,
  });
});

it("has the Risk screen's figures in the daily report, for the portfolios and the date chosen", async () => {
  const selection = { portfolios: ['Dollars', 'Rupees'], date: '2026-01-08' };
  const { underlyings, caveats } = await desk.call('risk/read', selection);
  const { sheets, text } = await read({ kind: 'daily', ...selection });
  expect(
    sheets['Value at risk'].map((row) => [
      row.Underlying,
      row['Value at risk, 99%'],
      row['Expected shortfall'],
    ]),
  ).toEqual(underlyings.map(({ underlying, var99, es975 }) => [underlying, var99, es975]));
  expect(sheets.Greeks.map((row) => row['Rho, per point'])).toEqual(
    underlyings.map(({ greeks }) => greeks.rho),
  );
  const [{ id }] = underlyings[1].portfolios;
  const legs = await desk.call('risk/legs', { ...selection, ids: [id] });
  expect(sheets['Legs 2']).toHaveLength(legs[id].length);
  expect(sheets['Vega by expiry'].map((row) => row['Vega, per point'])).toEqual(
    underlyings[0].vegaByExpiry.map(({ vega }) => vega),
  );
  expect(caveats).toHaveLength(2);
  expect(sheets.Caveats.map((row) => row.Caveat)).toEqual(caveats.map(({ message }) => message));
  expect(text).toContain('Open portfolios, 2026-01-08');
  expect(text).toContain('3 not chosen');
  expect(text).not.toContain('More dollars');
});

it('lays out a portfolio of over 200 legs', async () => {
  const id = await opened(
    'Many',
    -50_000,
    { underlying: 'DENSE' },
    knownChain({ strikes: linspace(700, 1300, 241) }).snapshot,
  );
  const { positions } = await desk.call('portfolio/read', { portfolio: id });
  const { pages, text, sheets } = await read({ kind: 'portfolio', id });
  expect(positions.length).toBeGreaterThan(200);
  expect(sheets.Legs).toHaveLength(positions.length + 1);
  for (const { contract, quantity } of positions)
    expect(text).toContain(
      `${contract.expiry} ${formatAmount(contract.strike)} ${contract.type} ${formatAmount(quantity)} 100`,
    );
  for (const page of pages.filter((each) => each.text.includes('Hedge TEST')))
    expect(page.text).toContain('Book Root Expiry Strike Type Quantity');
});

it('reports a backtest', async () => {
  await desk.call('sample/load', { history: true });
  const { id, methods, hedges } = await desk.call('backtest/run', {
    underlying: 'DEMO',
    to: '2025-10-10',
    moneyness: [1],
  });
  const { sheets, pages } = await read({ kind: 'backtest', id });
  expect(sheets.Methods).toMatchObject(
    methods.map((one) => ({ Method: one.name, 'RMSE after costs': one.rmse, Worst: one.worst })),
  );
  expect(sheets.Hedges).toMatchObject(
    hedges.map((hedge) => ({ Opened: new Date(hedge.date), Listed: hedge.errors.listed })),
  );
  for (const one of methods)
    expect(pages[0].text).toContain(
      `${one.name} ${formatNumber(one.rmseWithoutCosts)} ${formatNumber(one.rmse)}`,
    );
  expect(pages[0].text).toContain('Synthetic data');
  await expect(
    desk.call('report/export', { subject: { kind: 'backtest', id: 99 }, format: 'pdf' }),
  ).rejects.toMatchObject({ code: 'not-found' });
});

it.each(['table-2', 'table-10', 'figure-2'])('reports the Lab run of %s', async (preset) => {
  const { title, spec } = (await desk.call('lab/presets', {})).presets.find(({ id }) => id === preset);
  const run = await desk.call('lab/run', {
    title,
    spec: { ...spec, simulation: spec.simulation && { ...spec.simulation, paths: 1000 } },
  });
  const { sheets, text } = await read({ kind: 'lab', id: run.id });
  const hedges = run.cases.flatMap((each) => each.hedges);
  expect(sheets['Time 0'].map((row) => [row.Method, row.EDL])).toEqual(
    hedges.map(({ label, edl }) => [label, edl + 0]),
  );
  expect((sheets.Simulation ?? []).map((row) => row.RMSE).sort()).toEqual(
    hedges.flatMap(({ errors }) => errors.map(({ rmse }) => rmse)).sort(),
  );
  expect(text).toContain('every figure is modelled');
  expect(text).toContain(run.axis ?? formatNumber(hedges.at(-1).edl, 6));
});
