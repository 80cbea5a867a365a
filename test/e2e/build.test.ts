import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { seriousFindings } from '#test/support/accessibility.ts';
import { cli } from '#test/support/cli.ts';
import { SAMPLE_FILE } from '#test/support/trading-days.ts';
import { deskForEachTest } from './each-test.ts';
import { buildPage } from './pages/build.ts';
import { chainsPage } from './pages/chains.ts';
import { exportsPage, quantitiesIn } from './pages/exports.ts';
import { labPage } from './pages/lab.ts';
import { portfolioPage } from './pages/portfolio.ts';

const desk = deskForEachTest();

async function buildOnSample() {
  await chainsPage(desk.page).loadSample();
  await chainsPage(desk.page).buildHedge();
  const build = buildPage(desk.page);
  await build.settled();
  return build;
}

test('import, build, save, restart, revalue and export', async () => {
  const { page } = desk;
  const [build, portfolio] = [buildPage(page), portfolioPage(page)];
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Choose files' }).click(),
  ]);
  await chooser.setFiles(SAMPLE_FILE);
  await chainsPage(page).buildHedge();
  await page.getByRole('combobox', { name: 'Type' }).selectOption('put');
  await build.field('Strike').fill('4810');
  await page.getByText('from the surface').waitFor();
  await build.save('<b>=1+1</b>');

  await desk.restart();
  await desk.goTo('Portfolios');
  await portfolio.open('<b>=1+1</b>');
  await portfolio.openTab('What if');
  const { hedges } = await cli(desk.database).json('track', '<b>=1+1</b>');
  const { rungs, ticket, targets } = hedges[0].hedge;
  expect(targets).toMatchObject([{ type: 'put', strike: 4810, root: null }]);
  for (const [i, { expiry }] of rungs.entries()) {
    await portfolio.click(`${expiry} (u${i + 1})`);
    await page
      .getByRole('img', { name: `Target against hedge on ${expiry}` })
      .locator('canvas')
      .waitFor();
  }

  await portfolio.openTab('Tickets');
  const { bytes } = await desk.download(page.getByRole('button', { name: 'Export Opening ticket as CSV' }));
  const { data } = Papa.parse(bytes.toString(), { header: true, dynamicTyping: true, skipEmptyLines: true });
  expect(data.map((row) => [row.Quantity, row.Expiry, row.Strike, row.Price])).toEqual(
    ticket.legs.map((leg) => [leg.quantity, leg.expiry, leg.strike, expect.closeTo(leg.price, 5)]),
  );
});

test('from first launch, a hedge on the sample is saved in four clicks', async () => {
  await desk.page.evaluate(() =>
    document.addEventListener('click', () => (window.clicks = (window.clicks ?? 0) + 1)),
  );
  await (await buildOnSample()).save();
  expect(await desk.page.evaluate(() => window.clicks)).toBe(4);
  expect((await cli(desk.database).json('list')).portfolios).toHaveLength(1);
});

