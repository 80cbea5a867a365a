import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { laterDays, PORTFOLIO, tradingDays } from '#test/support/trading-days.ts';

test('trades, fills and changes go in by command, and come out as of any date', async () => {
  const { run, json } = cli();
  const [days, later] = [tradingDays(), laterDays()];
  await json(...days.import);
  await json(...days.save);

  const fills = [
    '--fill',
    'call:5000:2026-09-18:30@700',
    '--fill',
    'future:2025-12-19:DEMOM:-2@5000',
    'underlying:3@5000',
  ];
  const traded = await run(
    'trade',
    PORTFOLIO,
    '--date',
    '2025-10-03',
    ...fills,
    '--book',
    'target',
    '--fee',
    0.5,
    '--json',
  );
  expect(traded.stderr).toMatch(/Warning: The price of 700.00 .* above its mark/);
  expect(JSON.parse(traded.stdout)).toMatchObject({
    entry: 2,
    trade: {
      fills: [
        { fee: 15 },
        { book: 'target', contract: { multiplier: 5 }, fee: 1 },
        { contract: null, fee: 0 },
      ],
    },
  });
  const refused = await run('trade', PORTFOLIO, '--date', '2025-10-03', '--fill', 'call:5000:30@700');
  expect([refused.code === 0, refused.stderr]).toEqual([false, expect.stringContaining('is not a fill')]);

  const [before, after] = await Promise.all(
    ['2025-10-01', '2025-10-10'].map((date) => run('track', PORTFOLIO, '--date', date, '--json')),
  );
  expect(before.stderr).toMatch(/these are the marks of 2025-09-26/);
  expect(JSON.parse(before.stdout).target).toMatch(/^Short 100/);
  expect(JSON.parse(after.stdout)).toMatchObject({ date: '2025-10-10', units: { target: 3 } });
  expect(JSON.parse(after.stdout).marks.map(({ explained }) => explained.basis)).toEqual([
    0,
    expect.any(Number),
    expect.any(Number),
  ]);

  await json(...later.start);
  expect((await run(...later['import-fills'], '--dry-run')).stdout).toMatch(
    /2 new fills; nothing was recorded/,
  );
  expect((await json(...later['import-fills'])).entries).toEqual([2, 3]);
  expect((await run(...later['import-fills'])).stdout).toMatch(/Recorded 0 new fills/);
  expect((await run(...later.adjust)).stdout).toMatch(/Expiry moved from 2026-09-18 to 2026-09-17/);
});

test.each([
  ['hedge', '--snapshot', '1', '--book'],
  ['start', 'Held', '--underlying', 'DEMO', '--file'],
  ['import-fills', PORTFOLIO, '--keep-tickets'],
])('%s suggests a mapping that works, and ignores a column', async (...command) => {
  const { run, json } = cli();
  await json(...tradingDays().import);
  await json(...tradingDays().save);
  const file = join(scratchFolder(), 'buch.csv');
  writeFileSync(file, 'Tag;Art;Basis;Verfall;Menge;Kurs;Side\n26.09.2025;Put;4800;18.09.2026;-7;210,5;Nord');

  const { code, stderr } = await run(...command, file);
  expect(code).toBe(2);
  const flags = /Add (.*) if that is right/.exec(stderr)![1].split(' ');
  const { targets, trade, rows } = await json(...command, file, ...flags, '--ignore', 'Side');
  const read = targets?.[0] ?? trade?.fills[0] ?? rows[0].fill;
  expect({ ...read, ...read.contract }).toMatchObject({
    type: 'put',
    strike: 4800,
    expiry: '2026-09-18',
    quantity: -7,
  });
});
