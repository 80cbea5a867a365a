import Papa from 'papaparse';
import type { BrowserDesk } from '#test/support/browser.ts';

/** Those of a basket or of a ticket's CSV, negative for a sale. */
export function quantitiesIn({ bytes }: { bytes: Buffer }): number[] {
  const { data } = Papa.parse<{ Action?: string; Quantity: string }>(bytes.toString(), {
    header: true,
    skipEmptyLines: true,
  });
  return data.map(({ Action, Quantity }) => Number(Quantity) * (Action === 'SELL' ? -1 : 1));
}

export function exportsPage({ page, download }: Pick<BrowserDesk, 'page' | 'download'>) {
  const button = (name: string | RegExp) => page.getByRole('button', { name });
  return {
    button,
    basket: page.getByRole('dialog', { name: 'Interactive Brokers basket' }),
    /** Opens the dialog of `opener`, and saves the file that `choice` names. */
    async save(choice: RegExp, opener = 'Export…') {
      await button(opener).click();
      return download(button(choice));
    },
    async saveBasket(choice: RegExp) {
      await button('Export…').click();
      await button(choice).click();
      return download(button('Save basket'));
    },
    async importPortfolio(name: string, buffer: Buffer) {
      const [chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        button('Import portfolio…').click(),
      ]);
      await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer });
    },
  };
}
