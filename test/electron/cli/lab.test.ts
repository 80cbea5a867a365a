import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '#test/support/cli.ts';
import { AT_TIME_ZERO, SIMULATED } from '#test/support/paper.ts';
import { scratchFolder } from '#test/support/scratch.ts';

const spandesk = cli();

function fileOf(content: string | Buffer) {
  const file = join(scratchFolder(), 'spec.json');
  writeFileSync(file, content);
  return file;
}

describe('spandesk lab', () => {
  it('prints the target, and legs and EDL for each method, from a file that Windows saved', async () => {
    const { spec, edl } = AT_TIME_ZERO[8];
    const { targetValue, hedges } = await spandesk.json(
      'lab',
      fileOf(Buffer.from(`\uFEFF${JSON.stringify(spec)}`, 'utf16le')),
    );
    expect(targetValue).toBeCloseTo(13.5926277, 7);
    expect(hedges).toMatchObject(
      spec.methods.map((method, i) => ({ method, edl: expect.closeTo(edl[i], 9), errors: [] })),
    );
    expect(hedges[3].legs).toHaveLength(8);
    expect(Object.keys(hedges[3].legs[0])).toEqual(['type', 'strike', 'maturity', 'weight']);
  });

  it("prints the nine statistics at each rung's expiry, the same on any number of workers", async () => {
    const { spec } = SIMULATED[5];
    const file = fileOf(JSON.stringify({ ...spec, simulation: { ...spec.simulation, paths: 60_000 } }));
    const [one, two] = await Promise.all(
      [1, 2].map((workers) => spandesk.json('lab', file, '--workers', workers)),
    );
    expect(one.hedges).toEqual(two.hedges);
    const names = [
      'rmse',
      'rmseStandardError',
      'mean',
      'mae',
      'p5',
      'p95',
      'min',
      'max',
      'skewness',
      'kurtosis',
    ];
    const statistics = Object.fromEntries(names.map((name) => [name, expect.any(Number)]));
    const errors = [21 / 252, 40 / 252].map((time) => ({ time, ...statistics }));
    expect(one.hedges).toMatchObject(spec.methods.map((method) => ({ method, errors })));
  });

  it('runs a preset with the printed figures beside ours, and prints it again from storage', async () => {
    const { stdout } = await spandesk.run('lab', '--preset', 'table-1');
    expect(stdout).toMatch(/N 6 +GQ_1 +13\.5926277 +6 +0\.284267 +– +0\.28426 +yes/);
    const { runs } = await spandesk.json('lab-runs');
    expect((await spandesk.run('lab-runs', '--show', runs[0].id)).stdout).toBe(stdout);
  });

  it.each([
    ['a missing file', () => [join(scratchFolder(), 'none.json')], /Could not read .*none\.json/],
    ['broken JSON', () => [fileOf('{"spot": 100,')], /is not valid JSON/],
    [
      'an illegal spec',
      () => [fileOf(JSON.stringify({ ...AT_TIME_ZERO[0].spec, spot: 0 }))],
      /spot: must be above zero/,
    ],
    ['an unknown preset', () => ['--preset', 'table-99'], /no preset "table-99"/],
  ])('exits 2 on %s', async (_name, args, reason) => {
    expect(await spandesk.run('lab', ...args())).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(reason),
    });
  });
});

it('a hedge saved by command has no run, and revalue says how to get one', async () => {
  await spandesk.json('import', 'samples/demo_quotedata.csv');
  const target = '--snapshot 1 --type call --strike 5000 --expiry 2026-09-18 --quantity -100';
  await spandesk.json('hedge', ...target.split(' '), '--rung-count', 1, '--save', 'bare');
  expect(await spandesk.run('revalue', 'bare')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"spandesk simulate NAME --world market" stores one'),
  });
});
