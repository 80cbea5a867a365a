// The product's own loop on real chains, in the real app, which is quit and started again at each step.
import { expect, it } from 'vitest';
import { readPdf } from '#test/electron/reports/readers.ts';
import { historyPath, withoutHistories } from '#test/support/chains.ts';
import { cli } from '#test/support/cli.ts';
import type { App } from '#test/support/electron/app.ts';
import { openForTest } from '#test/support/electron/each-test.ts';
import { withoutElectron } from '#test/support/electron/runtime.ts';
import { usersCopy } from '#test/support/electron/user.ts';
import { appPage } from './pages/app.ts';
import { buildPage } from './pages/build.ts';
import { chainsPage } from './pages/chains.ts';
import { exportsPage } from './pages/exports.ts';
import { labPage } from './pages/lab.ts';
import { portfolioPage } from './pages/portfolio.ts';

const [OPENING, U2, U1] = ['2019-04-25', '2019-05-24', '2019-06-21'];
const NAME = 'December calls';

const figureOf = (text: string) => Number(text.replace('−', '-').replace(/[^\d.-]/g, ''));

async function importDay(app: App, date: string) {
  await appPage(app.page).drop(usersCopy(historyPath(`spx-2019/SPX_${date.replaceAll('-', '')}.csv.gz`)));
  await app.page.getByRole('heading', { name: new RegExp(`SPX.*${date}`) }).waitFor();
  await chainsPage(app.page).grid.waitFor();
}

async function restarted(app: App) {
  expect(app.errors).toEqual([]);
  expect(await app.quit()).toBe(0);
  return openForTest({ home: app.home });
}

async function openPortfolio(app: App) {
  const portfolio = portfolioPage(app.page);
  await app.goTo('Portfolios');
  await portfolio.open(NAME);
  return portfolio;
}

it.skipIf(withoutElectron || withoutHistories)(
  'GQ_2 goes from a chain through u2, a roll and u1 to a PDF that judges it',
  async () => {
    let app = await openForTest();
    await appPage(app.page).emptyDesk.waitFor();
    await importDay(app, OPENING);

    app = await restarted(app);
    await app.goTo('Build');
    const build = buildPage(app.page);
    await build.settled();
    await build.field('Strike').fill('2925');
    await build.field('Expiry, T').selectOption('2019-12-20');
    await build.setRungs([
      { expiry: U1, range: [2800, 3050], nodes: 5 },
      { expiry: U2, range: [2400, 3100], nodes: 5 },
    ]);
    await build.openTab('Methods');
    await expect.poll(async () => (await build.comparedCells('GQ_2')).at(-2)).toMatch(/^7[89]\.\d+%$/);
    const pdl = (await build.comparedCells('GQ_2')).at(-2);
    await app.page.getByRole('button', { name: 'Open in Lab' }).click();
    await labPage(app.page).finished(1);
    await app.page.getByRole('row').filter({ hasText: 'GQ_2' }).filter({ hasText: pdl }).first().waitFor();
    await app.goTo('Build');
    await build.save(NAME);

    app = await restarted(app);
    await app.goTo('Build');
    expect(await buildPage(app.page).field('Lowest strike of u1').inputValue()).toMatch(/^2,?800$/);
    await importDay(app, U2);
    await (await openPortfolio(app)).settle();
    await portfolioPage(app.page).next('roll');

    app = await restarted(app);
    let portfolio = await openPortfolio(app);
    await portfolio.planRoll({ expiry: U1 });
    await portfolio.submit('Record the roll');

    app = await restarted(app);
    await importDay(app, U1);
    await (await openPortfolio(app)).settle();
    await portfolioPage(app.page).next(/settle it|next hedge/);

    app = await restarted(app);
    portfolio = await openPortfolio(app);
    await portfolio.openOutcomes(OPENING);
    const outcomes = [await portfolio.outcome(U2), await portfolio.outcome(U1)];
    expect((await portfolio.outcome('Rolled', 'Hold or roll'))['Chosen on']).toBe(U2);
    const { pages } = await readPdf((await exportsPage(app).save(/^PDF/)).bytes);
    expect(app.errors).toEqual([]);
    await app.quit();

    const { marks } = await cli(app.database).json('track', NAME);
    const pnlOn = (date: string) => marks.find((mark) => mark.date === date).pnl;
    expect(outcomes.map((row) => figureOf(row['As traded']))).toEqual(
      [U2, U1].map((date) => Math.round(pnlOn(date))),
    );
    for (const text of ['GQ_2', '2,800', '3,050', U1]) expect(pages[0].text).toContain(text);
  },
);
