import type { Page } from 'playwright-core';

/** What surrounds the screens. */
export function appPage(page: Page) {
  return {
    emptyDesk: page.getByRole('heading', { name: 'Start with an option chain' }),
    backUpButton: page.getByRole('button', { name: 'Back up' }),
    dueNotice: page.getByRole('status', { name: 'Due' }),
    /** Drops a real file on the top bar, which has no drop zone of its own. */
    async drop(path: string) {
      const session = await page.context().newCDPSession(page);
      const data = { items: [], files: [path], dragOperationsMask: 1 };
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
      const [chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        page.getByRole('button', { name: 'Restore from backup' }).click(),
      ]);
      await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer });
      await page.getByRole('button', { name: 'Restore', exact: true }).click();
    },
  };
}