test('Build opens on GQ_n; a row, a point or fit becomes the ticket; and the Lab agrees', async () => {
  const { page } = desk;
  const build = await buildOnSample();
  const shown = page.getByRole('group', { name: 'Method and its rival' });
  const method = () => shown.locator('strong').innerText();
  const error = async () => (await build.stat('Typical error at u1').innerText()).match(/[\d,]+/)[0];
  expect(await method()).toMatch(/^GQ_\d$/);
  await build.setRungs([
    { expiry: '2026-03-20', range: [4800, 5300], nodes: 3 },
    { expiry: '2025-12-19', range: [4000, 5800], nodes: 4 },
  ]);
  expect([await method(), await build.lineCount()]).toEqual(['GQ_2', 8]);

  await build.openTab('Methods');
  await page.getByRole('button', { name: 'Use GQ_1 as the ticket' }).click();
  const [gq1, gq2] = [await build.comparedCells('GQ_1'), await build.comparedCells('GQ_2')];
  await expect.poll(async () => [await method(), await error()]).toEqual(['GQ_1', gq1[5]]);
  const promised = await shown.innerText();
  await page.getByRole('button', { name: 'Use fit' }).click();
  await expect.poll(error).toBe(promised.match(/±([\d,]+) at u1/)[1]);

  await page.getByRole('button', { name: 'Open in Lab' }).click();
  await labPage(page).finished(1);
  const [edl, pdl] = gq2.slice(-3);
  const inLab = await page.getByRole('row').filter({ hasText: pdl }).first().innerText();
  expect(inLab).toContain(edl.slice(0, -1));

  await page.reload();
  await desk.goTo('Build');
  await expect.poll(method).toBe('Best few legs (fit)');
  await build.openTab('Nodes, u2 and range');
  await page.getByLabel('Question').selectOption({ label: 'Error against u2' });
  await page.getByRole('button', { name: 'Use 2025-10-17' }).click();
  await expect.poll(method).toBe('GQ_2');
  const u2 = ['Expiry', 'Lowest strike', 'Nodes'].map((name) => build.field(`${name} of u2`).inputValue());
  expect(await Promise.all(u2)).toEqual(['2025-10-17 DEMO', expect.stringMatching(/^4,?000$/), '4']);
});

test('the frontier gives a ticket, whose quantities can be edited, pinned and banned', async () => {
  const { page } = desk;
  const build = await buildOnSample();
  await build.openTab('Fewer legs');
  await page.getByRole('button', { name: 'Show ticket 3' }).click();
  await expect.poll(build.lineCount).toBe(4);
  expect(await build.field('Expiry of u1').inputValue()).toMatch(/^\d{4}-.* DEMO/);
  await build.settled();

  const [cost, error] = [build.stat('Outlay'), build.stat('Typical error at u1')];
  const before = [await cost.innerText(), await error.innerText()];
  await build.ticket.getByRole('textbox').first().fill('300');
  await expect.poll(() => cost.innerText()).not.toBe(before[0]);
  await build.settled();
  expect(await error.innerText()).not.toBe(before[1]);

  await build.ticket.getByRole('button', { name: /^Pin / }).first().click();
  await build.settled();
  const pinned = build.ticket.getByRole('row').filter({ hasText: 'Pinned' });
  expect(await pinned.getByRole('textbox').inputValue()).toBe('300');
  await page.getByLabel('Legs to use').selectOption('gq');
  await page.getByText('Pinned, for fit only').waitFor();
  await build.settled();
  await page.getByLabel('Legs to use').selectOption('fit');
  await build.settled();
  const ban = await pinned.getByRole('button', { name: /^Ban / }).getAttribute('aria-label');
  await page.getByRole('button', { name: ban }).click();
  await page.getByRole('button', { name: ban }).waitFor({ state: 'detached' });

  await build.ticket.getByRole('button', { name: /^Pin / }).first().click();
  await pinned.waitFor();
  await build.field('Contracts (− is short)').fill('-5');
  await page.getByText('1 leg is no longer pinned').waitFor();
  await build.settled();
  expect(await pinned.count()).toBe(0);
});

