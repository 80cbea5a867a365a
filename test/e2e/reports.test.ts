import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { formatSigned } from '#core/format.ts';
import { HOSTILE, rolledSample } from '#test/electron/reports/portfolios.ts';
import { readCsv, readPdf, readWorkbook } from '#test/electron/reports/readers.ts';
import { seriousFindings } from '#test/support/accessibility.ts';
import { type BrowserDesk, openBrowserDesk } from '#test/support/browser.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { scratchDatabase } from '#test/support/scratch.ts';
import { buildPage } from './pages/build.ts';
import { exportsPage } from './pages/exports.ts';
import { portfolioPage } from './pages/portfolio.ts';

let desk: BrowserDesk;
let exports: ReturnType<typeof exportsPage>;
let view;

beforeAll(async () => {
  const database = scratchDatabase();
  const setUp = openTestDesk(database);
  view = await setUp.call('portfolio/read', { portfolio: await rolledSample(setUp) });
  await setUp.close();
  desk = await openBrowserDesk(database);
  exports = exportsPage(desk);
  await desk.goTo('Portfolios');
  await portfolioPage(desk.page).open(HOSTILE);
});
afterEach(() => expect(desk.errors).toEqual([]));
afterAll(() => desk.close());

test('the PDF is exported by keyboard, and shows the P&L that is on the screen', async () => {
  const { page } = desk;
  await exports.button('Export…').press('Enter');
  await exports.button(/^Roll basket/).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
  const { pages } = await readPdf(Buffer.concat(await (await download.createReadStream()).toArray()));
  const shown = /[+-][\d,]+/.exec(await portfolioPage(page).stat('Net P&L').innerText())![0];
  expect(pages[0].text).toContain(`Net P&L ${shown} USD`);
  expect(await page.locator(':focus').innerText()).toBe('Export…');
});

test('the web page stands alone, runs nothing and keeps the name as text', async () => {
  const { bytes } = await exports.save(/^Web page/);
  const context = await desk.page.context().browser()!.newContext({ offline: true });
  const page = await context.newPage();
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.setContent(bytes.toString());

  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(HOSTILE);
  expect(await page.locator('script, link, img, iframe, [src]').count()).toBe(0);
  expect(await page.locator('figure svg path').count()).toBeGreaterThan(50);
  const marks = page.getByRole('table', { name: 'Marks, in USD' }).locator('tbody td:nth-child(5)');
  expect(await marks.allInnerTexts()).toEqual(view.marks.map(({ pnl }) => formatSigned(pnl)));
  expect(await seriousFindings(page)).toEqual([]);
  expect(requests).toEqual([]);
  await context.close();
});

test('a recorded ticket is saved whole as a basket', async () => {
  const { bytes } = await exports.saveBasket(/^Opening basket/);
  expect(readCsv(bytes).slice(1)).toHaveLength(view.hedges[0].hedge.ticket.legs.length);
});

test('the basket of a planned close is saved without closing the portfolio', async () => {
  await exports.button('Close out…').click();
  await exports.button('IBKR basket…').click();
  const { bytes } = await desk.download(exports.button('Save basket'));
  expect(readCsv(bytes)).toHaveLength(view.positions.length + 1);
  await desk.page.keyboard.press('Escape');
  await portfolioPage(desk.page).next('Rolled expiry');
});

test('a portfolio file comes back under another name, and the daily report has both', async () => {
  const { name, bytes } = await exports.save(/^Portfolio file/);
  await desk.goTo('Portfolios');
  await exports.importPortfolio(name, bytes.subarray(0, 100));
  await desk.page.getByRole('alert').getByText('is damaged').waitFor();
  await exports.button('Cancel').click();

  await exports.importPortfolio(name, bytes);
  await desk.page.getByRole('dialog').getByLabel('Name').fill('Copy');
  expect(await seriousFindings(desk.page)).toEqual([]);
  await desk.page.keyboard.press('Enter');
  await desk.page.getByRole('heading', { name: 'Copy' }).waitFor();

  await desk.goTo('Portfolios');
  const { sheets } = await readWorkbook((await exports.save(/^Excel workbook/, 'Daily report…')).bytes);
  expect(sheets['P&L'].map((row) => [row.Portfolio, row['Net P&L']])).toEqual([
    [HOSTILE, view.pnl],
    ['Copy', view.pnl],
  ]);
});

test('a basket shows the legs that it leaves out before it is saved', async () => {
  const build = buildPage(desk.page);
  await desk.goTo('Build');
  await desk.page.getByLabel('Delta in').selectOption('underlying');
  await build.ticket.getByText('Underlying').waitFor();
  await exports.button('IBKR basket…').click();
  await exports.basket.getByText(/units of DEMO/).waitFor();
  expect(await seriousFindings(desk.page)).toEqual([]);
  const { bytes } = await desk.download(exports.button('Save basket'));
  expect(readCsv(bytes).slice(1)).toHaveLength((await build.lineCount()) - 1);
});
