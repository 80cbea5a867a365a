import type { Page } from 'playwright-core';

export function buildPage(page: Page) {
  const ticket = page.getByRole('table', { name: 'Ticket' });
  const settled = async () => {
    await ticket.waitFor();
    await page.locator('button:enabled', { hasText: 'Save as a portfolio' }).waitFor();
  };
  return {
    ticket,
    settled,
    boxes: ticket.getByRole('textbox'),
    quantities: () =>
      ticket
        .getByRole('textbox')
        .evaluateAll((boxes: HTMLInputElement[]) => boxes.map(({ value }) => Number(value))),
    lineCount: async () => Number(await ticket.getAttribute('aria-rowcount')) - 1,
    stat: (label: string) => page.locator('dl > div').filter({ hasText: label }).locator('.value'),
    openTab: (name: string) => page.getByRole('tab', { name }).click(),
    field: (label: string) => page.getByRole('complementary').getByLabel(label, { exact: true }),
    async save(name?: string) {
      await settled();
      await page.getByRole('button', { name: 'Save as a portfolio' }).click();
      if (name) await page.getByRole('dialog').getByLabel('Name').fill(name);
      await page.getByRole('button', { name: 'Save', exact: true }).click();
      await page.getByRole('list', { name: 'Timeline' }).waitFor();
    },
  };
}