test('a book is imported, rungs are suggested, and a limit that binds is named', async () => {
  const { page } = desk;
  const build = await buildOnSample();
  await page.getByRole('button', { name: 'Hedge a book' }).click();
  const buffer = Buffer.from(
    'type,strike,expiry,quantity\ncall,5200,2026-09-18,-80\nput,4600,2026-06-01,30\n',
  );
  await page
    .getByRole('dialog')
    .locator('input[type=file]')
    .setInputFiles({ name: 'book.csv', mimeType: 'text/csv', buffer });
  await page.getByLabel('Strike, line 2').waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await page.getByRole('button', { name: 'Apply' }).click();
  await page.getByRole('heading', { name: 'Book of 2' }).waitFor();
  await build.settled();

  await build.field('Lowest strike of u1').fill('4000');
  await build.field('Expiry of u1').selectOption({ index: 2 });
  expect(
    await page.getByLabel('Lowest strike').evaluateAll((all) => all.map(({ value }) => value)),
  ).toContain('4000');
  await build.field('Lowest strike of u1').fill('4200');
  await page.getByRole('button', { name: 'Suggest' }).click();
  const best = await page.getByRole('table', { name: 'Best first' }).getByRole('cell').first().innerText();
  await page.getByRole('button', { name: 'Use the best' }).click();
  expect(await build.field('Expiry of u1').inputValue()).toBe(best);
  expect(await build.field('Lowest strike of u1').inputValue()).toBe('4200');
  await build.settled();
  const strikes = await build.ticket
    .getByRole('row')
    .filter({ hasText: best.split(' ')[0] })
    .filter({ hasText: /Call|Put/ })
    .locator('td:nth-child(5)')
    .allInnerTexts();
  expect(Math.min(...strikes.map((strike) => Number(strike.replace(',', ''))))).toSatisfy(
    (low) => low >= 4200 && low < Infinity,
  );

  await page.getByText('Limits and costs').click();
  await build.field('Least open interest').fill('99999999');
  await page.getByRole('alert').filter({ hasText: 'minimum open interest' }).waitFor();
  expect(await build.ticket.isVisible()).toBe(false);
});

test('the first ticket is short and can be sent whole, and a reload keeps a structure', async () => {
  const { page } = desk;
  const build = await buildOnSample();
  expect(await build.lineCount()).toBeLessThanOrEqual(7);
  await page.getByRole('button', { name: 'IBKR basket' }).click();
  const saveBasket = page.getByRole('button', { name: 'Save basket' });
  await page.getByLabel('Limit prices').selectOption('mid');
  await page.getByText('limited at the mid').waitFor();
  const { data } = Papa.parse((await desk.download(saveBasket)).bytes.toString(), {
    header: true,
    skipEmptyLines: true,
  });
  expect([data.length, data.at(-1).SecType]).toEqual([await build.lineCount(), 'FUT']);

  await page.getByRole('button', { name: 'Structure' }).click();
  await page.getByRole('dialog').getByLabel('Structure').selectOption('buffer');
  await page.getByText('+100 × 4,500 put').waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await page.getByRole('button', { name: 'Hedge this book' }).click();
  await page.getByRole('heading', { name: 'The book’s payoff' }).waitFor();
  await build.settled();
  const ticket = await build.ticket.innerText();
  await page.reload();
  await build.settled();
  await expect.poll(() => build.ticket.innerText()).toBe(ticket);
  const second = await page.context().newPage();
  await second.goto(page.url());
  await second.getByRole('button', { name: 'Structure' }).click();
  await second.getByRole('dialog').getByText('+100 × 4,500 put').waitFor();
  expect(await second.getByRole('heading', { name: /^Book of/ }).count()).toBe(1);
});

test('a basket asked for just after an edit lists and holds the edited ticket', async () => {
  const { page } = desk;
  const build = await buildOnSample();
  const [, ...rest] = await build.quantities();
  const rebuilt = Promise.withResolvers<void>();
  await page.route('**/api/hedge/build', (route) => rebuilt.promise.then(() => route.continue()));
  await build.boxes.first().fill('0');
  await page.getByRole('button', { name: 'IBKR basket' }).click();
  const [orders, save] = [
    page.getByRole('table', { name: 'Orders' }),
    page.getByRole('button', { name: 'Save basket' }),
  ];
  await orders.waitFor();
  expect(await save.isDisabled()).toBe(true);
  rebuilt.resolve();
  await save.click({ trial: true });
  expect(await orders.locator('td:nth-child(2)').allInnerTexts()).toEqual(
    rest.map((one) => String(Math.abs(one))),
  );
  expect(await seriousFindings(page)).toEqual([]);
  expect(quantitiesIn(await desk.download(save))).toEqual(rest);

  // A box that is emptied key by key gives back what it held.
  await build.boxes.last().fill('109');
  await build.boxes.last().blur();
  await build.boxes.last().focus();
  for (const key of ['End', 'Backspace', 'Backspace', 'Backspace', 'Tab']) await page.keyboard.press(key);
  await build.settled();
  await page.getByText('buy 109 ').waitFor();
  expect((await build.quantities()).at(-1)).toBe(109);

  await build.boxes.last().fill('-900');
  await page.getByText('This hedge is worse than no hedge at all').waitFor();
  await page.getByText('sell 900 ').waitFor();
  await page.getByRole('button', { name: 'Undo edits' }).click();
  await build.settled();
  expect(await page.getByText('This hedge is worse').count()).toBe(0);
  await build.boxes.last().fill(String(rest.at(-1) + 40));
  await page.getByText('This hedge is worse than daily delta').waitFor();
});

