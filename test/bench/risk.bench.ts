import { riskPage } from '#test/e2e/pages/risk.ts';
import { openBrowserDesk } from '#test/support/browser.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { type Figure, medianMs } from './bench.ts';
import { fullDatabase, within } from './desk.bench.ts';

const SLIDERS = { Spot: 0.004, Vol: 0.002, Skew: 0.002, Date: 1 };
const [WARM_UPS, MOVES] = [4, 21];

/** From an input event to the frame after the new figure, curve and grid are on the page. */
function timeSlide([slider, value]: [string, number]) {
  const input = document.querySelector<HTMLInputElement>(`input[aria-label=${slider}]`);
  return new Promise<number>((resolve) => {
    const start = performance.now();
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(document.querySelector('output'), {
      subtree: true,
      characterData: true,
      childList: true,
    });
    input.value = String(value);
    input.dispatchEvent(new Event('input'));
  });
}

const median = (times: number[]) => times.toSorted((a, b) => a - b)[times.length >> 1];
const untargeted = (work: string, ms: number): Figure => ({
  work,
  measured: `${(ms / 1000).toFixed(1)} s`,
  target: '',
  met: null,
});

export default async function risk(): Promise<Figure[]> {
  const database = await fullDatabase();
  const browser = await openBrowserDesk(database);
  const { page } = browser;
  const screen = riskPage(page);
  const openings: number[] = [];
  for (let i = 0; i < 3; i++) {
    await browser.restart();
    await page.getByRole('table', { name: /quotes$/ }).waitFor();
    const started = performance.now();
    await browser.goTo('Risk');
    await screen.positions.waitFor();
    await page.locator('canvas').nth(1).waitFor();
    openings.push(performance.now() - started);
  }

  await screen.openTab('What if');
  await screen.pnl.waitFor();
  const slides: Figure[] = [];
  for (const [slider, step] of Object.entries(SLIDERS)) {
    const times: number[] = [];
    for (let i = 1; i <= WARM_UPS + MOVES; i++)
      times.push(await page.evaluate(timeSlide, [slider, i * step] as [string, number]));
    slides.push(
      within(`Its ${slider} slider: input to painted curve and grid`, median(times.slice(WARM_UPS)), 50),
    );
  }
  await browser.close();

  const desk = openTestDesk(database);
  const [{ underlying, portfolios }] = (await desk.call('risk/survey', { breachDays: 0 })).underlyings;
  const legs = portfolios.flatMap((portfolio) => portfolio.legs).length;
  const replay = await medianMs(() => desk.call('risk/replay', { underlying }), 1, 0);
  const breaches = await medianMs(() => desk.call('risk/breaches', { underlying }), 1, 0);
  await desk.close();
  return [
    within(
      `Opening Risk on a fresh desk, with ${portfolios.length} portfolios of ${legs} legs in all`,
      median(openings),
      2000,
    ),
    ...slides,
    untargeted('Replaying a year of stored days and weeks on them', replay),
    untargeted('Counting their breaches over that year', breaches),
  ];
}
