import type { Page } from 'playwright-core';

const rowOf = (page: Page, table: string, first: string) =>
  page
    .getByRole('table', { name: table })
    .getByRole('row')
    .filter({ has: page.getByRole('cell', { name: first, exact: true }) });

export function labPage(page: Page) {
  const form = page.getByRole('form', { name: 'Experiment' });
  return {
    form,
    cells: (table: string, first: string) => rowOf(page, table, first).getByRole('cell').allInnerTexts(),
    row: (table: string, first: string) => rowOf(page, table, first),
    finished: (id: number) => page.getByText(`Run ${id}: model figures`).waitFor(),
    choose: (title: string) => page.getByRole('button', { name: title }).first().click(),
    run: () => form.getByRole('button', { name: 'Run', exact: true }).click(),
    cancel: () => page.getByRole('button', { name: 'Cancel' }).click(),
    /** Makes the open simulation one of minutes, and resolves to the warning of that once it is running. */
    async startLongRun() {
      await form.getByLabel('Paths').fill('100,000,000');
      await form.getByLabel('Steps a year').fill('600');
      await this.run();
      const warning = await page.getByRole('dialog').innerText();
      await page.getByRole('button', { name: 'Run it' }).click();
      await page.getByText('Simulating 100,000,000 paths').waitFor();
      return warning;
    },
    showAll: () => form.getByRole('button', { name: 'All experiments' }).click(),
  };
}

/** The Simulations tab of a portfolio. */
export function simulationsTab(page: Page) {
  return {
    row: (table: string, first: string) => rowOf(page, table, first),
    async open(portfolio: string) {
      await page.getByRole('link', { name: portfolio }).first().click();
      await page.getByRole('tab', { name: 'Simulations' }).click();
    },
    async simulate(id: number) {
      await page.getByRole('button', { name: 'Simulate', exact: true }).click();
      await page.getByText(`Run ${id}: model figures`).waitFor();
    },
  };
}
