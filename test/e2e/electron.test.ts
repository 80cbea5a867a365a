// The one test that needs Electron's runtime. `npx install-electron` fetches it.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { scratchDatabase, scratchFolder } from '#test/support/scratch.ts';
import { appPage } from './pages/app.ts';
import { chainsPage } from './pages/chains.ts';

const root = join(import.meta.dirname, '../..');
const pathFile = join(root, 'node_modules/electron/path.txt');

function obstacle() {
  if (!existsSync(pathFile)) return "Electron's runtime is not installed";
  if (process.platform !== 'linux') return null;
  if (!process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return 'there is no display';
  return process.getuid!() === 0 ? "Electron's sandbox does not run as root" : null;
}

it('the real Electron shell loads the sample, exports a file and quits', async ({ skip }) => {
  if (obstacle() && !process.env.SPANDESK_REQUIRE_ELECTRON) {
    console.log(`The Electron smoke test was skipped: ${obstacle()}.`);
    skip(obstacle()!);
  }
  const database = scratchDatabase();
  const inherited = Object.entries(process.env).filter(([name]) => name !== 'ELECTRON_RUN_AS_NODE');
  const app = await _electron.launch({
    args: [root, `--user-data-dir=${scratchFolder()}`],
    env: { ...Object.fromEntries(inherited), SPANDESK_DB: database },
    chromiumSandbox: true,
  });
  onTestFinished(() => void app.process().kill());
  const page = await app.firstWindow();

  await chainsPage(page).loadSample();
  expect(page.url()).toMatch(/^spandesk:\/\/desk\/#\/chains/);
  expect(await page.evaluate(() => ['require', 'process'].filter((name) => name in window))).toEqual([]);

  const filePath = join(scratchFolder(), 'backup.db');
  await app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
  }, filePath);
  await appPage(page).openBackup();
  await appPage(page).backUpButton.click();
  await expect.poll(() => existsSync(filePath)).toBe(true);

  await app.close();
  expect(readFileSync(`${database}.log`, 'utf8')).toMatch(/^[^\n]*started on Electron[^\n]*\n$/);
});
