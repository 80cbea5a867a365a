import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { databaseWith, portfolioNames } from '#test/db/files.ts';
import { appPage } from '#test/e2e/pages/app.ts';
import { chainsPage } from '#test/e2e/pages/chains.ts';
import { attachTo } from '#test/support/electron/app.ts';
import { bridgeOf } from '#test/support/electron/bridge.ts';
import { openForTest, startForTest, watchCalls, watchMessages } from '#test/support/electron/each-test.ts';
import { nativeControls } from '#test/support/electron/native.ts';
import { withoutElectron } from '#test/support/electron/runtime.ts';
import { giveToUser, usersCopy } from '#test/support/electron/user.ts';
import { scratchDatabase, scratchFolder } from '#test/support/scratch.ts';
import { SAMPLE_FILE } from '#test/support/trading-days.ts';
import { clickMenu, restoreFrom } from './steps.ts';

const usersFolder = () => giveToUser(scratchFolder());

describe.skipIf(withoutElectron)("the system's dialogs", () => {
  it('do nothing when they are cancelled', async () => {
    const app = await openForTest();
    const messages = await watchMessages(app);
    const titles: string[] = [];
    const cancel = async () => {
      const dialog = await app.dialog();
      titles.push(dialog.title);
      await dialog.dismiss();
    };
    await app.press('ctrl+o').then(cancel);
    await app.press('ctrl+shift+s').then(cancel);
    await clickMenu(app, 'Restore from Backup…').then(cancel);
    const [saved] = await Promise.all([bridgeOf(app.page).save('a.csv', 'a,b'), cancel()]);
    expect(titles).toEqual(['Import option chains', 'Back up', 'Restore from a backup', 'Export']);
    expect(saved).toBe(false);
    expect(readdirSync(join(app.home, 'Downloads'))).toEqual([]);
    expect(await bridgeOf(app.page).call('snapshot/list')).toEqual({ output: [] });
    expect([await messages(), app.errors]).toEqual([[], []]);
  });

  it('save only where the user says, never over the database, and show a failure', async () => {
    const app = await openForTest();
    const messages = await watchMessages(app);
    const save = async (name: string, answer: (dialog) => Promise<unknown>) =>
      (await Promise.all([bridgeOf(app.page).save(name, 'a,b'), app.dialog().then(answer)]))[0];

    expect(await save('../../ticket.csv', (dialog) => dialog.accept())).toBe(true);
    expect(readFileSync(join(app.home, 'Downloads/ticket.csv'), 'utf8')).toBe('a,b');
    const file = join(usersFolder(), 'mine.csv');
    expect(await save('ticket.csv', (dialog) => dialog.choose(file))).toBe(true);
    expect(readFileSync(file, 'utf8')).toBe('a,b');

    const readOnly = usersFolder();
    chmodSync(readOnly, 0o555);
    for (const path of [app.database, join(readOnly, 'a.csv')]) {
      const isSaved = await save('a.db', async (dialog) => {
        await dialog.choose(path);
        await (await app.dialog()).dismiss();
      });
      expect(isSaved).toBe(false);
    }
    expect(await messages()).toEqual([
      expect.stringMatching(/own database/),
      expect.stringMatching(/permission|read-only/i),
    ]);
  });

  it('back up and restore, from the menu or the page, after a question', async () => {
    const app = await openForTest({ database: usersCopy(databaseWith('first')) });
    const messages = await watchMessages(app);
    const backup = join(usersFolder(), 'backup.db');
    await appPage(app.page).openBackup();
    await appPage(app.page).backUpButton.click();
    await (await app.dialog()).choose(backup);
    await (await app.dialog()).dismiss();
    await app.page.getByRole('dialog').waitFor({ state: 'hidden' });
    expect(portfolioNames(backup)).toEqual(['first']);

    await clickMenu(app, 'Restore from Backup…');
    await (await app.dialog()).choose(usersCopy(databaseWith('declined')));
    await (await app.dialog()).dismiss();
    expect(portfolioNames(app.database)).toEqual(['first']);

    await restoreFrom(app, usersCopy(databaseWith('second')));
    await (await app.dialog()).dismiss();
    await app.page.getByRole('dialog').waitFor({ state: 'hidden' });
    expect(portfolioNames(app.database)).toEqual(['second']);
    const question = expect.stringMatching(/^Replace/);
    expect(await messages()).toEqual(['Backed up.', question, question, 'Restored.']);
  });

  it('start in the folder last used for their purpose while it exists, then in Downloads or at home', async () => {
    const [backup, chain] = [join(usersFolder(), 'backup.db'), usersCopy(SAMPLE_FILE)];
    const first = await openForTest();
    await first.press('ctrl+shift+s');
    await (await first.dialog()).choose(backup);
    await (await first.dialog()).dismiss();
    await first.press('ctrl+o');
    await (await first.dialog()).choose(chain);
    await chainsPage(first.page).grid.waitFor();
    await first.quit();

    const app = await openForTest({ home: first.home });
    const opened = await watchCalls(app, 'dialog', 'showOpenDialog');
    const startOf = async (item: string) => {
      await clickMenu(app, item);
      await (await app.dialog()).dismiss();
      return (await opened()).at(-1).defaultPath;
    };
    expect(await startOf('Import Chains…')).toBe(dirname(chain));
    expect(await startOf('Restore from Backup…')).toBe(dirname(backup));
    rmSync(dirname(backup), { recursive: true });
    expect(await startOf('Restore from Backup…')).toBe(join(app.home, 'Downloads'));
    // Only Windows fails like this by itself.
    await app.inMain(({ app }) => {
      app.getPath = () => {
        throw new Error("Failed to get 'downloads' path");
      };
    });
    expect(await startOf('Restore from Backup…')).toBe(app.home);
  });
});

describe.skipIf(withoutElectron)('a refused database', () => {
  async function startOnSpoiltFile() {
    const spoilt = scratchDatabase();
    writeFileSync(spoilt, 'not a database');
    const app = await startForTest({ database: usersCopy(spoilt) });
    return { app, dialog: nativeControls(app.display).dialog };
  }

  it('is left alone if the user quits', async () => {
    const { app, dialog } = await startOnSpoiltFile();
    await (await dialog()).dismiss();
    expect(await app.exited).toBe(0);
    expect(app.log()).toMatch(/not a Spandesk database/);
    expect(readFileSync(app.database, 'utf8')).toBe('not a database');
  });

  it('can be restored on the spot', async () => {
    const { app, dialog } = await startOnSpoiltFile();
    await (await dialog()).agree();
    await (await dialog()).choose(usersCopy(databaseWith('saved')));
    await (await dialog()).agree();
    await (await dialog()).dismiss();
    const { page } = await attachTo(app);
    await appPage(page).emptyDesk.waitFor();
    expect(await appPage(page).alert(/./).count()).toBe(0);
    expect(portfolioNames(app.database)).toEqual(['saved']);
  });

  it('is told apart from a path that cannot work', async () => {
    const folder = join(usersFolder(), 'folder');
    mkdirSync(folder);
    const app = await startForTest({ database: folder });
    await (await nativeControls(app.display).dialog()).dismiss();
    expect(await app.exited).toBe(1);
    expect(app.log()).toMatch(/is not a file/);
  });
});
