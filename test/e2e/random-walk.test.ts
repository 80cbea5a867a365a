// A trader who does not wait, on a desk whose replies are late or lost. WALK_SEED gives another walk.
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { openTestDesk } from '#test/support/desk.ts';
import { deskForEachTest } from './each-test.ts';
import { buildPage } from './pages/build.ts';
import { chainsPage } from './pages/chains.ts';
import { quantitiesIn } from './pages/exports.ts';

const desk = deskForEachTest();
const seed = Number(process.env.WALK_SEED ?? 1);
const ROUNDS = 9;

const round = fc.record({
  edits: fc.array(fc.constantFrom('contracts', 'leg', 'zero', 'leave'), { minLength: 1, maxLength: 2 }),
  contracts: fc.constantFrom(-40, -100, -250),
  place: fc.nat(),
  quantity: fc.integer({ min: 1, max: 99 }),
});
const fate = fc.record({ delayMs: fc.nat(250), isLost: fc.nat(6).map((one) => one === 0) });
const sample = <T>(of: fc.Arbitrary<T>, numRuns: number) => fc.sample(of, { seed, numRuns, unbiased: true });

/** In the page: each reply meets its fate after the desk has acted. It also notes the ticket as it stood at each click. */
function troubleReplies(fates: { delayMs: number; isLost: boolean }[]) {
  const send = window.fetch;
  window.lostReplies = 0;
  window.fetch = async (url: string, options) => {
    if (!/hedge\/|basket\/|portfolio\/open/.test(url)) return send(url, options);
    const { delayMs, isLost } = fates.shift()!;
    const reply = await send(url, options);
    if (isLost) await reply.arrayBuffer();
    await new Promise((resolve) => setTimeout(resolve, delayMs));
    if (!isLost) return reply;
    window.lostReplies++;
    throw new TypeError('Lost');
  };
  const buttons = () => [...document.querySelectorAll('button')];
  setInterval(
    () =>
      buttons()
        .find((button) => button.innerText === 'Try again')
        ?.click(),
    200,
  );
  const note = ({ isTrusted, target }: Event) => {
    const boxes = [...document.querySelectorAll<HTMLInputElement>('[aria-label=Ticket] td input')];
    if (!isTrusted) return;
    window.shown = boxes.map(({ value }) => Number(value));
    window.wasPressed = (target as Element).closest('button:enabled') !== null;
  };
  document.addEventListener('click', note, true);
}

test(`what is stored and exported is what was shown, and answers what was typed (seed ${seed})`, async () => {
  const { page } = desk;
  const build = buildPage(page);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  /** A refresh can disable a button under the pointer, as it should, and the trader then presses it again. */
  async function press(name: string) {
    await page.evaluate(() => (window.wasPressed = false));
    do await button(name).click();
    while (!(await page.evaluate(() => window.wasPressed)));
  }
  await chainsPage(page).loadSample();
  await chainsPage(page).buildHedge();
  await build.settled();
  await page.evaluate(troubleReplies, sample(fate, 1000));

  const witness = openTestDesk(desk.database);
  onTestFinished(() => witness.close());
  const { target, deltaIn } = await witness.call('hedge/choices', { snapshotId: 1 });
  async function ticketFor(quantity: number) {
    const request = { targets: [{ ...target, quantity }], method: 'gq', deltaIn } as const;
    const { ticket } = await witness.call('hedge/build', { snapshotId: 1, request });
    return ticket.legs.map((leg) => leg.quantity);
  }
  let typed = { contracts: target.quantity, ticket: await ticketFor(target.quantity) };

  async function save(name: string) {
    await press('Save as a portfolio…');
    await page.getByRole('dialog').getByLabel('Name').fill(name);
    await press('Save');
    const shown = await page.evaluate(() => window.shown);
    await page
      .getByRole('list', { name: 'Timeline' })
      .or(page.getByRole('dialog').getByRole('alert'))
      .waitFor();
    const { positions } = await witness.call('portfolio/read', { portfolio: name });
    const held = (book: string) => positions.filter((one) => one.book === book).map((one) => one.quantity);
    expect([held('target'), held('hedge').sort()]).toEqual([[typed.contracts], shown.toSorted()]);
    await page.keyboard.press('Escape');
    await desk.goTo('Build');
    return shown;
  }
  async function download(name: string) {
    const file = await desk.download({ click: () => press(name) });
    expect(quantitiesIn(file)).toEqual(await page.evaluate(() => window.shown));
    return quantitiesIn(file);
  }
  const exits = [
    () => press('IBKR basket…').then(() => download('Save basket')),
    () => download('Export Ticket as CSV'),
    save,
  ];

  for (const [i, { edits, contracts, place, quantity }] of sample(round, ROUNDS).entries()) {
    for (const edit of edits) {
      if (edit === 'leave') {
        await desk.goTo('Lab');
        await page.getByRole('heading', { name: 'Lab' }).waitFor();
        await desk.goTo('Build');
      } else if (edit === 'contracts') {
        if (contracts !== typed.contracts) typed = { contracts, ticket: await ticketFor(contracts) };
        await build.field('Contracts (− is short)').fill(String(contracts));
      } else {
        await build.settled();
        const [line, to] = [
          place % typed.ticket.length,
          edit === 'zero' && typed.ticket.length > 2 ? 0 : quantity,
        ];
        await build.boxes.nth(line).fill(String(to));
        await build.boxes.nth(line).blur();
        typed.ticket = typed.ticket.with(line, to).filter((one) => one !== 0);
      }
    }
    expect(await exits[i % exits.length](`Round ${i}`), `round ${i}: ${edits.join()}`).toEqual(typed.ticket);
  }
  expect(await page.evaluate(() => window.lostReplies)).toBeGreaterThan(0);
});
