import type { Page } from 'playwright-core';

/** What surrounds the screens. */
export function appPage(page: Page) {
  const screens = page.getByRole('navigation', { name: 'Screens' });
  return {
    screenLinks: screens.getByRole('link'),
    goTo: (screen: string) => screens.getByRole('link', { name: screen }).click(),
    emptyDesk: page.getByRole('heading', { name: 'Start with an option chain' }),
    backUpButton: page.getByRole('button', { name: 'Back up' }),
    restoreButton: page.getByRole('button', { name: 'Restore from backup' }),
    alert: (hasText: RegExp) => page.getByRole('alert').filter({ hasText }),
    dueNotice: page.getByRole('status', { name: 'Due' }),
    /** Drops real files on the top bar, which has no drop zone of its own. */
    async drop(...files: string[]) {
      const session = await page.context().newCDPSession(page);
      const data = { items: [], files, dragOperationsMask: 1 };
      const drag = (type: 'dragEnter' | 'dragOver' | 'drop') =>
        session.send('Input.dispatchDragEvent', { type, x: 700, y: 20, data });
      await drag('dragEnter');
      await drag('dragOver');
      await page.getByText('Drop to import').waitFor();
      await drag('drop');
    },
    async openBackup() {
      await page.getByRole('button', { name: 'Backup', exact: true }).click();
      await page.getByText('Automatic copies', { exact: true }).waitFor();
    },
    async restore(name: string, buffer: Buffer) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), this.restoreButton.click()]);
      await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer });
      await page.getByRole('button', { name: 'Restore', exact: true }).click();
    },
  };
}
