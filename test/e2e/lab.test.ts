import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { seriousFindings } from '#test/support/accessibility.ts';
import { type BrowserDesk, openBrowserDesk } from '#test/support/browser.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { scratchDatabase } from '#test/support/scratch.ts';
import { labPage, simulationsTab } from './pages/lab.ts';

let desk: BrowserDesk;

beforeAll(async () => {
  const database = scratchDatabase();
  const setUp = openTestDesk(database);
  const { snapshotId } = await setUp.call('sample/load', {});
  const targets = [{ type: 'call', strike: 5200, expiry: '2026-12-18', quantity: -100 }];
  await setUp.call('portfolio/open', {
    name: 'December calls',
    snapshotId,
    request: { targets, rungCount: 2 },
  });
  await setUp.close();
  desk = await openBrowserDesk(database);
});
afterAll(() => desk.close());

describe('the Lab', () => {
  let lab: ReturnType<typeof labPage>;
  beforeAll(async () => {
    lab = labPage(desk.page);
    await desk.goTo('Lab');
  });

  it('checks a table against the paper in one click', async () => {
    await lab.choose('Table 1: number of nodes');
    await desk.page.getByText('18 of 18 printed EDLs agree').waitFor();
    expect(await lab.cells('EDL at time 0', 'N 6')).toEqual([
      'N 6',
      '-0.9464',
      '-0.9464',
      '0.00569',
      '0.00568',
      '0.28427',
      '0.28426',
    ]);
    expect(await seriousFindings(desk.page)).toEqual([]);
  });

  it('explains its terms, and marks the inputs that the sweep replaces', async () => {
    expect(await desk.page.getByLabel('Terms').innerText()).toMatch(/CW_a Carr and Wu's calls/);
    expect(await lab.form.getByLabel('Nodes', { exact: true }).inputValue()).toBe('By sweep');
    expect(await lab.form.getByLabel('Strikes to').isEditable()).toBe(true);
  });

  it('drops the printed figures once a number is changed, and explains an illegal one', async () => {
    await lab.form.getByLabel('Vol, σ, %').fill('30');
    await desk.page.getByText('Inputs changed').waitFor();
    await lab.run();
    await lab.finished(2);
    expect(await lab.cells('EDL at time 0', 'N 6')).toHaveLength(4);
    await lab.form.getByLabel('Longest expiry, u1, years').fill('2');
    await lab.run();
    expect(await desk.page.getByRole('alert').innerText()).toMatch(/Rung 1 matures at 2 years/);
    expect(await desk.page.locator('.stale').getByRole('table', { name: 'EDL at time 0' }).count()).toBe(1);
    expect(await desk.page.getByRole('button', { name: 'Export…' }).isDisabled()).toBe(true);
    expect(await desk.page.getByRole('heading', { level: 1 }).innerText()).toMatch(/nodes \(vol 30%\)$/);
    await lab.form.getByLabel('Vol, σ, %').fill('900');
    await lab.run();
    await desk.page.getByText('Vol, σ, %: must be between 0.1 and 400.').waitFor();
    await lab.form.getByRole('button', { name: 'Remove column N' }).click();
    expect(await lab.form.getByLabel('Nodes', { exact: true }).isEditable()).toBe(true);
  });

  it('sweeps a figure, and finds the best u2', async () => {
    await lab.showAll();
    await lab.choose('Figure 4');
    await desk.page.getByRole('img', { name: 'Chart: Sweep' }).locator('canvas').waitFor();
    expect(await lab.cells('Best u2', 'paper rule')).toContain('0.1364');
  });

  it('cancels a long simulation, then shows a short one with a roll beside the paper', async () => {
    await lab.showAll();
    await lab.choose('Table 10');
    await lab.finished(4);
    expect((await lab.cells('Simulated errors', 'GQ_2, paper'))[1]).toBe('0.219');
    expect(await lab.startLongRun()).toMatch(/may take about .*minute/);
    await lab.cancel();
    await lab.form.getByLabel('Steps a year').fill('252');
    await lab.form.getByLabel('Paths').fill('2000');
    await lab.form.getByLabel('Compare a roll').check();
    await lab.run();
    await lab.finished(5);
    await lab.row('Simulated errors', 'GQ_2, rolled').waitFor();
    expect(await seriousFindings(desk.page)).toEqual([]);
  });

  it('takes a typed spec, and keeps a refused one to be mended', async () => {
    await lab.form.getByRole('button', { name: 'Edit as JSON' }).click();
    const dialog = desk.page.getByRole('dialog');
    const text = await dialog.getByRole('textbox').inputValue();
    const submit = async (rate: string) => {
      await dialog.getByRole('textbox').fill(text.replace('"rate": 0.06', `"rate": ${rate}`));
      await dialog.getByRole('button', { name: 'Run' }).click();
    };
    await submit('5');
    expect(await dialog.getByRole('alert').innerText()).toMatch(/Did you mean 0.05/);
    await submit('0.05');
    await lab.finished(6);
    expect(await lab.form.getByLabel('Rate, r').inputValue()).toBe('5');
  });

  it('reopens a stored run after a restart, with its inputs', async () => {
    await desk.restart();
    await desk.goTo('Lab');
    await lab.choose('rate 5%');
    await lab.finished(6);
    expect(await lab.form.getByLabel('Paths').inputValue()).toBe('2000');
  });

  it("adds the minimum-variance delta with Heston's world", async () => {
    await lab.form.getByLabel('World').selectOption('Heston');
    await lab.run();
    await lab.finished(7);
    await lab.row('Simulated errors', 'Min-variance delta').waitFor();
    expect(await desk.page.getByText('in the simulated world').count()).toBe(1);
  });
});

describe("a portfolio's simulations", () => {
  it('run, are compared, and are there after leaving the screen', async () => {
    const { page } = desk;
    const tab = simulationsTab(page);
    await desk.goTo('Portfolios');
    await tab.open('December calls');
    await page.getByLabel('Paths').fill('2000');
    await tab.simulate(1);
    await page.getByText(/position held on .* in the moving market/).waitFor();
    await page.getByLabel('At nearest expiry').selectOption('Compare a roll');
    await tab.simulate(2);
    await tab.row('Simulated errors', 'Listed, rolled').waitFor();
    expect(await seriousFindings(page)).toEqual([]);
    await desk.goTo('Portfolios');
    await tab.open('December calls');
    await page.getByLabel('Show run 1').check();
    expect(await page.getByRole('table', { name: 'Runs compared' }).innerText()).toMatch(
      /Listed, run 1[^]*Listed, run 2/,
    );
    expect(desk.errors).toEqual([]);
  });
});
