// `npm run screenshots` redraws docs/images from the sample, in the real app.
// `npm run screenshots -- FOLDER [CHAIN]` draws them into FOLDER instead, with a hedge on CHAIN if given.
import { join } from 'node:path';
import { openApp } from '#test/support/electron/app.ts';
import { usersCopy } from '#test/support/electron/user.ts';
import { appPage } from './pages/app.ts';
import { buildPage } from './pages/build.ts';
import { chainsPage } from './pages/chains.ts';
import { labPage } from './pages/lab.ts';
import { portfolioPage } from './pages/portfolio.ts';
import { riskPage } from './pages/risk.ts';

const [folder, chain] = process.argv.slice(2);
const app = await openApp();
const { page } = app;

async function shoot(name: string) {
  await page.mouse.move(700, 20);
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true], progress, .stale'));
  // Charts are drawn on canvases, which do not say when they have finished.
  await page.waitForTimeout(500);
  await page.screenshot({
    path: join(folder ?? join(import.meta.dirname, '../../docs/images'), `${name}.png`),
  });
}

const chartDrawn = () => page.locator('canvas').first().waitFor();

async function openPortfolio() {
  if (chain) return buildPage(page).save();
  await app.goTo('Portfolios');
  await portfolioPage(page).click('Open the sample portfolio');
  await portfolioPage(page).next('u2');
}

try {
  await page.setViewportSize({ width: 1440, height: 810 });
  await appPage(page).emptyDesk.waitFor();
  await (chain ? appPage(page).drop(usersCopy(chain)) : chainsPage(page).loadSample());
  await chartDrawn();
  await shoot('chains');

  await chainsPage(page).buildHedge();
  await buildPage(page).settled();
  await shoot('build');

  await openPortfolio();
  await shoot('portfolio');

  await app.goTo('Risk');
  await riskPage(page).openTab('What if');
  await chartDrawn();
  await shoot('risk');

  await app.goTo('Lab');
  await labPage(page).choose('Table 10');
  await chartDrawn();
  await shoot('lab');
} finally {
  await app.stop();
}
