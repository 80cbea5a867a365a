import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Locator } from 'playwright-core';
import { appPage } from '#test/e2e/pages/app.ts';
import { watchErrors } from '../browser.ts';
import { evaluateAt } from './inspector.ts';
import { type Launch, startApp, type StartedApp } from './launch.ts';
import { nativeControls } from './native.ts';
import { until } from './until.ts';

type Electron = typeof import('electron');

/** Takes hold of a started app's page, which the same page objects drive as a browser's. */
export async function attachTo(app: StartedApp) {
  const browser = await chromium.connectOverCDP((await app.pageAddresses()).browser, { timeout: 90_000 });
  const [page] = browser.contexts()[0].pages();
  page.setDefaultTimeout(60_000);
  const errors = watchErrors(page);
  await appPage(page).screenLinks.first().waitFor();
  const native = app.display && nativeControls(app.display);

  return {
    ...app,
    ...native,
    page,
    errors,
    goTo: appPage(page).goTo,
    /** Runs `work` in the main process. It cannot see the test's variables, so it gets `input`. */
    async inMain<I, R>(work: (electron: Electron, input: I) => R, input?: I): Promise<Awaited<R>> {
      return evaluateAt(await app.mainAddress(), `(${work})(require('electron'), ${JSON.stringify(input)})`);
    },
    /** Presses a button that saves a file, and accepts the name and the folder that the dialog offers. */
    async download(button: Locator) {
      const folder = join(app.home, 'Downloads');
      await button.click();
      await (await native.dialog()).accept();
      const name = await until('the saved file', () =>
        readdirSync(folder).find((file) => !file.startsWith('.')),
      );
      const bytes = readFileSync(join(folder, name));
      rmSync(join(folder, name));
      return { name, bytes };
    },
    /** As the user does. Resolves to the exit code. */
    async quit() {
      await native.press('ctrl+q');
      return app.exited;
    },
  };
}

/** The real app, for scripts. Tests have `appsForEachTest`, which also clears up. */
export const openApp = async (launch?: Launch) => attachTo(await startApp(launch));

export type App = Awaited<ReturnType<typeof attachTo>>;
