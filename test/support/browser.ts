import { readFileSync } from 'node:fs';
import { chromium, type Locator, type Page } from 'playwright-core';
import { appPage } from '#test/e2e/pages/app.ts';
import { launchOptions } from './find-browser.ts';
import { scratchDatabase } from './scratch.ts';
import { startServer } from './server.ts';

/** Fills with the page's console errors and uncaught exceptions. */
export function watchErrors(page: Page) {
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  return errors;
}

/** The built desk in Chromium, at 1280×720. */
export async function openBrowserDesk(database = scratchDatabase()) {
  const browser = await chromium.launch(launchOptions());
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const errors = watchErrors(page);
  let server = await startServer(database);
  await page.goto(server.url);
  return {
    page,
    database,
    url: () => server.url,
    errors,
    goTo: appPage(page).goTo,
    async download(button: Locator) {
      const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },
    /** Resolves to the moment at which the new process was started. */
    async restart() {
      await page.goto('about:blank');
      await server.stop();
      const started = performance.now();
      server = await startServer(database);
      await page.goto(server.url);
      return started;
    },
    async close() {
      await browser.close();
      await server.stop();
    },
  };
}

export type BrowserDesk = Awaited<ReturnType<typeof openBrowserDesk>>;
