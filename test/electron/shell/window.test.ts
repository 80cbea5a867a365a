import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { VERSION } from '#electron/desk/version.ts';
import { appPage } from '#test/e2e/pages/app.ts';
import type { App } from '#test/support/electron/app.ts';
import { openDisplay } from '#test/support/electron/display.ts';
import { openForTest, startForTest, watchCalls, watchMessages } from '#test/support/electron/each-test.ts';
import { evaluateAt } from '#test/support/electron/inspector.ts';
import { pageProcess } from '#test/support/electron/processes.ts';
import { withoutElectron } from '#test/support/electron/runtime.ts';
import { makeDue, PORTFOLIO } from '#test/support/trading-days.ts';
import { clickMenu } from './steps.ts';

const stateOf = (app: App) =>
  app.inMain(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    return { ...window.getBounds(), maximized: window.isMaximized(), minimized: window.isMinimized() };
  });

describe.skipIf(withoutElectron)("the app's window", () => {
  it('reaches each screen by its shortcut and its menu item, and the menu works by keyboard', async () => {
    const app = await openForTest();
    const links = await appPage(app.page).screenLinks.all();
    const shows = async (link: (typeof links)[0]) =>
      app.page.waitForURL(`**/${await link.getAttribute('href')}`);
    for (const [index, link] of [...links.entries()].reverse()) {
      await app.press(`ctrl+${index + 1}`);
      await shows(link);
    }
    for (const link of links.toReversed()) {
      await clickMenu(app, await link.innerText());
      await shows(link);
    }
    const shortcuts = await app.inMain(({ Menu }) =>
      Menu.getApplicationMenu()!.items.flatMap(({ submenu }) =>
        submenu!.items.flatMap((item) => (item.role ? [] : (item.accelerator ?? []))),
      ),
    );
    expect(shortcuts).toEqual(
      ['O', 'Shift+S', ...links.map((_, i) => i + 1)].map((key) => `CmdOrCtrl+${key}`),
    );

    await app.pickFromMenu('v', 't');
    await app.page.locator('html[data-theme=dark]').waitFor();

    const messages = await watchMessages(app);
    await clickMenu(app, 'About Spandesk');
    await (await app.dialog()).dismiss();
    expect(await messages()).toEqual([`Spandesk ${VERSION}`]);
    expect(app.errors).toEqual([]);
  });

  it('comes back where it was, maximised or not, unless that display has gone', async () => {
    const display = await openDisplay('2800x1000');
    const first = await openForTest({ display });
    const { id } = await first.window();
    await display.xdotool('windowsize', id, 1300, 800, 'windowmove', id, 1400, 60);
    await expect.poll(async () => (await stateOf(first)).x).toBeGreaterThanOrEqual(1400);
    const place = await stateOf(first);
    expect(place).toMatchObject({ width: 1300, height: 800 });
    await first.quit();

    const { home } = first;
    const toggleMaximized = (app: App) =>
      app.inMain(({ BrowserWindow }) => {
        const [window] = BrowserWindow.getAllWindows();
        return window.isMaximized() ? window.unmaximize() : window.maximize();
      });
    const second = await openForTest({ display, home });
    await expect.poll(() => stateOf(second)).toEqual(place);
    await toggleMaximized(second);
    await expect.poll(() => stateOf(second)).toMatchObject({ maximized: true, width: 2800 });
    await second.quit();

    const third = await openForTest({ display, home });
    await expect.poll(() => stateOf(third)).toMatchObject({ maximized: true, width: 2800 });
    await toggleMaximized(third);
    await expect.poll(() => stateOf(third)).toEqual(place);
    await third.quit();

    const { x, width, height } = await stateOf(
      await openForTest({ display: await openDisplay('1366x768'), home }),
    );
    expect([x < 100, width <= 1366, height <= 768]).toEqual([true, true, true]);
  });

  it('is the only one: a second launch brings it forward, and says so if it wanted another database', async () => {
    const app = await openForTest();
    const messages = await watchMessages(app);
    await app.display.xdotool('windowminimize', (await app.window()).id);
    await expect.poll(() => stateOf(app)).toMatchObject({ minimized: true });
    expect(await (await startForTest({ home: app.home })).exited).toBe(0);
    await app.window();
    expect(await messages()).toEqual([]);

    const database = join(app.home, 'other.db');
    expect(await (await startForTest({ home: app.home, database })).exited).toBe(0);
    await (await app.dialog()).dismiss();
    expect(await messages()).toEqual(['Spandesk is already open on another database.']);
    expect(existsSync(database)).toBe(false);
  });

  it('raises a notice of a due expiry, calls for attention if that is refused, and leads to Portfolios', async () => {
    const app = await openForTest();
    await appPage(app.page).emptyDesk.waitFor();
    const flashes = await watchCalls(app, 'BrowserWindow', 'flashFrame');
    // This session has no notification service to show one, so its answers are given here.
    await app.inMain(({ Notification }) => {
      Notification.isSupported = () => true;
      Notification.prototype.show = function () {
        globalThis.notice = this;
      };
    });
    await app.window();
    await app.inMain(({ BrowserWindow }) => void new BrowserWindow({ title: 'Another program', width: 300 }));
    await app.dialog();
    await makeDue(app.database);
    await expect.poll(() => app.inMain(() => globalThis.notice?.body ?? '')).toContain(PORTFOLIO);
    await app.inMain(() => globalThis.notice.emit('failed', {}, 'not signed'));
    expect(app.log()).toContain('refused a notification: not signed');
    await app.inMain(() => globalThis.notice.emit('click'));
    await app.page.waitForURL('**/#/portfolios');
    await expect.poll(flashes).toEqual([true, false]);
  });

  it('logs errors of the page, and offers to reopen one that has died', async () => {
    const app = await openForTest();
    await app.page.evaluate(() => console.error('boom'));
    await expect.poll(app.log).toContain('Page error: boom');
    process.kill(pageProcess(app.pid), 'SIGKILL');
    await (await app.dialog()).agree();
    const { page } = await app.pageAddresses();
    await expect
      .poll(() => evaluateAt(page, 'document.body.innerText'))
      .toContain('Start with an option chain');
    expect(app.log()).toContain('The page stopped: killed');
  });
});
