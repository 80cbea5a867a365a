import { existsSync, readdirSync, readlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { sampleDates } from '#core/market/sample/history.ts';
import { databaseWith, holdWriteLock, portfolioNames, scribble } from '#test/db/files.ts';
import { appPage } from '#test/e2e/pages/app.ts';
import { chainsPage } from '#test/e2e/pages/chains.ts';
import { labPage } from '#test/e2e/pages/lab.ts';
import { cli } from '#test/support/cli.ts';
import type { App } from '#test/support/electron/app.ts';
import { bridgeOf } from '#test/support/electron/bridge.ts';
import { openForTest, watchCalls } from '#test/support/electron/each-test.ts';
import { deskProcesses, isRunning, processTree } from '#test/support/electron/processes.ts';
import { withoutElectron } from '#test/support/electron/runtime.ts';
import { until } from '#test/support/electron/until.ts';
import { usersCopy } from '#test/support/electron/user.ts';
import { restoreFrom } from './steps.ts';

async function openEmptyDesk(database?: string) {
  const app = await openForTest({ database });
  await appPage(app.page).emptyDesk.waitFor();
  return app;
}

/** Stores one short run, and resolves once the workers are busy with one that would take minutes. */
async function openDuringRun() {
  const app = await openEmptyDesk();
  const lab = labPage(app.page);
  await app.goTo('Lab');
  await lab.choose('Table 10');
  await lab.finished(1);
  await lab.startLongRun();
  return app;
}

const storedRuns = async ({ database }: App) => (await cli(database).json('lab-runs')).runs;

/** Quits, and checks that no process and no unfolded log is left. */
async function quitCleanly(app: App) {
  const processes = processTree(app.pid);
  expect(await app.quit()).toBe(0);
  await expect.poll(() => processes.filter(isRunning)).toEqual([]);
  expect(existsSync(`${app.database}-wal`)).toBe(false);
  expect(app.log()).not.toMatch(/stopped|failed|error/i);
}

describe.skipIf(withoutElectron)("the desk's own process", () => {
  it('shows a run in the page and the taskbar, and ends it on Cancel or a reload', async () => {
    const app = await openDuringRun();
    const lab = labPage(app.page);
    const taskbar = await watchCalls(app, 'BrowserWindow', 'setProgressBar');
    const lastShown = async () => (await taskbar()).at(-1);
    const endWith = async (end: () => Promise<unknown>) => {
      await expect.poll(lastShown).toBeGreaterThanOrEqual(0);
      expect(await lastShown()).toBeLessThan(1);
      await end();
      await expect.poll(lastShown).toBe(-1);
    };
    await endWith(lab.cancel);
    await lab.startLongRun();
    await endWith(() => app.page.reload());
    expect(await storedRuns(app)).toHaveLength(1);
  });

  it('fails the run under way if it is killed, and starts again', async () => {
    const app = await openDuringRun();
    process.kill(deskProcesses(app.pid)[0], 'SIGKILL');
    await appPage(app.page)
      .alert(/stopped unexpectedly/)
      .waitFor();
    await app.goTo('Chains');
    await chainsPage(app.page).loadSample();
    expect(app.log()).toContain('The desk stopped');
  });

  it('ends with the app during a run, and stores nothing of it', async () => {
    const app = await openDuringRun();
    await quitCleanly(app);
    expect(await storedRuns(app)).toHaveLength(1);
  });

  it('finishes a write under way before the app ends', async () => {
    const app = await openEmptyDesk();
    // A restore that waits for the lock is a write that stays under way for as long as the test likes.
    const release = holdWriteLock(app.database);
    await restoreFrom(app, usersCopy(databaseWith('saved')));
    await until('the restore to begin', () =>
      readdirSync(dirname(app.database)).some((name) => name.endsWith('.tmp')),
    );
    // The main process answers meanwhile: it closes its window.
    await Promise.all([app.page.waitForEvent('close'), app.press('ctrl+q')]);
    expect(isRunning(app.pid)).toBe(true);
    release();
    expect(await app.exited).toBe(0);
    expect(portfolioNames(app.database)).toEqual(['saved']);
  });

  it('stores all of an import or none, if the app quits in the middle', async () => {
    const app = await openEmptyDesk();
    const progress = app.page.evaluate(() => new Promise((resolve) => window.spandesk.onProgress(resolve)));
    void bridgeOf(app.page)
      .call('sample/load', { history: true })
      .catch(() => {});
    await progress;
    await quitCleanly(app);
    expect([0, sampleDates().length]).toContain((await cli(app.database).json('snapshots')).snapshots.length);
  });

  it("keeps its locks when the database's own files are dropped on the window", async () => {
    const app = await openEmptyDesk();
    await appPage(app.page).drop(...['', '-wal', '-shm'].map((suffix) => app.database + suffix));
    await appPage(app.page)
      .alert(/Nothing was stored/)
      .waitFor();
    // A command that took itself for the last connection would delete the log that the desk is writing to.
    const { json } = cli(app.database);
    await json('info');
    await chainsPage(app.page).loadSample();
    expect((await json('snapshots')).snapshots).toHaveLength(1);
  });

  it('lets go of a damaged file that a restore moves', async () => {
    const app = await openEmptyDesk(usersCopy(databaseWith()));
    scribble(app.database);
    await restoreFrom(app, usersCopy(databaseWith('saved')));
    await (await app.dialog()).dismiss();
    // Windows cannot move an open file. Linux can, and would show the handle at its new name.
    const handles = `/proc/${deskProcesses(app.pid)[0]}/fd`;
    const open = readdirSync(handles).map((handle) => readlinkSync(`${handles}/${handle}`));
    expect(readdirSync(`${app.database}.backups`).join()).toContain('set-aside');
    expect(open.filter((file) => file.startsWith(`${app.database}.backups`))).toEqual([]);
    expect(await bridgeOf(app.page).call('snapshot/list')).toEqual({ output: [] });
    expect(portfolioNames(app.database)).toEqual(['saved']);
  });
});
