import type { Page } from 'playwright-core';

/** For scripts that run inside the page. */
export const FIRST_QUOTE = 'table[aria-label$="quotes"] tbody td';

export function chainsPage(page: Page) {
  const grid = page.getByRole('table', { name: /quotes$/ });
  return {
    grid,
    /** A headline figure with its label and note. */
    stat: (label: string) => page.locator('dl > div').filter({ hasText: label }),
    openTab: (name: string) => page.getByRole('tab', { name }).click(),
    buildHedge: () => page.getByRole('button', { name: 'Build a hedge' }).click(),
    async loadSample() {
      await page.getByRole('button', { name: 'Load the sample chain' }).click();
      await grid.waitFor();
    },
    async setByHand(figures: Record<string, string>) {
      await page.getByRole('button', { name: 'Set by hand' }).click();
      for (const [label, text] of Object.entries(figures))
        await page.getByRole('dialog').getByLabel(label).fill(text);
      await page.getByRole('button', { name: 'Apply' }).click();
    },
  };
}
