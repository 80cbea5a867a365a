import type { Page } from 'playwright-core';

export function buildPage(page: Page) {
  const ticket = page.getByRole('table', { name: 'Ticket' });
  const settled = async () => {
    await page.getByRole('tablist', { name: 'Views of the hedge' }).waitFor();
    await page.locator('button:enabled', { hasText: 'Save as a portfolio' }).waitFor();
  };
  const field = (label: string) => page.getByRole('complementary').getByLabel(label, { exact: true });
  /** Longest first. The expiry's first series is taken unless a root is given. */
  async function setRungs(
    rungs: { expiry: string; root?: string; range?: [number, number]; nodes?: number }[],
  ) {
    await settled();
    const expiries = page.getByRole('complementary').getByLabel(/^Expiry of u/);
    while ((await expiries.count()) > 1) await field('Remove u2').click();
    for (const [i, { expiry, root = '', range, nodes }] of rungs.entries()) {
      const rung = `u${i + 1}`;
      if (i > 0) await field('Add a rung').click();
      const option = field(`Expiry of ${rung}`).locator(`option[value^="${expiry} ${root}"]`).first();
      await field(`Expiry of ${rung}`).selectOption(await option.getAttribute('value'));
      await field(`Lowest strike of ${rung}`).fill(String(range?.[0] ?? ''));
      await field(`Highest strike of ${rung}`).fill(String(range?.[1] ?? ''));
      if (nodes) await field(`Nodes of ${rung}`).fill(String(nodes));
    }
    await settled();
  }
  return {
    field,
    setRungs,
    async useMethod(method: string) {
      await page.getByLabel('Legs to use').selectOption(method);
      await settled();
    },
    comparedCells: (name: string) =>
      page
        .getByRole('table', { name: 'Methods side by side' })
        .getByRole('row')
        .filter({ has: page.getByRole('cell', { name, exact: true }) })
        .getByRole('cell')
        .allInnerTexts(),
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
    async save(name?: string) {
      await settled();
      await page.getByRole('button', { name: 'Save as a portfolio' }).click();
      if (name) await page.getByRole('dialog').getByLabel('Name').fill(name);
      await page.getByRole('button', { name: 'Save', exact: true }).click();
      await page.getByRole('list', { name: 'Timeline' }).waitFor();
    },
  };
}
