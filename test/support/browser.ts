import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { chromium, type Locator } from 'playwright-core';
import { BIN } from './cli.ts';
import { scratchDatabase } from './scratch.ts';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export async function startServer(database: string) {
  const server = spawn(process.execPath, [BIN, 'serve', '--json', '--db', database], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = await once(createInterface(server.stdout), 'line');
  return {
    url: JSON.parse(line).url as string,
    async stop() {
      server.kill();
      await once(server, 'exit');
    },
  };
}

/** The built desk in Chromium, at 1280×720. */
export async function openBrowserDesk(database = scratchDatabase()) {
  const browser = await chromium.launch({ executablePath: '/usr/bin/chromium', args: QUIET });
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(60_000);
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  let server = await startServer(database);
  await page.goto(server.url);
  return {
    page,
    database,
    /** Console errors and uncaught exceptions so far. */
    errors,
    goTo: (screen: string) =>
      page.getByRole('navigation', { name: 'Screens' }).getByRole('link', { name: screen }).click(),
    async download(button: Locator) {
      const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },
    async restart() {
      await page.goto('about:blank');
      await server.stop();
      server = await startServer(database);
      await page.goto(server.url);
    },
    async close() {
      await browser.close();
      await server.stop();
    },
  };
}

export type BrowserDesk = Awaited<ReturnType<typeof openBrowserDesk>>;
