import type { Page } from 'playwright-core';

export function importPanel(page: Page) {
  const panel = page.getByRole('region', { name: 'Import', exact: true });
  const dialog = page.getByRole('dialog');
  return {
    panel,
    dialog,
    outcome: (text: string | RegExp) => panel.getByText(text).first().waitFor(),
    choose: (name: string, text: string) =>
      panel
        .getByLabel('Chain files')
        .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) }),
    chooseFolder: (path: string) => panel.getByLabel('Chain folder').setInputFiles(path),
    async drop(name: string, text: string) {
      const dataTransfer = await page.evaluateHandle(
        (file) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([file.text], file.name));
          return transfer;
        },
        { name, text },
      );
      await panel.getByText('Drop chain files').dispatchEvent('drop', { dataTransfer });
    },
    async map(columns: Record<string, string>) {
      for (const [name, column] of Object.entries(columns)) {
        await dialog.getByRole('combobox', { name, exact: true }).selectOption(column);
      }
    },
    confirm: () => dialog.getByRole('button', { name: 'Import' }).click(),
  };
}
