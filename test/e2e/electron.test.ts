// The rest of what only Electron can show is in test/electron/shell.
import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openForTest } from '#test/support/electron/each-test.ts';
import { confinementOf, deskProcesses, pageProcess, SANDBOXED } from '#test/support/electron/processes.ts';
import { electronObstacle, withoutElectron } from '#test/support/electron/runtime.ts';
import { usersCopy } from '#test/support/electron/user.ts';
import { SAMPLE_FILE } from '#test/support/trading-days.ts';
import { appPage } from './pages/app.ts';
import { chainsPage } from './pages/chains.ts';
import { exportsPage } from './pages/exports.ts';
import { portfolioPage } from './pages/portfolio.ts';
import { doWholeJob, JOB_CHAIN, JOB_PORTFOLIO } from './whole-job.ts';

const ONLY_ITS_START = /^[^\n]*started on Electron[^\n]*\n$/;
const program = process.env.SPANDESK_PACKAGED_APP;

// The one test that needs no X11, and so runs on macOS and Windows too.
it.skipIf(!program && electronObstacle())(
  `the ${program ? 'packaged' : 'built'} app starts, and its desk and workers load the sample`,
  async () => {
    const { page, log } = await openForTest({ program });
    await chainsPage(page).loadSample();
    expect(page.url()).toMatch(/^spandesk:\/\/desk\/#\/chains/);
    expect(await page.evaluate(() => ['require', 'process'].filter((name) => name in window))).toEqual([]);
    expect(log()).toMatch(ONLY_ITS_START);
  },
);

describe.skipIf(withoutElectron)('under Electron', () => {
  it(`${JOB_CHAIN.title} becomes a saved hedge, a PDF and a basket, and is there after a restart`, async () => {
    const app = await openForTest();
    await doWholeJob(app);
    expect(confinementOf(pageProcess(app.pid))).toEqual(SANDBOXED);
    expect(deskProcesses(app.pid)).toHaveLength(1);
    expect(await app.quit()).toBe(0);
    expect(app.log()).toMatch(ONLY_ITS_START);
    expect(existsSync(`${app.database}-wal`)).toBe(false);

    const again = await openForTest({ home: app.home });
    await again.goTo('Portfolios');
    await portfolioPage(again.page).open(JOB_PORTFOLIO);
  });

  it('a file that is dropped on any screen is imported, and its quotes can be exported', async () => {
    const app = await openForTest();
    await app.goTo('Lab');
    await app.page.waitForURL('**/#/lab');
    await appPage(app.page).drop(usersCopy(SAMPLE_FILE));
    await chainsPage(app.page).grid.waitFor();
    const { bytes } = await app.download(exportsPage(app).button(/quotes as CSV/));
    await app.page.getByText(/^Exported/).waitFor();
    expect(bytes.toString()).toMatch(/Strike/);
    expect(app.errors).toEqual([]);
  });
});
