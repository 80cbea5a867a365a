import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '#test/support/scratch.ts';
import { tradingDays } from '#test/support/trading-days.ts';

const FIXTURES = join(import.meta.dirname, '../../../fixtures/desk');
const TARGET = '--snapshot 1 --type call --strike 5000 --expiry 2026-09-18 --quantity -100';
const MERTON = '--model merton --vol 0.15 --jump-intensity 1 --jump-mean -0.1 --jump-stdev 0.1';
const HESTON = {
  kind: 'heston',
  variance: 0.04,
  longVariance: 0.04,
  reversion: 2,
  volOfVol: 0.4,
  correlation: -0.6,
};
const SPEC = {
  model: { kind: 'black-scholes', sigma: 0.27, rate: 0.06 },
  spot: 100,
  target: { type: 'call', strike: 100, maturity: 1 },
  methods: ['gq2', 'delta'],
  rungs: [0.2, 0.1].map((maturity) => ({ maturity, minStrike: 60, maxStrike: 140, nodes: 4 })),
};

/** Every command but `serve`, with the flags that add to its JSON, in an order that works on one new database. */
export function tour(): string[][] {
  const folder = scratchFolder();
  const file = (name: string, text: string) => (writeFileSync(join(folder, name), text), name);
  const labSpec = (name: string, more: object) => file(name, JSON.stringify({ ...SPEC, ...more }));
  const fillsFile = (name: string, ...rows: string[]) =>
    file(name, ['date,type,strike,expiry,quantity,price,id', ...rows].join('\n'));
  const roll = { maturity: 0.15, minStrike: 60, maxStrike: 140, nodes: 4 };
  const world = { kind: 'black-scholes', sigma: 0.3 };
  const sweep = { rows: [{ nodes: 3 }], along: { parameter: 'u2', from: 0.05, to: 0.1, points: 2 } };
  const places = { OUT: folder, FIXTURES, DAYS: tradingDays().import[1] };

  const commands = `
    import DAYS
    import OUT/${file('faulty.csv', 'underlying,date,spot,expiry,type,strike,bid,ask,note\nX,2025-01-02,100,2025-06-20,call,100,5,6,a\nX,2025-01-02,100,2025-06-20,put,100,5,6,a\nX,2025-01-02,100,2025-06-20,put,oops,5,6,a')}
    terms 5 --multiplier 50
    delete-snapshot 6
    forget-mappings
    snapshots
    override 2 --spot 5045 --rate 0.04 --expiry 2025-12-19 --forward 5075 --discount 0.99
    chain 2
    override 2 --reset

    hedge ${TARGET} --rungs 2026-03-20,2025-10-17 --max-legs 4 --future --fee 1 --pin call:5000:2026-03-20:5 --pin call:5000:2025-10-17:1 --ban put:4500:2026-03-20 --frontier --stress --save fit
    hedge ${TARGET} --rungs 2025-10-17:4000-6000 --nodes 4 ${MERTON} --held call:5000:2025-10-17:2 --save gq
    hedge ${TARGET} --strike 5001 --rung-count 1 --suggest 2025-10-17
    hedge ${TARGET} --rungs 2026-03-20:4800-5300,2025-10-17:4000-6000 --nodes 3 --compare --curves --suggest 2025-10-17 --hold-u1
    start held --underlying DEMO --date 2025-09-26 --target call:5000:2026-09-18:-40 --hedge future:2025-12-19:30
    what-if fit --as-of 2025-09-26
    simulate gq --paths 200 --drift 0.05 --world ${JSON.stringify(HESTON)}
    simulate fit --paths 200 --world market
    simulate fit --paths 200 --roll-to 2025-12-19
    simulations fit
    report fit --format ibkr --out OUT
    import-fills fit OUT/${fillsFile('ticket.csv', '2025-09-26,call,5000,2026-03-20,5,280,a')} --dry-run
    import-fills held OUT/${fillsFile('fills.csv', '2025-10-03,put,4500,2025-12-19,5,40,b')}
    trade held --date 2025-10-08 --fill underlying:3@5000 future:2025-12-19:-2@5010 --spot 5000
    fills held --line 1 --price 5001
    cash held --amount 5 --note rebate
    undo held
    roll-future held
    adjust held --move 2026-09-18:2026-09-17
    track held
    risk --date 2025-10-10 --spot 0.01 --trial put:4500:2025-12-19:5 --replay
    settle fit --proxy
    fills fit --entry 2 --price 5044
    roll fit --rungs 2025-12-19
    settle gq --price 5044
    hold gq
    rehedge gq --rungs 2025-12-19
    track fit
    revalue fit
    close gq
    track gq
    ledger gq
    ledger held
    nightly DAYS --format csv --out OUT
    report fit --format csv --out OUT
    report-daily --format csv --out OUT
    export-portfolio gq --out OUT/gq.spandesk
    import-portfolio OUT/gq.spandesk --name copy
    rename copy spare
    delete spare --yes

    import FIXTURES/split.csv FIXTURES/lots.csv
    start split --underlying ACME --date 2024-05-01 --target call:400:2025-01-17:-10
    start lots --underlying NIFTY --date 2024-12-02 --target call:24000:2025-12-24:-30
    list
    risk
    adjust split
    adjust split --noticed
    adjust lots --noticed

    sample --history
    backtest --underlying DEMO --to 2025-09-26 --target-days 112 --rung-days 56,21 --moneyness 1,3 --until target-expiry --model merton
    backtests
    backtests 1
    backtests 1 --hedge 1
    report-backtest 1 --format csv --out OUT
    backtests 1 --delete

    lab
    lab --preset table-1
    lab --preset table-12
    lab OUT/${labSpec('simulated.json', { simulation: { paths: 200, world, roll, costs: { options: 0.01 } } })}
    lab OUT/${labSpec('swept.json', { methods: ['gq2'], sweep, bestU2: true })}
    lab-runs
    lab-runs --show 2
    report-lab 1 --format csv --out OUT

    info
    backup OUT/copy.db
    restore OUT/copy.db`;
  const placed = (word: string) => word.replace(/^(OUT|FIXTURES|DAYS)\b/, (name) => places[name as 'OUT']);
  return commands
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => line.split(' ').map(placed));
}

/** A line for each object in each command's JSON: its path, then its fields with the types that they took. */
export async function fieldsMet(json: (args: string[]) => Promise<unknown>): Promise<string[]> {
  const objects: Record<string, Record<string, Set<string>>> = {};
  function visit(path: string, name: string, value: unknown) {
    if (Array.isArray(value) && value.length > 0)
      return value.forEach((item) => visit(path, `${name}[]`, item));
    const type = value === null ? 'null' : Array.isArray(value) ? 'empty' : typeof value;
    ((objects[path] ??= {})[name] ??= new Set()).add(type);
    if (type === 'object')
      for (const [key, item] of Object.entries(value!)) visit(`${path}.${name}`, key, item);
  }
  for (const args of tour())
    for (const [key, item] of Object.entries((await json(args))!)) visit(args[0], key, item);
  const lineOf = ([path, fields]: [string, Record<string, Set<string>>]) =>
    [
      path,
      ...Object.entries(fields)
        .map(([name, types]) => `${name}:${[...types].sort().join('|')}`)
        .sort(),
    ].join(' ');
  return Object.entries(objects).map(lineOf).sort();
}
