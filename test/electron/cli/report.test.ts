import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { formatSigned } from '#core/format.ts';
import { readCsv, readPdf, readWorkbook } from '#test/electron/reports/readers.ts';
import { BIN, cli } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { PORTFOLIO, tradingDays } from '#test/support/trading-days.ts';

const { run, json, database } = cli();
const days = tradingDays();
const chains = days.import[1];
let tracked;

beforeAll(async () => {
  await json('import', join(chains, readdirSync(chains)[0]));
  await json(...days.save);
});

describe('nightly', () => {
  it('writes the report from an empty folder, and fails only if strict', async () => {
    const out = join(scratchFolder(), 'daily.csv');
    const { code, stdout, stderr } = await run(
      'nightly',
      scratchFolder(),
      '--out',
      out,
      '--strict',
      '--json',
    );
    expect([code, JSON.parse(stdout).file]).toEqual([2, out]);
    expect(stderr).toContain('There are no files in');
    expect(readFileSync(out, 'utf8')).toContain('This run imported no new chain.');
  });

  it('refuses a folder that is not there', async () => {
    expect(await run('nightly', join(chains, 'missing'), '--out', scratchFolder())).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('There is no folder'),
    });
  });

  it('imports the good files, names the bad ones, marks the portfolio and says what is due', async () => {
    writeFileSync(join(chains, 'a-notes.txt'), 'Call the broker.');
    writeFileSync(
      join(chains, 'undated.csv'),
      'symbol,expiration,type,strike,bid,ask\nSPX,2030-06-21,call,5000,10,11\nSPX,2030-06-21,put,5000,9,10\n',
    );
    const { file, snapshots, leftOut, portfolios } = await json('nightly', chains, '--out', chains);
    tracked = await json('track', PORTFOLIO);
    expect(snapshots.map(({ isNew }) => isNew)).toEqual([false, true, true, true]);
    expect(leftOut.toSorted()).toEqual(
      [
        expect.stringContaining('a-notes.txt'),
        expect.stringMatching(/undated\.csv.*spandesk import/),
      ].toSorted(),
    );
    expect(portfolios).toMatchObject([
      { date: '2025-10-17', pnl: tracked.pnl, due: expect.stringContaining('settle it') },
    ]);
    const { text } = await readPdf(readFileSync(file));
    for (const part of [formatSigned(tracked.pnl), '2 files were not imported', 'undated.csv', 'settle it'])
      expect(text).toContain(part);
  });

  it('changes nothing on a second run, and does not take its own report for a chain', async () => {
    const { snapshots, leftOut } = await json('nightly', chains, '--out', chains, '--format', 'csv');
    expect(snapshots.map(({ isNew }) => isNew)).toEqual([false, false, false, false]);
    expect(leftOut).toHaveLength(2);
    expect(await json('track', PORTFOLIO)).toEqual(tracked);
  });
});

describe('report', () => {
  it('writes the marks with their dates in any time zone, and the hash of each source file', async () => {
    const out = join(scratchFolder(), 'report.xlsx');
    expect(
      await cli(database, { TZ: 'Pacific/Kiritimati' }).json(
        'report',
        PORTFOLIO,
        '--format',
        'xlsx',
        '--out',
        out,
      ),
    ).toMatchObject({ file: out });
    const { sheets } = await readWorkbook(readFileSync(out));
    expect(sheets['P&L'].map((row) => [row.Date, row['Net P&L']])).toEqual(
      tracked.marks.map(({ date, pnl }) => [new Date(date), pnl]),
    );
    const hashOf = (name) =>
      createHash('sha256')
        .update(readFileSync(join(chains, name)))
        .digest('hex');
    expect(sheets.Sources.map((row) => row['SHA-256'])).toEqual(
      tracked.marks.map(({ date }) => hashOf(`demo-${date}.csv`)),
    );
  });

  it('warns of the legs that a basket leaves out, and lists them in its JSON', async () => {
    const { stdout, stderr } = await run(
      'report',
      PORTFOLIO,
      '--format',
      'ibkr',
      '--out',
      scratchFolder(),
      '--json',
    );
    const { file, orderCount, leftOut, ticket } = JSON.parse(stdout);
    expect(ticket).toMatchObject({ kind: 'opening', entry: 1 });
    expect(readCsv(readFileSync(file))).toHaveLength(orderCount + 1);
    expect(leftOut).toMatchObject([{ leg: expect.stringContaining('units of DEMO') }]);
    expect(stderr).toContain(`Not in the basket: ${leftOut[0].leg}`);
  });

  it.each([
    [['No such portfolio', '--format', 'pdf'], /no portfolio/],
    [[PORTFOLIO, '--format', 'docx'], /Allowed choices/],
    [[PORTFOLIO, '--format', 'ibkr', '--ticket', 'roll'], /no ticket "roll"/],
    [[PORTFOLIO, '--format', 'pdf', '--ticket', 'opening'], /only with --format ibkr/],
  ])('leaves an existing file as it was when %j is refused', async (args, message) => {
    const out = join(scratchFolder(), 'report');
    writeFileSync(out, 'yesterday');
    expect(await run('report', ...args, '--out', out)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
    expect([readdirSync(dirname(out)), readFileSync(out, 'utf8')]).toEqual([['report'], 'yesterday']);
  });

  it.skipIf(process.platform === 'win32')(
    'leaves no partial file when the disk gives out half way',
    async () => {
      const out = join(scratchFolder(), 'report.html');
      writeFileSync(out, 'yesterday');
      // 80 blocks of 512 or 1,024 bytes: enough for SQLite's shared memory, but not for the page.
      const limited = cli(database, {}, [
        'sh',
        '-c',
        'trap "" XFSZ; ulimit -f 80; exec "$@"',
        'sh',
        process.execPath,
        BIN,
      ]);
      expect(await limited.run('report', PORTFOLIO, '--out', out)).toMatchObject({
        code: 1,
        stderr: expect.stringContaining(`Could not use ${out}`),
      });
      expect([readdirSync(dirname(out)), readFileSync(out, 'utf8')]).toEqual([['report.html'], 'yesterday']);
    },
  );

  it('refuses to write over the database, or into a folder that is not there', async () => {
    for (const out of [database, `${database}-wal`, join(scratchFolder(), 'missing', 'a.pdf')]) {
      expect(await run('report', PORTFOLIO, '--format', 'csv', '--out', out)).toMatchObject({
        code: 2,
        stderr: expect.stringMatching(/database itself|no folder/),
      });
    }
    expect((await json('track', PORTFOLIO)).pnl).toBe(tracked.pnl);
  });
});

it('moves a portfolio named ../x to another database, by a file that stays in the folder given', async () => {
  const folder = join(scratchFolder(), 'out');
  mkdirSync(folder);
  await json('rename', PORTFOLIO, '../x');
  const { file } = await json('export-portfolio', '../x', '--out', folder);
  expect(file).toBe(join(folder, 'x.spandesk'));
  const other = cli();
  await other.json('import-portfolio', file);
  expect((await other.json('track', '../x')).marks).toEqual(tracked.marks);
  expect(await other.run('import-portfolio', file)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--name "../x (2)"'),
  });
});
