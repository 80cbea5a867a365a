import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { seriousFindings } from '#test/support/accessibility.ts';
import { deskForEachTest } from './each-test.ts';
import { portfolioPage } from './pages/portfolio.ts';

const desk = deskForEachTest();

async function openSample() {
  await desk.goTo('Portfolios');
  const portfolio = portfolioPage(desk.page);
  await portfolio.click('Open the sample portfolio');
  await portfolio.next('Nearer expiry, u2');
  return portfolio;
}

const figureOf = (text: string) => Number(text.replace(/[^\d.-]/g, ''));

test('a portfolio goes through u2, a roll, u1 and a new hedge to T, and its P&L is its cash flows', async () => {
  const { page } = desk;
  const portfolio = await openSample();
  await portfolio.stepToExpiry();
  await portfolio.settle();
  await portfolio.next('hold the cash');
  await portfolio.openOutcomes();
  const atU2 = await portfolio.outcome('2025-11-21');
  expect(figureOf(atU2['As traded'])).toBe(figureOf(await portfolio.stat('Net P&L on').innerText()));
  expect(atU2.Percentile).toMatch(/^\d+\.\d%$/);
  expect(await seriousFindings(page)).toEqual([]);
  await portfolio.planRoll();
  await page.getByText(/The legs of 2025-11-21 paid/).waitFor();
  await page.getByRole('table', { name: 'The two choices' }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await portfolio.click('Record the roll');
  await portfolio.next('Rolled expiry, u3');

  await desk.restart();
  await desk.goTo('Portfolios');
  expect(await portfolio.stat('Forecasts that held').innerText()).toMatch(/^[01] of 1$/);
  await portfolio.open('Sample portfolio');
  await portfolio.stepToExpiry();
  await portfolio.openOutcomes('2025-11-21');
  expect((await portfolio.outcome('Rolled', 'Hold or roll'))['Chosen on']).toBe('2025-11-21');
  await portfolio.settle(3400);
  await page.getByRole('dialog', { name: 'Is this right?' }).getByRole('button', { name: 'Yes' }).click();
  await portfolio.click('Hold or roll…');
  await portfolio.click(/^Hold the cash$/);
  await portfolio.next('Longer expiry, u1');
  await portfolio.stepToExpiry();
  await portfolio.settle();
  await portfolio.next('build the next hedge');

  await portfolio.click('Next hedge…');
  await page.getByLabel('Nearer expiry, u2').selectOption('');
  await page
    .getByRole('columnheader', { name: /^Error by/ })
    .nth(1)
    .waitFor({ state: 'detached' });
  await portfolio.click('Record the new hedge');
  await portfolio.next('Hedge expiry, u1');
  await portfolio.stepToExpiry();
  await portfolio.settle();
  await portfolio.click('Next hedge…');
  await page.getByRole('dialog').getByRole('button', { name: 'No new hedge' }).click();
  await portfolio.next('Target expiry, T');
  await portfolio.stepToExpiry();
  await portfolio.settle();

  const final = figureOf(await portfolio.stat('Final P&L').innerText());
  await portfolio.openTab('Ledger');
  const { bytes } = await desk.download(page.getByRole('button', { name: 'Export Cash flows as CSV' }));
  const flows = Papa.parse(bytes.toString(), { header: true, skipEmptyLines: true }).data;
  expect(flows.length).toBeGreaterThan(20);
  expect(flows.reduce((cents, flow) => cents + Math.round(100 * flow['Received, USD']), 0)).toBe(
    Math.round(100 * final),
  );
});

test('a fill is corrected and the correction undone, with every view accessible', async () => {
  const { page } = desk;
  const portfolio = await openSample();
  const views = {
    Positions: 'Greeks',
    'What if': 'Overnight gaps',
    Tickets: 'Opening ticket',
    'P&L': 'Marks and P&L explained',
    Ledger: 'Cash flows',
  };
  for (const [tab, heading] of Object.entries(views)) {
    await portfolio.openTab(tab);
    await page.getByRole('heading', { name: heading }).waitFor();
    expect(await seriousFindings(page)).toEqual([]);
    await page.getByRole('button', { name: /theme$/ }).click();
  }

  const targetPnl = async () => figureOf(await portfolio.stat('premium +').innerText());
  const before = await targetPnl();
  await portfolio.click('Edit fills…');
  const price = page.getByLabel(/^Price of Target/);
  await price.fill(String(Number(await price.inputValue()) + 2));
  await page.keyboard.press('Enter');
  await expect.poll(targetPnl).toBe(before + 20_000);
  await portfolio.click('Undo…');
  await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await expect.poll(targetPnl).toBe(before);
  expect(await page.getByRole('table', { name: 'Ledger' }).getAttribute('aria-rowcount')).toBe('4');

  await desk.goTo('Portfolios');
  await page.getByRole('table', { name: 'All portfolios' }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
});

test('a portfolio starts from positions, takes a far fill after a question, and is seen as of its first day', async () => {
  const { page } = desk;
  const portfolio = await openSample();
  await desk.goTo('Portfolios');
  await portfolio.click('Start from positions…');
  await page.getByRole('dialog').getByLabel('Name').fill('Held');
  await page.getByLabel('Held on').selectOption('2025-09-26');
  await portfolio.fillLine(1, { Strike: 5000, Expiry: '2026-09-18', Quantity: -10 });
  await page.getByRole('button', { name: 'Add a line' }).click();
  await portfolio.fillLine(2, { Book: 'hedge', Type: 'future', Quantity: 12 });
  expect(await seriousFindings(page)).toEqual([]);
  await portfolio.submit('Start the portfolio');
  await portfolio.next('Future expiry on 2025-12-19');

  await portfolio.click(/^Trade…$/);
  await portfolio.fillTrade('2025-10-03', {
    Type: 'put',
    Strike: 4500,
    Expiry: '2025-12-19',
    Quantity: 1,
    Price: 400,
  });
  await portfolio.click('Record the trade');
  const question = page.getByRole('dialog', { name: 'Is this right?' });
  expect(await question.innerText()).toMatch(/400.00 .* is far above its mark/);
  await question.getByRole('button', { name: 'Yes' }).click();
  await portfolio.openTab('Positions');
  const rowCount = () => page.getByRole('table', { name: 'Positions' }).getAttribute('aria-rowcount');
  await expect.poll(rowCount).toBe('4');

  await page.getByLabel('As of').fill('2025-09-26');
  await expect.poll(rowCount).toBe('3');
  expect(figureOf(await portfolio.stat('Net P&L on 2025-09-26').innerText())).toBe(0);
});

test('a backtest runs, drills down to one hedge, and is there after a restart', async () => {
  const { page } = desk;
  await openSample();
  await desk.goTo('Backtest');
  await page.getByLabel('Strikes, as multiples').fill('1');
  await page.keyboard.press('Enter');
  const methods = page.getByRole('table', { name: 'Errors by method' });
  const results = await methods.innerText();
  expect(await seriousFindings(page)).toEqual([]);

  await desk.restart();
  await desk.goTo('Backtest');
  await expect.poll(() => methods.innerText()).toBe(results);
  await page.getByRole('table', { name: 'Each hedge' }).getByRole('button').first().click();
  await page.getByRole('dialog').getByRole('table', { name: 'Opening ticket' }).waitFor();
});