test('a bad field is marked and holds up saving, and what is already held is saved', async () => {
  const { page } = desk;
  const build = await buildOnSample();
  await build.field('Highest strike of u1').fill('-5');
  expect(await page.getByRole('alert').innerText()).toBe('Highest strike of u1: must be above zero.');
  expect(await page.locator('[data-fault]').getAttribute('aria-label')).toBe('Highest strike of u1');
  await build.field('Highest strike of u1').fill('6000');
  await build.settled();
  await build.field('Highest strike of u1').fill('60,5');
  const exits = page.getByRole('button', { name: /^(Save as a portfolio|Export Ticket)/ });
  expect(await exits.evaluateAll((all) => all.map(({ disabled }) => disabled))).toEqual([true, true]);
  await build.field('Highest strike of u1').fill('');

  await page.getByText('Limits and costs').click();
  await build.field('Underlying held, units').fill('700');
  await page.getByRole('button', { name: 'Options already held' }).click();
  await page.getByRole('button', { name: 'Add an option' }).click();
  await page.getByLabel('Contracts, line 1').fill('40');
  await page.getByLabel('Strike, line 1').fill('3500');
  await page.getByRole('button', { name: 'Apply' }).click();
  await build.settled();
  const ticket = await build.quantities();
  await build.save('Held');
  const { positions, underlyingUnits } = await cli(desk.database).json('track', 'Held');
  const hedged = positions.filter(({ book }) => book === 'hedge').map(({ quantity }) => quantity);
  expect([hedged.sort(), underlyingUnits]).toEqual([[...ticket, 40].sort(), 700]);
  expect(quantitiesIn(await exportsPage(desk).saveBasket(/^Opening basket/))).toEqual(ticket);
});

test('a ticket fits the window or says what is hidden, and no view has serious accessibility findings', async () => {
  const build = await buildOnSample();
  const rows = desk.page.getByRole('group', { name: 'Ticket rows' });
  expect(await rows.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  await desk.page.getByLabel('Legs to use').selectOption('listed');
  await desk.page.getByText(/^Rows 1–16 of \d+$/).waitFor();
  await desk.page.getByLabel('Legs to use').selectOption('fit');
  await desk.page.getByText(/^Rows 1–/).waitFor({ state: 'detached' });
  await build.settled();
  const views = {
    Ticket: 'Contracts by strike',
    'At each expiry': 'Greeks',
    'Fewer legs': 'Error against cost',
    Methods: 'Methods side by side',
    'Nodes, u2 and range': 'Error against nodes',
    Stress: 'Overnight gaps',
  };
  for (const [tab, heading] of Object.entries(views)) {
    await build.openTab(tab);
    await desk.page.getByRole('heading', { name: heading }).waitFor();
    await desk.page.locator('.stale').first().waitFor({ state: 'detached' });
    expect(await seriousFindings(desk.page)).toEqual([]);
    await desk.page.getByRole('button', { name: /theme$/ }).click();
  }
  await desk.page.getByRole('button', { name: 'Backup' }).click();
  await desk.page.getByRole('dialog').waitFor();
  await desk.page.goBack();
  await desk.page.getByRole('dialog').waitFor({ state: 'detached' });
});
