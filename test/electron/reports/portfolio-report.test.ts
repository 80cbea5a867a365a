import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { formatAmount, formatNumber, formatSigned } from '#core/format.ts';
import { sumOf } from '#core/math/arrays.ts';
import { VERSION } from '#electron/desk/version.ts';
import { stressSection } from '#electron/reports/subjects/portfolio/risk.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { HOSTILE, rolledSample } from './portfolios.ts';
import { layoutFaults, readCsv, readPdf, readWorkbook, recordsOf } from './readers.ts';

const desk = openTestDesk();
let portfolio, view, whatIf, simulation;
const exported = async (format, table?) =>
  (await desk.call('report/export', { subject: { kind: 'portfolio', id: portfolio }, format, table })).file;
const near = (value) => expect.closeTo(value, 6);

beforeAll(async () => {
  portfolio = await rolledSample(desk);
  view = await desk.call('portfolio/read', { portfolio });
  whatIf = await desk.call('portfolio/what-if', { portfolio });
  simulation = await desk.call('simulation/run', {
    portfolio,
    date: whatIf.from,
    settings: { paths: 500, seed: 4711, world: 'market', costs: false },
  });
});
afterAll(() => desk.close());

describe('the PDF', () => {
  let pdf;
  beforeAll(async () => void (pdf = await readPdf((await exported('pdf')).bytes)));

  it("answers a risk manager's six questions on its first page", () => {
    const [{ text }] = pdf.pages;
    const { ticket } = view.hedges[0].hedge;
    expect(text).toContain(HOSTILE);
    expect(text).toContain(`What is hedged ${view.target}`);
    expect(text).toContain(`With what ${view.positions.length - 1} option legs`);
    expect(text).toContain(`At what cost At the opening, ${formatNumber(ticket.optionPremium, 0)} USD paid`);
    expect(text).toContain(`spreads and fees took ${formatNumber(ticket.spreadCost + 12.5, 0)} USD`);
    expect(text).toContain(`P&L so far ${formatSigned(view.pnl)} USD`);
    expect(text).toContain(
      `Worst stress by then: ${formatSigned(Math.min(...whatIf.stress.staticHedge.flat()), 0)} USD`,
    );
    expect(text).toContain(`${formatNumber(whatIf.analysis.horizons[0].error, 0)} USD either way`);
    expect(text).toContain(`What is due next ${view.next.message}`);
  });

  it('holds every leg, mark and stress figure that the desk shows', () => {
    for (const { contract, quantity } of view.positions) {
      expect(pdf.text).toContain(
        `${contract.expiry} ${formatAmount(contract.strike)} ${contract.type} ${formatAmount(quantity)} 100`,
      );
    }
    for (const { date, spot, targetPnl, hedgePnl, pnl } of view.marks) {
      expect(pdf.text).toContain(
        [date, formatNumber(spot), ...[targetPnl, hedgePnl, pnl].map((each) => formatSigned(each))].join(' '),
      );
    }
    whatIf.stress.spotMoves.forEach((_, j) => {
      expect(pdf.text).toContain(whatIf.stress.staticHedge.map((row) => formatSigned(row[j], 0)).join(' '));
    });
  });

  it('names its seed, fit error and version, and says on every page that the data is synthetic', () => {
    expect(pdf.text).toContain('Seed 4711, 500 paths');
    expect(pdf.text).toMatch(/Fit error: .*\d vol points/);
    for (const { text } of pdf.pages) expect(text).toContain(`Synthetic data · Spandesk ${VERSION}`);
  });

  it('draws its charts as vectors, with nothing clipped or overprinted', async () => {
    expect(pdf.text).toContain('Owed on the target');
    for (const page of pdf.pages) expect(await page.hasImage()).toBe(false);
    expect(layoutFaults(pdf)).toEqual([]);
  });
});

