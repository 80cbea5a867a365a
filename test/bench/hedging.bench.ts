import { readFileSync } from 'node:fs';
import { chainFile, chainPath, historyPath, withoutChains, withoutHistories } from '#test/support/chains.ts';
import { cli } from '#test/support/cli.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { type Figure, medianMs } from './bench.ts';

const under = (work: string, ms: number, limit: number): Figure => ({
  work,
  measured: ms < 1000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(1)} s`,
  target: `under ${limit / 1000} s`,
  met: ms < limit,
});

/** As Build asks after an edit: the ticket, its risk, then the comparison. */
async function comparison(desk: ReturnType<typeof openTestDesk>): Promise<Figure[]> {
  if (withoutHistories)
    return [{ work: 'The comparison', measured: 'not run: needs SPANDESK_HISTORIES', target: '', met: null }];
  const name = 'SPX_20190425.csv.gz';
  const bytes = new Uint8Array(readFileSync(historyPath(`spx-2019/${name}`)));
  const { snapshots } = await desk.call('snapshot/import', { files: [{ name, bytes }] });
  const targets = [{ type: 'call', strike: 2925, expiry: '2019-12-20', quantity: -100 }];
  const figures: Figure[] = [];
  for (const model of ['black-scholes', 'merton']) {
    let minStrike = 2800;
    const ms = await medianMs(async () => {
      const rungs = [
        { expiry: '2019-06-21', minStrike: (minStrike -= 5), maxStrike: 3050 },
        { expiry: '2019-05-24', minStrike: 2400, maxStrike: 3100 },
      ];
      const asked = { snapshotId: snapshots[0].id, request: { targets, rungs, method: 'gq', model } };
      for (const channel of ['hedge/build', 'hedge/preview', 'hedge/comparison'])
        await desk.call(channel, asked);
    });
    figures.push(under(`The comparison of methods after an edit, two rungs of SPX, ${model}`, ms, 500));
  }
  return figures;
}

export default async function hedging(): Promise<Figure[]> {
  if (withoutChains)
    return [{ work: 'Fit and backtest', measured: 'not run: needs SPANDESK_CHAINS', target: '', met: null }];
  const desk = openTestDesk();
  const { snapshots } = await desk.call('snapshot/import', {
    files: [chainFile('cboe-quotedata/yenle10_quotedata.dat')],
  });
  const targets = [{ type: 'call', strike: 2850, expiry: '2020-06-19', quantity: -100 }];
  const figures: Figure[] = [];
  for (const model of ['black-scholes', 'merton']) {
    const asked = { snapshotId: snapshots[0].id, request: { targets, method: 'fit', model } };
    figures.push(
      under(
        `Six-leg \`fit\` ticket with its risk, full SPX chain, ${model}`,
        // The desk keeps its last hedge, so each request differs a little.
        await medianMs(() =>
          desk.call('hedge/preview', {
            ...asked,
            request: { ...asked.request, feePerContract: Math.random() / 100 },
          }),
        ),
        500,
      ),
      under(
        `Frontier of 1 to 12 legs, ${model}`,
        await medianMs(() => desk.call('hedge/frontier', asked), 5, 1),
        3000,
      ),
    );
  }
  figures.push(...(await comparison(desk)));
  await desk.close();

  const { json } = cli();
  await json('import', chainPath('optionsdx/history-btc-2022-01_04'));
  const ms = await medianMs(() => json('backtest', '--underlying', 'BTC'), 1, 0);
  return [...figures, under('BTC backtest, the whole command, straight after import', ms, 20_000)];
}
