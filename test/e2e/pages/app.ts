import type { Page } from 'playwright-core';

/** What surrounds the screens. */
export function appPage(page: Page) {
  return {
    emptyDesk: page.getByRole('heading', { name: 'Start with an option chain' }),
    backUpButton: page.getByRole('button', { name: 'Back up' }),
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
