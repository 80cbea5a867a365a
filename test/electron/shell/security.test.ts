import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { chainsPage } from '#test/e2e/pages/chains.ts';
import type { App } from '#test/support/electron/app.ts';
import { openForTest, startForTest } from '#test/support/electron/each-test.ts';
import { evaluateAt } from '#test/support/electron/inspector.ts';
import { builtApp, withoutElectron } from '#test/support/electron/runtime.ts';
import { usersCopy } from '#test/support/electron/user.ts';
import { SAMPLE_FILE } from '#test/support/trading-days.ts';
import { clickMenu } from './steps.ts';

/** A site of the test's own, on loopback, that notes what it is asked for. */
async function site() {
  const requests: string[] = [];
  const server = createServer(({ url }, response) => {
    requests.push(url!);
    response.writeHead(200, { 'content-type': 'text/html' }).end('<title>Spandesk</title>');
  });
  server.on('upgrade', ({ url }, socket) => (requests.push(`socket ${url}`), socket.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.address() as AddressInfo;
  return { port, url: `http://127.0.0.1:${port}/`, requests };
}

/** Has the page go to `url`, and resolves to whether the shell stopped it. */
const stopsNavigation = (url: string) => `new Promise((resolve) => {
  const [contents] = require('electron').webContents.getAllWebContents();
  contents.once('will-navigate', (event) => resolve(event.defaultPrevented));
  contents.executeJavaScript('void (location.href = ${JSON.stringify(url)})');
})`;

const statusOf = (app: App, url: string) =>
  app.inMain(async ({ net }, url) => (await net.fetch(url)).status, url);

/** In the app's session but not from its page, whose own policy would refuse it first. Resolves to any failure. */
const loadInBareWindow = (app: App, url: string) =>
  app.inMain(({ BrowserWindow }, url) => {
    const window = new BrowserWindow({ show: false });
    return window
      .loadURL(url)
      .then(() => 'loaded', String)
      .finally(() => window.destroy());
  }, url);

describe.skipIf(withoutElectron)("the app's page", () => {
  it('has eight functions, no Node.js, and only its own files and scripts', async () => {
    const app = await openForTest();
    const { page } = app;
    expect(await page.evaluate(() => Object.keys(window.spandesk))).toEqual(
      'call cancel save backUp restore notify onProgress onCommand'.split(' '),
    );
    // Neither the IPC object nor one of its events may come back through them.
    const leaks = await page.evaluate(() => [
      window.spandesk.onProgress(() => {}),
      window.spandesk.onCommand((...args) => (window.heard = args)),
    ]);
    expect(leaks).toEqual([undefined, undefined]);
    await clickMenu(app, 'Lab');
    await expect.poll(() => page.evaluate(() => window.heard)).toEqual([{ name: 'go', path: '/lab' }]);

    const preferences = await app.inMain(({ webContents }) =>
      webContents.getAllWebContents().map((one) => one.getLastWebPreferences()),
    );
    expect(preferences).toMatchObject([
      { sandbox: true, contextIsolation: true, nodeIntegration: false, webviewTag: false },
    ]);
    expect(await app.inMain(({ session }) => session.defaultSession.isSpellCheckerEnabled())).toBe(false);

    const policy = await page.evaluate(async () => (await fetch('/')).headers.get('content-security-policy'));
    expect(policy).toMatch(/^default-src 'none'/);
    await expect(page.addScriptTag({ content: 'window.ran = true' })).rejects.toThrow(
      /Content Security Policy/,
    );
    for (const path of ['desk/..%2fmain/shell.js', 'desk/assets', 'other/', 'desk.other/']) {
      expect(await statusOf(app, `spandesk://${path}`), path).toBe(404);
    }
  });

  it('is refused navigation, new windows, permissions and requests', async () => {
    const [app, other] = await Promise.all([openForTest(), site()]);
    const { page } = app;
    expect(await page.evaluate((url) => window.open(url), other.url)).toBeNull();
    expect(await page.evaluate(() => 'loadURL' in document.createElement('webview'))).toBe(false);
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
    expect(
      await page.evaluate(async () => (await navigator.permissions.query({ name: 'camera' })).state),
    ).toBe('denied');
    await expect(page.evaluate((url) => fetch(url), other.url)).rejects.toThrow(/Failed to fetch/);
    const file = pathToFileURL(usersCopy(SAMPLE_FILE)).href;
    for (const url of [other.url, file]) {
      expect(await loadInBareWindow(app, url), url).toMatch(/ERR_BLOCKED_BY_CLIENT/);
    }
    expect(await evaluateAt(await app.mainAddress(), stopsNavigation(other.url))).toBe(true);

    const shown = await app.inMain(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows().map(({ webContents }) => webContents.getURL()),
    );
    expect(shown).toEqual(['spandesk://desk/#/chains']);
    await fetch(`${other.url}from-the-test`);
    expect(other.requests).toEqual(['/from-the-test']);
  });

  it('alone may use the bridge, and only with arguments of the right shape', async () => {
    const app = await openForTest();
    await expect(app.page.evaluate(() => window.spandesk.save({ path: 'a.csv' }))).rejects.toThrow(/name/);
    const refusals = await app.inMain(
      async ({ BrowserWindow }, preload) => {
        const tryAll = `Promise.all(['call', 'save', 'backUp', 'restore'].map((name) => spandesk[name]().catch(String)))`;
        const [own] = BrowserWindow.getAllWindows();
        const second = new BrowserWindow({ show: false, webPreferences: { preload } });
        await second.loadURL('spandesk://desk/');
        await own.loadURL('data:text/html,Another page');
        return Promise.all([second, own].map(({ webContents }) => webContents.executeJavaScript(tryAll)));
      },
      join(builtApp()[1], 'out/preload/preload.cjs'),
    );
    expect(refusals.flat()).toEqual(Array(8).fill(expect.stringMatching(/sender is not the desk/)));
  });

  it("may be the development server's, which may then reload it but reach no other", async () => {
    const [development, other] = await Promise.all([site(), site()]);
    const app = await startForTest({ env: { SPANDESK_DEV_PORT: `${development.port}` } });
    const [{ page }, main] = [await app.pageAddresses(), await app.mainAddress()];
    for (const { url } of [other, development]) {
      await evaluateAt(
        page,
        `new Promise((resolve) => (new WebSocket('${url.replace('http', 'ws')}').onclose = resolve))`,
      );
    }
    expect(await evaluateAt(main, stopsNavigation(other.url))).toBe(true);
    expect(await evaluateAt(main, stopsNavigation(`${development.url}again`))).toBe(false);
    await expect
      .poll(() => development.requests)
      .toEqual(expect.arrayContaining(['/', 'socket /', '/again']));
    expect(other.requests).toEqual([]);
  });

  it('still shows where an AppImage has to start without the sandbox', async () => {
    const { page, errors } = await openForTest({ flags: ['--no-sandbox'] });
    await chainsPage(page).loadSample();
    expect(errors).toEqual([]);
  });
});
