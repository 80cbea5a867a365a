import { expect, test } from 'vitest';
import { deskForEachTest } from './each-test.ts';

const desk = deskForEachTest();

test('a run outlives its screen, and the form shows the rule of the run on screen', async () => {
  const { page } = desk;
  await desk.goTo('Backtest');
  await page.getByRole('button', { name: 'Load the sample history' }).click();
  const [strikes, until] = [page.getByLabel('Strikes, as multiples'), page.getByLabel('Open until')];
  const edited = page.getByText('no longer the rule of backtest');
  async function run(multiples, last, heading) {
    await strikes.fill(multiples);
    await until.fill(last);
    await page.getByRole('button', { name: 'Run the backtest' }).click();
    await page.getByRole('heading', { name: heading }).waitFor();
  }
  await page.getByText('More settings').click();
  await page.getByLabel("Forward's cost, %").fill('20');
  await page.getByRole('button', { name: 'Run the backtest' }).click();
  expect(await page.getByRole('alert').innerText()).toBe("Forward's cost, %: must be between 0 and 5.");
  await page.getByLabel("Forward's cost, %").fill('0.02');
  await run('1', '2025-09-26', '2 hedges on DEMO');

  const started = Promise.withResolvers<void>();
  await page.route('**/api/backtest/run', (route) => started.promise.then(() => route.continue()));
  await run('0.9,1.1', '2025-10-03', '2 hedges on DEMO');
  await desk.goTo('Lab');
  await page.getByRole('heading', { name: 'Lab' }).waitFor();
  await page.getByRole('banner').getByRole('button', { name: 'Cancel Backtest' }).waitFor();
  started.resolve();
  await page.getByText('Backtest has finished').waitFor();
  await desk.goTo('Backtest');
  await page.getByRole('heading', { name: '8 hedges on DEMO' }).waitFor();
  const titles = await page.getByLabel('Stored backtests').getByRole('option').allInnerTexts();
  expect(titles.map((title) => /at (\S+) × forward/.exec(title)?.[1])).toEqual(['0.9/1.1', '1']);
  const { name, bytes } = await desk.download(page.getByRole('button', { name: 'Export Errors by method' }));
  expect([name, bytes.toString()]).toEqual([
    expect.stringMatching(/backtest.2.bp/),
    expect.stringContaining('Mean, bp of the strike'),
  ]);

  await page.reload();
  await expect.poll(() => strikes.inputValue()).toBe('0.9, 1.1');
  expect([await until.isVisible(), await edited.count()]).toEqual([true, 0]);
  await page.getByLabel('Stored backtests').selectOption({ index: 1 });
  await expect.poll(() => until.inputValue()).toBe('2025-09-26');
  expect(await strikes.inputValue()).toBe('1');
  await strikes.fill('1.05');
  await edited.waitFor();
  expect(await page.getByRole('button', { name: 'Export…' }).isDisabled()).toBe(true);
  await page.reload();
  expect(await strikes.inputValue()).toBe('1.05');
});
