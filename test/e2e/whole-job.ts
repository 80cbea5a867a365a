import { expect } from 'vitest';
import { readCsv, readPdf } from '#test/electron/reports/readers.ts';
import { chainPath, withoutChains } from '#test/support/chains.ts';
import type { App } from '#test/support/electron/app.ts';
import { usersCopy } from '#test/support/electron/user.ts';
import { SAMPLE_FILE } from '#test/support/trading-days.ts';
import { appPage } from './pages/app.ts';
import { buildPage } from './pages/build.ts';
import { chainsPage } from './pages/chains.ts';
import { exportsPage } from './pages/exports.ts';

export const JOB_PORTFOLIO = 'Long-dated calls';

/** A real Cboe download where there is one, and otherwise the sample, which has the same layout. */
export const JOB_CHAIN = withoutChains
  ? { file: SAMPLE_FILE, underlying: 'DEMO', title: 'the sample' }
  : {
      file: chainPath('cboe-quotedata/tom-sims_spx_quotedata.csv'),
      underlying: 'SPX',
      title: 'a real Cboe file',
    };

/** From a file to a saved hedge, a PDF and a basket, by the keyboard, the screens and the system's dialogs. */
export async function doWholeJob(app: App) {
  const [chains, build, exports] = [chainsPage(app.page), buildPage(app.page), exportsPage(app)];
  await appPage(app.page).emptyDesk.waitFor();
  await app.press('ctrl+o');
  await (await app.dialog()).choose(usersCopy(JOB_CHAIN.file));
  await chains.grid.waitFor();
  await chains.buildHedge();
  await build.settled();
  const legs = await build.lineCount();
  expect(legs).toBeGreaterThan(1);
  await build.save(JOB_PORTFOLIO);

  const report = await exports.save(/^PDF/);
  expect(report.name).toMatch(/\.pdf$/);
  const { pages } = await readPdf(report.bytes);
  expect(pages[0].text).toContain(JOB_PORTFOLIO);
  expect(pages[0].text).toContain(JOB_CHAIN.underlying);

  const [header, ...orders] = readCsv((await exports.saveBasket(/^Opening basket/)).bytes);
  expect(orders).toHaveLength(legs);
  expect(orders.map((order) => order[header.indexOf('Symbol')])).toContain(JOB_CHAIN.underlying);
  expect(app.errors).toEqual([]);
}
