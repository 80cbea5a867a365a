// How often the one-day 99% value at risk is breached on real chains. Needs SPANDESK_HISTORIES and SPANDESK_CHAINS.
import { daysBetween } from '#core/dates.ts';
import { formatPercent } from '#core/format.ts';
import { minBy } from '#core/math/arrays.ts';
import type { Desk } from '#electron/desk/desk.ts';
import { chainPath, historyPath, withoutChains, withoutHistories } from '#test/support/chains.ts';
import { cli } from '#test/support/cli.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { scratchDatabase } from '#test/support/scratch.ts';
import type { Figure } from './bench.ts';

const [TARGET_DAYS, RUNG_DAYS] = [180, 70];

/**
 * On the first stored day of each month, sells 100 six-month options at the money: bare, and hedged by each method with
 * a rung of about 70 days. Each is held to the next month. Resolves to every tested day of each kind of position.
 */
async function testedDays(desk: Desk, from: string, to: string, type: string) {
  const days = (await desk.call('snapshot/list', {})).filter(({ date }) => date >= from && date <= to);
  const openings = days.filter(({ date }, i) => i === 0 || !date.startsWith(days[i - 1].date.slice(0, 7)));
  const tested = Object.fromEntries(['unhedged', 'listed', 'fit'].map((kind) => [kind, []]));
  for (const [i, { id: snapshotId, date, underlying }] of openings.entries()) {
    const { expiries, spot } = await desk.call('market/summary', { snapshotId });
    const near = (wanted: number, among: typeof expiries) =>
      minBy(among, ({ expiry }) => Math.abs(daysBetween(date, expiry) - wanted)).expiry;
    const rung = near(
      RUNG_DAYS,
      expiries.filter(({ reach }) => reach?.count >= 5),
    );
    const expiry = near(
      TARGET_DAYS,
      expiries.filter((one) => one.expiry > rung),
    );
    const target = { type, strike: 25 * Math.round(spot / 25), expiry, quantity: -100 };
    for (const kind of Object.keys(tested)) {
      const name = `${kind} ${date}`;
      const request = { targets: [target], rungs: [{ expiry: rung }], method: kind };
      if (kind === 'unhedged')
        await desk.call('portfolio/start', { name, underlying, date, positions: [target] });
      else await desk.call('portfolio/open', { name, snapshotId, request });
      const until = openings[i + 1]?.date ?? to;
      tested[kind].push(
        ...(await desk.call('risk/breaches', { portfolios: [name], underlying, date: until })).days,
      );
      await desk.call('portfolio/delete', { portfolio: name });
    }
  }
  return tested;
}

/** Each is imported alone. Only 2007 to 2009 has a target. */
const histories = () => [
  {
    name: 'SPX',
    path: historyPath('spx-2003-2009'),
    periods: [
      [2003, 2006],
      [2007, 2009],
    ],
  },
  { name: 'SPX', path: historyPath('spx-2019'), periods: [[2019, 2019]] },
  { name: 'BTC', path: chainPath('optionsdx/history-btc-2022-01_04'), periods: [[2022, 2022]] },
  { name: 'NIFTY', path: chainPath('nse-historical/history-nifty-2015-12_2016-02'), periods: [[2015, 2016]] },
];

export default async function breaches(): Promise<Figure[]> {
  if (withoutHistories || withoutChains) {
    const measured = 'needs SPANDESK_HISTORIES and SPANDESK_CHAINS';
    return [{ work: 'Breaches of value at risk', measured, target: '', met: null }];
  }
  const figures: Figure[] = [];
  for (const { name, path, periods } of histories()) {
    const { database, json } = cli(scratchDatabase());
    await json('import', path);
    const desk = openTestDesk(database);
    for (const [from, to] of periods) {
      for (const type of ['call', 'put']) {
        const tested = await testedDays(desk, `${from}-01-01`, `${to}-12-31`, type);
        for (const [kind, days] of Object.entries(tested)) {
          const count = days.filter(({ isBreach }) => isBreach).length;
          const rate = count / days.length;
          figures.push({
            work: `Breaches of the 99% value at risk, ${name} ${from}–${to}, short ${type}s, ${kind}`,
            measured: `${formatPercent(rate, 2)}: ${count} of ${days.length} days`,
            target: from === 2007 ? '0.5% to 2.5%' : '',
            met: from === 2007 ? rate >= 0.005 && rate <= 0.025 : null,
          });
        }
      }
    }
    await desk.close();
  }
  return figures;
}
