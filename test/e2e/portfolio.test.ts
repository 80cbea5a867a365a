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
  await portfolio.click('Hold or roll…');
  await page.getByRole('table', { name: 'The two choices' }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await portfolio.click('Record the roll');
  await portfolio.next('Rolled expiry, u3');

  await desk.restart();
  await desk.goTo('Portfolios');
  await portfolio.open('Sample portfolio');
  await portfolio.stepToExpiry();
  await portfolio.settle(4400);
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
  expect(flows.length).toBeGreaterThan(50);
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
