import { expect, test } from 'vitest';
import { contractsOf, plainTable, SPX } from '#test/core/import/chain.ts';
import { VENDOR_FILES } from '#test/core/import/vendor-files.ts';
import { cli } from '#test/support/cli.ts';
import { deskForEachTest } from './each-test.ts';
import { buildPage } from './pages/build.ts';
import { chainsPage } from './pages/chains.ts';
import { importPanel } from './pages/import.ts';
import { portfolioPage } from './pages/portfolio.ts';
import { riskPage } from './pages/risk.ts';

const desk = deskForEachTest();

const expiries = ['2024-04-19', '2024-06-21'];
const DATES = ['2024-03-12', '2024-03-13', '2024-03-14'];
const CALL = { Strike: 5100, Expiry: '2024-06-21' };

async function importAndStart() {
  const panel = importPanel(desk.page);
  await panel.choose(
    'days.csv',
    plainTable(DATES.flatMap((date) => contractsOf({ ...SPX, date, expiries, strikes: 15 }))),
  );
  await panel.outcome('on 3 days');
  const { json } = cli(desk.database);
  await json('start', 'P', '--underlying', 'SPX', '--target', `call:${CALL.Strike}:${CALL.Expiry}:-90`);
  return { panel, json };
}

test('Chains undoes an import whole or not at all, questions a far date, and checks a figure set by hand', async () => {
  const { page } = desk;
  const { panel, json } = await importAndStart();
  const button = (name: string | RegExp) => page.getByRole('button', { name });
  await button('Undo and map columns…').click();
  expect(await panel.panel.getByRole('alert').innerText()).toMatch(
    /all of it stays.*"P"\. Delete that first\.\s+Dismiss/,
  );
  expect((await json('snapshots')).snapshots.map(({ date }) => date)).toEqual(DATES);

  await button('Set by hand…').click();
  await panel.dialog.getByLabel('Forward').fill('51700');
  await button('Apply').click();
  await panel.dialog.getByRole('alert').filter({ hasText: '51,700.00, is far from' }).waitFor();
  await panel.dialog.getByLabel('Forward').fill('5300');
  await button('Apply').click();
  await button('Yes, record it').click();
  await panel.dialog.waitFor({ state: 'detached' });
  await chainsPage(page).buildHedge();
  await buildPage(page).settled();
  await page.getByText('forward set by hand, 5,300.00, is far from').waitFor();

  await desk.goTo('Chains');
  const { name, text } = VENDOR_FILES.find(({ layout }) => layout === 'yfinance')!;
  await panel.choose(name, text);
  await panel.dialog.getByLabel('Quote date').fill('2024-01-16');
  await panel.confirm();
  await page.getByText('58 days before the likely date, 2024-03-14').waitFor();
  await button('Yes, import it').click();
  await panel.outcome('Imported SPX on 2024-01-16');
  await panel.choose(name, text);
  await panel.dialog.getByLabel('Quote date').fill('2024-03-15');
  await panel.confirm();
  await panel.outcome('It is now that of 2024-03-15 instead');
  expect((await json('snapshots')).snapshots.map(({ date }) => date)).toEqual([...DATES, '2024-03-15']);
});

test("a trade whose reply is lost is recorded once, in the target's book, and another window shows it", async () => {
  const { page } = desk;
  const { json } = await importAndStart();
  const portfolio = portfolioPage(page);
  await desk.goTo('Portfolios');
  await portfolio.open('P');
  await portfolio.openTab('Ledger');
  const other = await page.context().browser()!.newPage();
  await other.goto(desk.url() + new URL(page.url()).hash);
  await portfolioPage(other).openTab('Ledger');
  await other.getByRole('table', { name: 'Ledger' }).waitFor();

  await portfolio.click(/^Trade…$/);
  await portfolio.fillLine(1, { ...CALL, Quantity: 30 });
  const [, mark] = /marked at ([\d.]+)\. Booked in the target/.exec(
    await page.getByText('marked at').innerText(),
  )!;
  await portfolio.fillLine(1, { Price: mark });
  await page.route(
    '**/api/portfolio/trade',
    async (route) => {
      await route.fetch();
      await route.fulfill({ contentType: 'application/vnd.msgpack', body: '' });
    },
    { times: 1 },
  );
  await portfolio.click('Record the trade');
  await page.getByRole('dialog').getByText('not answering').waitFor();
  await portfolio.submit('Record the trade');
  const { ledger } = await json('ledger', 'P');
  expect(ledger.slice(1)).toMatchObject([{ fills: [{ book: 'target', quantity: 30 }] }]);
  await other
    .getByRole('cell', { name: `1 fill – bought 30 SPX 2024-06-21 5,100 call at ${mark}` })
    .waitFor();
  await other.close();

  const asOf = page.getByLabel('As of');
  await asOf.fill('2024-03-01');
  await expect.poll(() => page.getByRole('button', { name: 'Export…' }).isDisabled()).toBe(true);
  await asOf.blur();
  await expect.poll(() => asOf.inputValue()).toBe('');
  await portfolio.click('Next hedge…');
  await page.getByRole('table', { name: 'The two choices' }).waitFor();
  expect(await page.getByLabel('At most').inputValue()).toMatch(/^\d+$/);
  await page.keyboard.press('Escape');

  const risk = riskPage(page);
  const flatten = page.getByRole('button', { name: 'Flatten delta' });
  await desk.goTo('Risk');
  await risk.positions.waitFor();
  await page.locator('.stale').first().waitFor({ state: 'detached' });
  await risk.openTab('What if');
  await risk.slider('Spot').fill('-0.05');
  await risk.click('Add a leg');
  await risk.effect.waitFor();
  await page.getByLabel('Price 1').fill('70,5');
  await risk.effect.waitFor({ state: 'detached' });
  await page.getByLabel('Price 1').fill('70.5');
  await page.getByLabel('Strike 1').fill('51');
  await page.getByRole('alert').filter({ hasText: 'is far from' }).waitFor();
  expect([await page.getByLabel('Price 1').inputValue(), await flatten.isDisabled()]).toEqual(['', true]);
  await page.reload();
  expect([await risk.slider('Spot').inputValue(), await page.getByLabel('Strike 1').inputValue()]).toEqual([
    '-0.05',
    '51',
  ]);
});