describe('the workbook', () => {
  let book;
  beforeAll(async () => void (book = await readWorkbook((await exported('xlsx')).bytes)));

  it('holds the marks as numbers and dates', () => {
    expect(book.sheets['P&L']).toMatchObject(
      view.marks.map((mark) => ({
        Date: new Date(mark.date),
        'Target P&L': mark.targetPnl,
        'Hedge P&L': mark.hedgePnl,
        'Net P&L': mark.pnl,
      })),
    );
    expect(book.sheets.Summary.find((row) => row.Item === 'Net P&L')).toMatchObject({
      Value: view.pnl,
      Unit: 'USD',
    });
  });

  it('has legs whose values, with the cash flows, come to the P&L', () => {
    const value = sumOf(book.sheets.Legs, (leg) => leg['Value, USD']);
    const cash = sumOf(book.sheets['Cash flows'], (flow) => flow['Received, USD']);
    // The P&L rounds each position to a cent.
    expect(Math.abs(value + cash - view.pnl)).toBeLessThan(0.005 * book.sheets.Legs.length);
    expect(sumOf(book.sheets.Cash, (day) => day.Total)).toEqual(near(cash));
  });

  it('shows the tickets as corrected, and the entries that were amended', () => {
    expect(book.sheets.Tickets).toMatchObject(
      view.hedges.map(({ hedge: { ticket } }, i) => ({
        Cost: near(ticket.cost),
        Spread: near(ticket.spreadCost),
        Fees: i === 0 ? 12.5 : 0,
      })),
    );
    expect(book.sheets.Ledger.map((entry) => entry.Status).slice(0, 3)).toEqual([
      'Corrected by entry 2',
      'In force',
      'Undone by entry 4',
    ]);
  });

  it('holds the stored simulation and the stress grid', () => {
    const { strategies } = simulation;
    expect(book.sheets.Simulation.slice(0, 3)).toMatchObject(
      strategies.map(({ label, errors: [{ rmse, p5 }] }) => ({ Hedge: label, RMSE: rmse, '5%': p5 })),
    );
    const { staticHedge, volShifts } = whatIf.stress;
    expect(book.sheets.Stress.map((row) => row['Vols as now'])).toEqual(staticHedge[volShifts.indexOf(0)]);
  });

  it('lists each mark that was not a quote', () => {
    const count = sumOf(view.marks, ({ sources }) => sources.surface + sources.stale);
    expect(count).toBeGreaterThan(0);
    expect(book.sheets['Not quotes by day']).toHaveLength(count);
    expect(sumOf(book.sheets['Not quotes'], (run) => run.Marks)).toBe(count);
  });

  it('freezes every header, formats its figures and holds no formula', () => {
    const sheets = book.xml(/worksheets\/sheet\d+\.xml$/);
    expect(sheets).toHaveLength(Object.keys(book.sheets).length);
    for (const xml of sheets) {
      expect(xml).toMatch(/<pane [^>]*ySplit="1"[^>]*state="frozen"/);
      expect(xml).not.toMatch(/<f[ >]/);
    }
    expect(book.xml(/styles\.xml/)[0]).toContain('formatCode="+#,##0.00;[Red]-#,##0.00;#,##0.00"');
    expect(book.sheets.Summary[0].Text).toBe(HOSTILE);
  });
});

describe('the CSV', () => {
  it('keeps names from running as formulas, and negative numbers as numbers', async () => {
    const { name, bytes } = await exported('csv');
    const cells = readCsv(bytes).flat();
    expect(cells).toContain(`'${HOSTILE}`);
    expect(cells).toContain("'@SUM(A1) <b>");
    expect(cells).toContain('-250.75');
    expect(cells.filter((cell) => /^[=+@-]/.test(cell) && !Number.isFinite(Number(cell)))).toEqual([]);
    expect(name).toMatch(/^[\p{L}\d-]+\.csv$/u);
  });

  it('gives one table by name, at full precision', async () => {
    const marks = recordsOf(readCsv((await exported('csv', 'pnl')).bytes));
    expect(marks.map((row) => [row.Date, Number(row.Spot), Number(row['Net P&L'])])).toEqual(
      view.marks.map(({ date, spot, pnl }) => [date, spot, pnl]),
    );
    await expect(exported('csv', 'nonsense')).rejects.toThrow(/Choose from: summary, greeks, legs/);
    await expect(exported('pdf', 'legs')).rejects.toThrow(/only with the format csv/);
  });
});

