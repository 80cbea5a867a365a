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
    /** Presses a button of the open dialog, and waits for that to close. */
    async submit(name: string | RegExp) {
      await page.getByRole('dialog').getByRole('button', { name }).click();
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    },
    chooseFills: (buffer: Buffer) =>
      page.getByLabel('Fills file').setInputFiles({ name: 'fills.csv', mimeType: 'text/csv', buffer }),
    /** By the start of each field's label. */
    async fillLine(line: number, fields: Record<string, string | number>) {
      for (const [label, value] of Object.entries(fields)) {
        const field = page.getByLabel(`${label} of line ${line}`);
        await (label === 'Type' || label === 'Book'
          ? field.selectOption(`${value}`)
          : field.fill(`${value}`));
      }
    },
    async fillTrade(date: string, fields: Record<string, string | number>) {
      await page.getByLabel('Traded on').fill(date);
      await this.fillLine(1, fields);
    },
    /** In the dialog of the choice at u2. Resolves once the ticket follows. */
    async planRoll(roll: { expiry?: string; from?: number; to?: number; nodes?: number } = {}) {
      await click(/^(Hold or roll|Roll)…$/);
      const dialog = page.getByRole('dialog');
      if (roll.expiry) await dialog.getByLabel('New rung').selectOption(roll.expiry);
      const fields = { 'From strike': roll.from, 'To strike': roll.to, Nodes: roll.nodes };
      for (const [name, value] of Object.entries(fields))
        if (value !== undefined) await dialog.getByRole('textbox', { name }).fill(String(value));
      await dialog.getByRole('button', { name: 'Record the roll', disabled: false }).waitFor();
    },
    /** Waits for every forecast owed. `from` picks the run that starts on that day. */
    async openOutcomes(from?: string) {
      await this.openTab('Outcomes');
      const runs = screen.getByLabel('Run to judge');
      await runs.waitFor();
      await screen.getByText('is being simulated').waitFor({ state: 'detached' });
      const run = from && runs.locator('option', { hasText: `from ${from}` }).first();
      if (run) await runs.selectOption(await run.getAttribute('value'));
      await page.waitForFunction(() => !document.querySelector('main .stale'));
    },
    /** By column, the first row with this text in "Forecast and outcome", "Why" or "Hold or roll". */
    async outcome(text: string, name = 'Forecast and outcome') {
      const table = screen.getByRole('table', { name, exact: true });
      const row = table.getByRole('row').filter({ hasText: text }).first();
      await row.waitFor();
      const [titles, cells] = [
        await table.getByRole('columnheader').allInnerTexts(),
        await row.getByRole('cell').allInnerTexts(),
      ];
      return Object.fromEntries(titles.map((title, i) => [title.trim(), cells[i].trim()]));
    },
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
