import { expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { seriousFindings } from '#test/support/accessibility.ts';
import { deskForEachTest } from './each-test.ts';
import { buildPage } from './pages/build.ts';
import { chainsPage } from './pages/chains.ts';
import { portfolioPage } from './pages/portfolio.ts';

const desk = deskForEachTest();

async function choose(label: string, quantity: number) {
  const { page } = desk;
  const buffer = await writeWorkbook([
    ['Art', 'Basis', 'Verfall', 'Menge', 'Kurs', 'K/V'],
    ['Put', 4800, '18.09.2026', quantity, 210.5, 'Sell'],
  ]).toBuffer();
  await page.getByLabel(label).setInputFiles({ name: 'buch.xlsx', mimeType: 'application/zip', buffer });
  await page.getByText('buch.xlsx has no column for type, quantity').waitFor();
  await page.getByText(/Art as type, K\/V as buy or sell/).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await page.getByRole('button', { name: 'Use these' }).click();
}

test('a workbook with unknown headers is mapped as a book, as positions and as fills', async () => {
  const { page } = desk;
  await chainsPage(page).loadSample();
  await chainsPage(page).buildHedge();
  await buildPage(page).settled();
  await page.getByRole('button', { name: 'Hedge a book' }).click();
  await choose('Book file', 7);
  await expect.poll(() => page.getByLabel('Contracts, line 1').inputValue()).toBe('-7');
  await page.getByLabel('Column for Buy or sell').selectOption('none');
  await expect.poll(() => page.getByLabel('Contracts, line 1').inputValue()).toBe('7');
  await page.keyboard.press('Escape');

  await desk.goTo('Portfolios');
  const portfolio = portfolioPage(page);
  await portfolio.click('Start from positions…');
  await page.getByRole('dialog').getByLabel('Name').fill('Held');
  const day = await page.getByLabel('Held on').inputValue();
  await choose('Positions file', 7);
  await expect.poll(() => page.getByLabel('Quantity of line 1').inputValue()).toBe('-7');
  await portfolio.submit('Start the portfolio');

  await choose('Fills file', 2);
  await page.getByLabel('Date, where a row has none').fill(day);
  await page.getByRole('button', { name: 'Record 1 fill' }).waitFor();
  await portfolio.submit('Record 1 fill');
  await page
    .getByText(/^Short 9 .*4,800 put/)
    .first()
    .waitFor();
});