describe('as the portfolio moves on', () => {
  const summary = async () =>
    readCsv((await exported('csv', 'summary')).bytes)
      .map((row) => row.join(' '))
      .join('\n');

  it('runs a seeded simulation when none is stored, says so, and stores nothing', async () => {
    await desk.call('simulation/delete', { id: simulation.id });
    expect(await summary()).toMatch(/run for the report and was not stored.*20,000 paths, seed 1/);
    expect((await desk.call('simulation/list', { portfolio })).simulations).toEqual([]);
    const [row] = recordsOf(readCsv((await exported('csv', 'simulation')).bytes));
    const settings = { paths: 20_000, world: 'market', costs: false };
    const { strategies } = await desk.call('simulation/run', { portfolio, date: whatIf.from, settings });
    expect(Number(row.RMSE)).toBe(strategies[0].errors[0].rmse);
  });

  it('warns of an expiry that is due', async () => {
    await desk.call('demo/advance', { portfolio });
    expect(await summary()).toMatch(/Warning.*Action needed.*settle it/);
  });

  it('judges the run that is picked on its first page, with the settings of its hedge', async () => {
    const run = await desk.call('simulation/run', {
      portfolio,
      hedgeId: view.hedges[0].id,
      settings: { paths: 500 },
    });
    await desk.call('simulation/run', { portfolio, settings: { paths: 500 } });
    const subject = { kind: 'portfolio', id: portfolio, simulation: run.id };
    const pdf = await readPdf((await desk.call('report/export', { subject, format: 'pdf' })).file.bytes);
    const [{ date, forecast, asSimulated }] = (
      await desk.call('outcome/run', { portfolio, simulation: run.id })
    ).horizons;
    const figures = [forecast.p5, forecast.p95, asSimulated].map((each) => formatSigned(each, 0));
    const [{ text }] = pdf.pages;
    expect(text).toContain([date, 'Fit', formatNumber(forecast.rmse, 0), ...figures].join(' '));
    expect(text).toMatch(
      /Built on 2025-09-26: Fit, at most 6 legs, on DEMO 2026-03-20 in \[4,700, 5,300\].*Rolled on/,
    );
    expect(pdf.text).toContain('Gain from the choice');
    expect(layoutFaults(pdf)).toEqual([]);
  });

  it('reports a closed portfolio, with its risk labelled as that of the hedge as built', async () => {
    await desk.call('portfolio/settle', { portfolio, proxy: true });
    await desk.call('portfolio/close', { portfolio });
    const { pnl } = await desk.call('portfolio/read', { portfolio });
    const { text } = await readPdf((await exported('pdf')).bytes);
    expect(text).toContain(`P&L so far ${formatSigned(pnl)} USD`);
    expect(text).toContain('Nothing more: the portfolio is closed.');
    expect(text).toContain('Modelled from the hedge as it was built');
  });

  it('stops when it is cancelled', async () => {
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: () => stop.abort() };
    await expect(
      desk.call('report/export', { subject: { kind: 'portfolio', id: portfolio }, format: 'pdf' }, options),
    ).rejects.toMatchObject({ code: 'cancelled' });
  });
});

it.each([
  ['typical-error', 'By|Expiry|Hedged, USD|Unhedged, USD|Risk left|Daily delta, USD'],
  ['pnl-explained', 'Spot|Time|Vol|Carry|Trading|Residual|Net P&L|Basis'],
  ['pnl-explained-by-day', 'Date|Spot|Time|Vol|Carry|Trading|Residual|Change|Basis'],
  ['cash', 'Date|Trades|Fees|Settlements|Interest|Carry|Adjustments|Total|Margin'],
])('the released columns of %s keep their places', async (table, header) => {
  expect(readCsv((await exported('csv', table)).bytes)[0].join('|')).toBe(header);
});

it('leaves a stress grid to the workbook where vols no longer matter', () => {
  const { stress } = whatIf;
  const alike = stress.staticHedge.map(() => stress.staticHedge[0]);
  const { blocks } = stressSection(view, { ...whatIf, stress: { ...stress, staticHedge: alike } });
  expect(blocks.filter(({ name }) => name?.startsWith('Stress')).map(({ dataOnly }) => dataOnly)).toEqual([
    true,
    false,
  ]);
});
