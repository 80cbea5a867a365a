import type { Page } from 'playwright-core';

export function portfolioPage(page: Page) {
  const screen = page.getByRole('main');
  const click = (name: string | RegExp) => screen.getByRole('button', { name }).click();
  const next = (text: string | RegExp) => screen.locator('.next').filter({ hasText: text }).waitFor();
  return {
    click,
    /** Waits until the notice of what to do next says this. */
    next,
    stat: (label: string) => screen.locator('dl > div').filter({ hasText: label }).locator('.value'),
    openTab: (name: string) => page.getByRole('tab', { name }).click(),
    open: (name: string) => page.getByRole('table').getByRole('link', { name }).click(),
    async stepToExpiry() {
      await click(/^Step the sample/);
      await next('settle it');
    },
    async settle(price?: number) {
      await click('Settle…');
      if (price === undefined) return click('Use the proxy');
      await page.getByLabel('Official settlement price').fill(String(price));
      await click(/^Settle$/);
    },
  };
}
